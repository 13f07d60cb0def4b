// The check that ends a TypeScript listing. It uses no import, so that it can be pasted into any test.
import { findRoutine } from "../contract/routines.ts";
import { handleTypes, type TypeName } from "../contract/values.ts";
import { block, headlineOf, indented, inPieces } from "./listing.ts";
import type { Failure } from "./report.ts";
import { checksOf, checksumOf, isReference, oddDescriptorsIn, type Reference } from "./saved_calls.ts";

/** An expression, and the literal that it should equal. */
type Equality = [expression: string, literal: string];

/** Longer pictures are compared by their checksum. */
const MOST_SPELT = 24;

function checksumOfCode(expression: string): string {
  return `[...${expression}].reduce((sum, p) => Math.imul(sum, 31) + p >>> 0, 0)`;
}

function equalities(expression: string, type: TypeName, value: unknown): Equality[] {
  // A pixel value may come signed or unsigned, and so may a word.
  if (type === "pixel") return [[`(${expression} | 0)`, `${value}`]];
  if (type === "bits16") return [[`(${expression} & 0xffff)`, `${value}`]];
  if (typeof value !== "object" || value === null) return [[expression, JSON.stringify(value)]];
  if (!Array.isArray(value) || value.some((item) => typeof item === "object") || type === "linePattern") {
    const step = (key: string): string => Array.isArray(value) ? `[${key}]?` : `.${key}`;
    const parts = Object.entries(value).filter(([key]) => key !== "storage").flatMap(([key, item]) =>
      equalities(expression + step(key), type === "linePattern" ? "bits16" : type, item)
    );
    const length: Equality[] = Array.isArray(value) ? [[`${expression}.length`, `${value.length}`]] : [];
    return [...length, ...parts.map(([left, right]): Equality => [left.replace(/\?(?!\.)/g, ""), right])];
  }
  if (value.length > 8 && value.every((item) => item === value[0])) {
    return [[`[...new Set(${expression})].join()`, `"${value[0]}"`]];
  }
  if (value.length > MOST_SPELT) return [[checksumOfCode(expression), `${checksumOf(value)}`]];
  return [[`${expression}.join()`, `"${value}"`]];
}

export class TypeScriptChecks {
  /** The calls whose status the listing must keep, and the outputs of each call that it must name. */
  readonly statuses = new Set<number>();
  readonly outputs = new Map<number, string[]>();
  readonly countsRefreshes: boolean;
  readonly statements: string[];

  constructor(private readonly failure: Pick<Failure, "calls" | "routine" | "message">) {
    const { calls, message } = failure;
    const { demanded, sights } = checksOf(failure);
    const refreshes = calls.flatMap((call) => call.refreshes ?? []);
    this.countsRefreshes = demanded === undefined && calls.some((call) => call.refreshes);
    const inMain = sights.filter((index) => !calls[index].within && !calls[index].pending);
    const descriptors = demanded === undefined ? oddDescriptorsIn(calls, inMain) : [];
    const conditions = [
      ...inMain.flatMap((index) => this.#asSeen(index)),
      ...descriptors.map(({ one, other, isSame }) =>
        `${this.#name(one)} ${isSame ? "===" : "!=="} ${other === 0 ? 0 : this.#name(other)}`
      ),
      ...this.countsRefreshes ? [`refreshes.join("") === "${refreshes.map((args) => `(${args})`).join("")}"`] : [],
    ];
    const unmet = demanded === undefined ? undefined : this.#unmet(demanded);
    // A call that crashes, hangs or is wrongly refused fails the test by itself.
    if (unmet === "" || (unmet === undefined && conditions.length === 0)) this.statements = [];
    else {
      const remark = unmet === undefined
        ? "// No one answer is right. These are the ones that broke the rule."
        : "// The last condition is what the rule forbids, after those answers.";
      const all = [...conditions, ...unmet ? [unmet] : []];
      const test = all.join(" && ").length < 66 ? all.join(" && ") : `\n${indented([all.join(" &&\n")])}\n`;
      const failing = block(`if (${test})`, [
        `throw new Error(${inPieces(headlineOf(message)).map((piece) => JSON.stringify(piece)).join(" +\n  ")});`,
      ]);
      this.statements = conditions.length > 0 ? [remark, failing] : [failing];
    }
  }

  #name({ call, output }: Reference): string {
    this.outputs.set(call, [...this.outputs.get(call) ?? [], output]);
    return `${output}${call}`;
  }

  #status(index: number): string {
    this.statuses.add(index);
    return `status${index}`;
  }

  #equalities(index: number, values: Record<string, unknown>): Equality[] {
    // No source gives no_event a position, and its lack of a character is only inferred.
    const ofNoEvent = this.failure.calls[index].expect?.outputs?.data === null ? ["type", "data"] : ["type"];
    const names = values.type === "no_event" ? ofNoEvent : Object.keys(values);
    return findRoutine(this.failure.calls[index].call)!.outputs.filter(({ name }) => names.includes(name)).flatMap(
      ({ name, type }): Equality[] => {
        const expression = this.#name({ call: index, output: name });
        const value = values[name];
        return isReference(value) ? [[expression, this.#name(value)]] : equalities(expression, type, value);
      },
    );
  }

  #asSeen(index: number): string[] {
    const { call, outputs = {}, checksum, status } = this.failure.calls[index];
    const parameters = findRoutine(call)!.outputs;
    if (status !== undefined) return [`${this.#status(index)} !== "ok"`];
    if (checksum !== undefined) {
      return [`${checksumOfCode(this.#name({ call: index, output: parameters[0].name }))} === ${checksum}`];
    }
    const values = parameters.filter(({ type }) => !handleTypes.has(type)).map(({ name }) => [name, outputs[name]]);
    return this.#equalities(index, Object.fromEntries(values)).map((equality) => equality.join(" === "));
  }

  /** Empty if the call itself throws. */
  #unmet(index: number): string {
    const { expect, within, pending } = this.failure.calls[index];
    if (within || pending) return "";
    if (expect?.refused === true) return `${this.#status(index)} === "ok"`;
    if (expect?.refused) return `${this.#status(index)} !== "${expect.refused}"`;
    const unequal = this.#equalities(index, expect?.outputs ?? {}).map((equality) => equality.join(" !== "));
    return unequal.length > 1 ? `(${unequal.join(" || ")})` : unequal.join();
  }
}
