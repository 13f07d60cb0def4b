// The calls of one session as C statements, each followed by what is to be seen of it.
import { findRoutine, type Routine } from "../../contract/routines.ts";
import { statusCodes } from "../../contract/statuses.ts";
import { handleTypes } from "../../contract/values.ts";
import { block, bodyOf, folded, mainCalls, namedOutputs } from "../../runner/listing.ts";
import type { SavedCall } from "../../runner/report.ts";
import { type Checks, checksumOf, isReference, oddDescriptorsIn } from "../../runner/saved_calls.ts";
import { linkName, type Values } from "./codec.ts";
import { type CArgument, type Dialect, layoutOf } from "./layout.ts";
import { dialectOf, initializer, literalOf, numbersOf, stringLiteral, type Unit, unitOf } from "./values.ts";
import { OwnFiles } from "./case_files.ts";
import { roomFor } from "./owed_outputs.ts";
import { isProcedure } from "../process/protocol.ts";

/** What a program declares before `main`. */
export class Declarations {
  readonly prototypes = new Set<string>();
  readonly procedures: string[] = [];
  readonly ownFiles = new OwnFiles();
  hasFiles = false;
  #arrays = new Map<string, { type: string; length: number }>();

  /** `exported` has the symbols of the library. */
  constructor(readonly exported: ReadonlySet<string>) {}

  /** Gives the array's name, which is the one wanted unless an array of another type has it. */
  array(wanted: string, { type, macro }: Unit, length: number): string {
    const name = (this.#arrays.get(wanted)?.type ?? type) === type ? wanted : `${wanted}_${macro.toLowerCase()}`;
    this.#arrays.set(name, { type, length: Math.max(1, length, this.#arrays.get(name)?.length ?? 0) });
    return name;
  }

  get arrays(): string[] {
    return [...Map.groupBy(this.#arrays, ([_name, { type }]) => type)].flatMap(([type, same]) => {
      const declared = same.map(([name, { length }]) => `${name}[${length}]`);
      return type === "void *"
        ? declared.map((one) => `static void *${one};`)
        : `static ${type} ${declared.join(", ")};`;
    });
  }
}

/** How the calls of a session are judged. */
export interface Judging {
  checks?: Checks;
  /** The argument of the last call that is put between guards. */
  guarded?: string;
}

/** The hooks that no library needs are not declared there. */
const HOOKS_IN_HEADER = /^(?!readWords|writeWords|eventCount|writeFile|deleteFile)/;
/** Longer pictures are compared by their checksum. */
const MOST_SPELT = 24;
/** A call may leave part of these as it was, so each call gets an array of its own. */
const partlyWritten = ["rasterOps", "linePattern", "eventData"];

export function loop(times: number, body: string[]): string {
  return block(`for (int turn = 0; turn < ${times}; turn++)`, body);
}

/** A group header ends with a pointer, which differs from run to run. */
const NUMBERS_BEFORE_STORAGE = 8;

/** A record of the argument's type, with the filler in each byte. Nothing, if its type is no record. */
function filledWith(filler: number, { element }: CArgument, dialect: Dialect): unknown {
  const bytes = new Uint8Array(element.size).fill(filler);
  return element.fields && element.read(new DataView(bytes.buffer), 0, dialect);
}

/** Expected records may leave out fields, in a list as well as alone. Those are taken from the blank one. */
function merged(blank: unknown, expected: unknown): unknown {
  if (typeof expected !== "object" || expected === null || isReference(expected) || !blank) return expected;
  if (Array.isArray(expected)) return expected.map((item) => merged(blank, item));
  const fields = Object.entries(expected).map(([name, value]) => [name, merged((blank as Values)[name], value)]);
  return { ...blank as Values, ...Object.fromEntries(fields) };
}

export class CSession {
  #named: Map<number, Set<string>>;
  /** Under a relation, which descriptors are nil or equal may be the very fault. */
  #oddDescriptors: { pair: string[]; isSame: boolean }[];
  #compared: Set<string>;

