// A case as the lines that a process is sent.
import { findRoutine } from "../../contract/routines.ts";
import { folded, type Listed } from "../../runner/listing.ts";
import type { SavedCall } from "../../runner/report.ts";
import { descriptorIn, isReference } from "../../runner/saved_calls.ts";
import { isProcedure, PROTOCOL_VERSION } from "./protocol.ts";

/** Stands for the id until repeats have been folded. */
const ID = "<id>";

function request(method: string, params: object): string {
  return `{"jsonrpc":"2.0","id":${ID},"method":"${method}","params":${JSON.stringify(params)}}`;
}

function repeat(times: number, body: string[]): string {
  const lines = body.length === 1 ? "line" : `${body.length} requests`;
  return [...body, `# The ${lines} above, ${times} times in all.`].join("\n");
}

function session(display: string, calls: SavedCall[]): string[] {
  let procedures = 0;
  const requests = calls.map(({ call, inputs, note, within }) => {
    const params = findRoutine(call)!.inputs.map(({ name, type }) => {
      const value = inputs[name];
      if (isReference(value)) return [name, descriptorIn(calls, value)];
      return [name, isProcedure(type) && value ? ++procedures : value];
    });
    const remark = within ? `While the refresh procedure ${within.procedure} runs:` : note;
    const line = request(call, Object.fromEntries(params));
    return remark ? `${remark.replace(/^/gm, "# ")}\n${line}` : line;
  });
  return [request("boot", { display }), ...folded(requests, repeat)];
}

/** Descriptors are the numbers that the process gave. Lines that begin with # are remarks, and are not sent. */
export function asProtocolLines({ display, calls, earlier }: Listed): string {
  const first = earlier ? session(earlier.display, earlier.calls) : [];
  const lines = [
    request("hello", { version: PROTOCOL_VERSION }),
    ...earlier && earlier.times > 1 ? [repeat(earlier.times, first)] : first,
    ...session(display, calls),
  ];
  let id = 0;
  return lines.join("\n").replaceAll(`"id":${ID}`, () => `"id":${++id}`);
}
