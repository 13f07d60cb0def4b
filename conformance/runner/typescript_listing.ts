// A case as TypeScript that makes the same calls on `implementation`.
import { findRoutine, type Parameter } from "../contract/routines.ts";
import { show } from "../contract/values.ts";
import { block, bodyOf, folded, type Listed, mainCalls, namedOutputs, wrapped } from "./listing.ts";
import type { SavedCall } from "./report.ts";
import { isReference } from "./saved_calls.ts";
import { TypeScriptChecks } from "./typescript_checks.ts";

function loop(times: number, body: string[]): string {
  return block(`for (let turn = 0; turn < ${times}; turn++)`, body);
}

function listAsCode(items: unknown[]): string {
  const isUniform = items.length > 8 && items.every((item) => item === items[0]);
  if (isUniform) return `Array(${items.length}).fill(${show(items[0])})`;
  return `[${wrapped(items.map((item) => show(item, Infinity)))}]`;
}

class Session {
  #named: Map<number, Set<string>>;

  constructor(private readonly calls: SavedCall[], private readonly checks?: TypeScriptChecks) {
    this.#named = namedOutputs(calls);
  }

  #procedure(name: string): string {
    const body = bodyOf(name, this.calls).map((index) => this.#statement(index));
    const report = this.checks?.countsRefreshes
      ? "refreshes.push(`(${args})`)"
      : `console.log("refresh ${name}", ...args)`;
    return body.length === 0
      ? `(...args) => { ${report}; }`
      : block("async (...args) =>", [`${report};`, ...folded(body, loop)]);
  }

  #argument({ name, type }: Parameter, value: unknown): string {
    if (isReference(value)) return `${value.output}${value.call}`;
    if (value === "procedure" && type.endsWith("Procedure")) return this.#procedure(name);
    // A rule may pass a window for its corner or its size, which TypeScript allows of a variable but not of a literal.
    const { x, y, width, height } = Object(value);
    if (type === "position" || type === "size") return show(type === "size" ? { width, height } : { x, y });
    if (!Array.isArray(value)) return show(value, Infinity);
    return type === "bytes" ? `new Uint8Array(${listAsCode(value)})` : listAsCode(value);
  }

  #code(index: number): string {
    const { call, inputs, status, pending } = this.calls[index];
    const { group, key, inputs: parameters, outputs } = findRoutine(call)!;
    const expression = `${group}.${key}(${parameters.map((one) => this.#argument(one, inputs[one.name])).join(", ")});`;
    if (pending) return `const pending${index} = ${expression} // Not awaited.`;
    if (this.checks?.statuses.has(index)) {
      return `let status${index} = "ok";\n${block("try", [`await ${expression}`])} ${
        block("catch (error)", [`status${index} = Object(error).status;`])
      }`;
    }
    if (status !== undefined) {
      const isLast = index === this.calls.length - 1;
      return `${isLast ? `await ${expression}` : `try { await ${expression} } catch {}`} // ${show(status)}`;
    }
    const used = [...new Set([...this.#named.get(index) ?? [], ...this.checks?.outputs.get(index) ?? []])];
    if (used.length === 0) return `await ${expression}`;
    if (outputs.length === 1) return `const ${used[0]}${index} = await ${expression}`;
    const fields = used.map((name) =>
      name === "storage" ? `groups: [{ storage: storage${index} }]` : `${name}: ${name}${index}`
    );
    return `const { ${fields.join(", ")} } = await ${expression}`;
  }

  #statement(index: number): string {
    const { note } = this.calls[index];
    return note ? `${note.replace(/^/gm, "// ")}\n${this.#code(index)}` : this.#code(index);
  }

  lines(display: string): string[] {
    const groups = new Set(["gpr", ...this.calls.map(({ call }) => findRoutine(call)!.group)]);
    return [
      `const { ${[...groups].join(", ")} } = await implementation.boot("${display}");`,
      ...this.checks?.countsRefreshes ? ['const refreshes = [""];'] : [],
      ...folded(mainCalls(this.calls).map((index) => this.#statement(index)), loop),
      ...this.checks?.statements ?? [],
    ];
  }
}

export function asTypeScript({ display, calls, earlier, message, routine }: Listed): string {
  const checks = message === undefined ? undefined : new TypeScriptChecks({ calls, routine, message });
  const lines = new Session(calls, checks).lines(display);
  if (!earlier) return lines.join("\n");
  const first = new Session(earlier.calls).lines(earlier.display);
  return ["// The earlier session:", earlier.times === 1 ? block("", first) : loop(earlier.times, first), ...lines]
    .join("\n");
}
