// Runs in a child process: loads an implementation, and runs whole rules beside it.
import { setImmediate } from "node:timers";
import type { Implementation } from "../contract/implementation.ts";
import { allRules } from "../rules/mod.ts";
import { runRule } from "../runner/run_rule.ts";
import { ALIVE_METHOD, stands, withPulse } from "./beside.ts";
import { watchBuiltIns } from "./module/built_ins.ts";
import { CLEAR } from "./process/last_lines.ts";
import { LineReader, writeAllSync } from "./process/protocol.ts";
import { takeStandardOutput } from "./standard_streams.ts";
import type { WorkerSettings } from "./worker.ts";

/** V8 lets dead pictures pile up, since they lie outside its heap. */
const MOST_GARBAGE = 100 << 20;
const { gc } = globalThis as { gc?(): void };
let externalInUse = 0;

function collectPictures(): void {
  if (Deno.memoryUsage().external < externalInUse + MOST_GARBAGE) return;
  gc?.();
  externalInUse = Deno.memoryUsage().external;
}

export async function main(settings: WorkerSettings): Promise<void> {
  const { url, exported, cwd, displays, modes, options } = settings;
  const write = takeStandardOutput();
  const { stringify, parse } = JSON;
  const send = (message: object): void => writeAllSync(write, `${stringify(message)}\n`);
  const clear = new TextEncoder().encode(CLEAR);
  const areBuiltInsIntact = watchBuiltIns();
  // A refusal needs no stack, and a crash is run again to get one.
  Error.stackTraceLimit = 0;
  Deno.chdir(cwd);
  const loaded: Implementation = (await import(url))[exported];
  const implementation = { name: loaded.name, displays, modes, boot: loaded.boot.bind(loaded) };

  const sign = (): void => send({ method: ALIVE_METHOD });
  let isIntact = areBuiltInsIntact();
  let isSkipping = false;
  const reader = new LineReader();
  for await (const chunk of Deno.stdin.readable) {
    for (const line of reader.push(chunk)) {
      const { id, params } = parse(line);
      if (isSkipping && !params.isFirst) continue;
      Deno.stderr.writeSync(clear);
      const rule = allRules.find((rule) => rule.id === params.rule)!;
      const result = isIntact ? await runRule(implementation, withPulse(rule, settings, sign), options) : null;
      // What the module has put off, such as a promise that it leaves to fail, belongs to this rule.
      await new Promise((resolve) => setImmediate(resolve));
      isIntact = areBuiltInsIntact();
      const answer = isIntact ? result : null;
      send({ id, result: answer });
      isSkipping = !stands(answer);
      collectPictures();
    }
  }
  Deno.exit(0);
}