  constructor(
    private readonly calls: SavedCall[],
    private readonly declared: Declarations,
    private readonly judging: Judging,
  ) {
    this.#named = namedOutputs(calls);
    const { demanded, sights = [] } = judging.checks ?? {};
    const odd = demanded === undefined ? oddDescriptorsIn(calls, sights) : [];
    this.#oddDescriptors = odd.map(({ one, other, isSame }) => ({
      pair: [`*${this.#handle(one)}`, other === 0 ? "0" : `*${this.#handle(other)}`],
      isSame,
    }));
    this.#compared = new Set(this.#oddDescriptors.flatMap(({ pair }) => pair).map((name) => name.slice(1)));
  }

  #isFortran(routine: Routine): boolean {
    return !this.declared.exported.has(linkName(routine));
  }

  #handle(value: unknown): string | undefined {
    if (!isReference(value)) return undefined;
    return value.output === "storage" ? `(void **)(groups${value.call} + 8)` : `${value.output}${value.call}`;
  }

  #procedure(name: string, routine: Routine): string {
    const isWindow = name === "window";
    const boolean = unitOf(layoutOf(findRoutine("set_auto_refresh")!)[0], dialectOf(this.#isFortran(routine))).type;
    const own = `refresh${this.declared.procedures.length + 1}`;
    const heading = `static void ${own}(${isWindow ? `${boolean} *unobscured, ${boolean} *moved` : "void"})`;
    const note = `refreshed(${isWindow ? '*unobscured ? "T" : "F", *moved ? "T" : "F"' : '"", ""'});`;
    const body = bodyOf(name, this.calls).map((index) => this.#statement(index));
    this.declared.procedures.push(block(heading, [note, ...folded(body, loop)]));
    return `POINTERS((void *)${own})`;
  }

  #output(argument: CArgument, index: number, dialect: Dialect): string {
    const { name, element } = argument;
    const unit = unitOf(argument, dialect);
    const isNamed = this.#named.get(index)?.has(name === "groups" ? "storage" : name) ||
      this.#compared.has(`${name}${index}`) || partlyWritten.includes(argument.parameter.type);
    const each = element.cType === "boolean" ? 1 : element.size / unit.size;
    return this.declared.array(
      isNamed ? `${name}${index}` : name,
      unit,
      (roomFor(argument, this.calls[index].inputs) || 1) * each,
    );
  }

  #comparisons(macro: "EXPECT" | "SEEN" | "GIVEN", index: number, values: Values, dialect: Dialect): string[] {
    const { call, inputs, outputs } = this.calls[index];
    return layoutOf(findRoutine(call)!).filter(({ flow, parameter }) => flow !== "in" && parameter.name in values)
      .flatMap((argument) => {
        const { name, type } = argument.parameter;
        const array = this.#output(argument, index, dialect);
        const isOpen = handleTypes.has(type) ||
          (type === "position" && values.type === "no_event");
        if (macro !== "EXPECT" && isOpen) return [];
        if (isReference(values[name])) return `${macro}(INTS(*${array} == *${this.#handle(values[name])}), 1);`;
        if (values[name] === null) return [];
        // A record may leave out fields. Those are the numbers that follow whatever is put in their place.
        const [numbers, others] = [0, 1].map((filler) => {
          const whole = merged(filledWith(filler, argument, dialect), values[name]);
          const all = numbersOf(argument, { ...inputs, ...outputs, ...values, [name]: whole }, dialect);
          return type === "groups" && !argument.part ? all.slice(0, NUMBERS_BEFORE_STORAGE) : all;
        });
        if (numbers.length === 0) return [];
        if (numbers.some((number, at) => number !== others[at])) {
          return numbers.flatMap((number, at) => number === others[at] ? `${macro}(${array} + ${at}, ${number});` : []);
        }
        if (argument.element.cType === "boolean") return `${macro}(INTS(*${array} != 0), ${Number(values[name])});`;
        if (type === "pixels" && numbers.length > MOST_SPELT) {
          return `${macro}(CHECKSUM(${array}, ${numbers.length}), ${checksumOf(numbers)}u);`;
        }
        return `${macro}(${array}, ${numbers.join(", ")});`;
      });
  }

  #checks(index: number, routine: Routine, dialect: Dialect): string[] {
    const { inputs, outputs, checksum, status, expect } = this.calls[index];
    const { demanded: decisive, sights = [] } = this.judging.checks ?? {};
    const isRefused = "INTS(*status != 0)";
    if (decisive === index && typeof expect?.refused === "string") {
      return [
        `EXPECT(status, 0x${
          statusCodes[expect.refused as keyof typeof statusCodes].toString(16)
        }); /* ${expect.refused} */`,
      ];
    }
    if (decisive === index && expect?.refused) return [`EXPECT(${isRefused}, 1);`];
    // It crashed, hung or returned nonsense. If it returns, there is only what it gives to show.
    if (decisive === index && !expect?.outputs && status === undefined) {
      const given = layoutOf(routine).filter((output) => output.flow !== "in" && unitOf(output, dialect).size < 8);
      return given.map((output) => `SHOW(${this.#output(output, index, dialect)});`);
    }
    if (decisive === index) {
      return ["EXPECT(status, 0);", ...this.#comparisons("EXPECT", index, expect?.outputs ?? {}, dialect)];
    }
    if (!sights.includes(index)) return [];
    const macro = decisive === undefined ? "SEEN" : "GIVEN";
    if (status !== undefined) return [`${macro}(${isRefused}, 1);`];
    if (checksum === undefined) return this.#comparisons(macro, index, outputs ?? {}, dialect);
    const pixels = layoutOf(routine).at(-1)!;
    return [`${macro}(CHECKSUM(${this.#output(pixels, index, dialect)}, ${roomFor(pixels, inputs)}), ${checksum}u);`];
  }

  /** The kit reaches files and memory itself, unless the library has a hook for them. */
  #withoutHook({ key }: Routine, [first, second, third, fourth]: string[]): string {
    const words = `*(int16_t **)${first} + *${second}`;
    if (key === "readWords") return `memcpy(${fourth}, ${words}, 2 * *${third});`;
    if (key === "writeWords") return `memcpy(${words}, ${third}, 2 * *${fourth});`;
    if (key === "eventCount") return `*${second} = **(uint32_t **)${first};`;
    return key === "writeFile" ? `write_file(${first}, ${third}, *${fourth});` : `remove(${first});`;
  }

  #ownFile(index: number, routine: Routine): string | undefined {
    const { path } = this.calls[index].inputs;
    if (!this.declared.ownFiles.isNamedBy(routine, path)) return undefined;
    this.declared.hasFiles = true;
    return `own_file(${stringLiteral(path as string)})`;
  }

  #arguments(index: number, routine: Routine, dialect: Dialect): { before: string[]; passed: string[] } {
    const { inputs } = this.calls[index];
    const before: string[] = [];
    const file = this.#ownFile(index, routine);
    const passed = layoutOf(routine).filter(({ flow }) => flow !== "result").map((argument) => {
      const { flow, parameter: { name, type } } = argument;
      if (file && name === "path") return argument.element.cType === "char" ? file : `SHORTS(strlen(${file}))`;
      if (flow === "in" && isProcedure(type)) return inputs[name] ? this.#procedure(name, routine) : "POINTERS(0)";
      if (flow === "in") return this.#handle(inputs[name]) ?? literalOf(argument, inputs, dialect);
      const array = this.#output(argument, index, dialect);
      if (flow === "inout") before.push(`SET(${array}, ${initializer(numbersOf(argument, inputs, dialect))});`);
      return array;
    });
    return { before, passed: [...passed, "status"] };
  }

  #guard(passed: string[], index: number, routine: Routine, dialect: Dialect): string[] {
    const layout = layoutOf(routine).filter(({ flow }) => flow !== "result");
    const place = layout.findIndex(({ name, parameter }) =>
      [name, `${parameter.name} (${name})`].includes(this.judging.guarded!)
    );
    if (place < 0) return passed.with(-1, "guarded(NULL, 4)");
    const argument = layout[place];
    const { inputs } = this.calls[index];
    const unit = unitOf(argument, dialect).size;
    if (argument.flow === "out") {
      return passed.with(
        place,
        `guarded(NULL, ${roomFor(argument, inputs) * (argument.element.isScalar ? unit : argument.element.size)})`,
      );
    }
    const count = isReference(inputs[argument.name]) || unit === 8 ? 1 : numbersOf(argument, inputs, dialect).length;
    return passed.with(place, `guarded(${passed[place]}, ${count * unit})`);
  }

  #invocation(routine: Routine, passed: string[], index: number, dialect: Dialect): string {
    const isFortran = this.#isFortran(routine);
    const symbol = linkName(routine) + (isFortran ? "_" : "");
    if (!this.declared.exported.has(symbol)) return this.#withoutHook(routine, passed);
    const texts = layoutOf(routine).filter(({ element }) => isFortran && element.cType === "char");
    const { inputs } = this.calls[index];
    const file = this.#ownFile(index, routine);
    const lengths = texts.map((text) => {
      if (text.flow !== "in") return roomFor(text, inputs);
      return file ? `strlen(${file})` : (inputs[text.name] as string).length;
    });
    const result = layoutOf(routine).find(({ flow }) => flow === "result");
    if (isFortran || routine.group !== "host" || !HOOKS_IN_HEADER.test(routine.key)) {
      const parameters = [...passed.map(() => "void *"), ...lengths.map(() => "size_t")];
      this.declared.prototypes.add(
        `${result ? unitOf(result, dialect).type : "void"} ${symbol}(${parameters.join(", ")});`,
      );
    }
    // The header gives the hooks their true types.
    const cast = (argument: string): string => routine.group === "host" ? `(void *)${argument}` : argument;
    const call = `${symbol}(${[...passed.map(cast), ...lengths].join(", ")});`;
    return result ? `*${this.#output(result, index, dialect)} = ${call}` : call;
  }

  #statement(index: number): string {
    const { call, note } = this.calls[index];
    const routine = findRoutine(call)!;
    const dialect = dialectOf(this.declared.exported.has(`${linkName(routine)}_`) && this.#isFortran(routine));
    const { before, passed } = this.#arguments(index, routine, dialect);
    const isGuarded = this.judging.guarded !== undefined && index === this.calls.length - 1;
    return [
      ...note ? [note.replace(/^/gm, "// ")] : [],
      ...before,
      this.#invocation(routine, isGuarded ? this.#guard(passed, index, routine, dialect) : passed, index, dialect),
      ...this.#checks(index, routine, dialect),
    ].join("\n");
  }

  statements(): string[] {
    const statements = folded(mainCalls(this.calls).map((index) => this.#statement(index)), loop);
    if (!this.judging.checks || this.judging.checks.demanded !== undefined) return statements;
    const runs = this.calls.filter(({ refreshes }) => refreshes).map(({ refreshes }) => refreshes!);
    const spelt = runs.flat().map((args) => `(${args.map((value) => value ? "T" : "F").join("")})`).join("");
    return [
      ...statements,
      ...this.#oddDescriptors.map(({ pair, isSame }) => `SEEN(INTS(${pair.join(" == ")}), ${Number(isSame)});`),
      ...runs.length > 0 ? [`SEEN(INTS(strcmp(refreshes, ${stringLiteral(spelt)}) == 0), 1);`] : [],
    ];
  }
}
