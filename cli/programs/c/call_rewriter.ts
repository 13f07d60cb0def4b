// Apollo's compilers passed every argument of these routines by address, whatever the caller wrote. This does the same
// to preprocessed C. Macros cannot, since they can neither see through a cast nor tell a variable from a value.
import type { CArgument } from "../../../conformance/adapters/c/layout.ts";
import { passedTo, programCalls } from "../calls.ts";
import { closing } from "../compile/tokens.ts";
import { FORMAT_COUNTS } from "../constants.ts";
import { SR10_MARK } from "./headers.ts";
import { castVariable, isSpace, isVariable, splitAtCommas, tokensOf } from "./tokens.ts";

/** Gives the C for the address to pass. Of the copies of the argument in it, only one is evaluated. */
type Pass = (argument: string[], isSr10: boolean) => string;

const text = (tokens: string[]): string => `(${tokens.join("").trim()})`;
const classOf = (value: string): string => `__builtin_classify_type${value}`;
const choose = (condition: string, yes: string, no: string): string =>
  `__builtin_choose_expr(${condition}, ${yes}, ${no})`;
/** Arrays count as pointers. */
const isPointer = (value: string): string => `${classOf(value)} == 5`;

/** Has room for a key set, for which programs pass a plain 0. */
function temporary(value: string): string {
  return `(__typeof__((void)0, ${value})[32]){${value}}[0]`;
}

/** A pointer as it is, or else the address of `place`. */
function addressOf(value: string, place: string): string {
  return choose(isPointer(value), value, `&${choose(isPointer(value), "(char){0}", place)}`);
}

/** A record or an array, or an array's first element. A cast that changes nothing leaves a variable what it was. */
const whole: Pass = (argument) => {
  const value = text(argument);
  const uncast = castVariable(argument);
  if (!uncast) return addressOf(value, isVariable(argument) ? value : temporary(value));
  const changesNothing = `sizeof${value} == sizeof${text(uncast)} && ${classOf(value)} == ${classOf(text(uncast))}`;
  return addressOf(value, choose(changesNothing, text(uncast), temporary(value)));
};

const output: Pass = (argument, isSr10) => whole(castVariable(argument) ?? argument, isSr10);

function scalar(type: string, convert = (value: string): string => value): Pass {
  return (argument) =>
    choose(isPointer(text(argument)), text(argument), `&(${type}){(${type})${convert(text(argument))}}`);
}

/** Tells a helper of the library how large the things are that the address points to. */
function through(helper: string, pass: Pass, ...more: number[]): Pass {
  return (argument, isSr10) => {
    const address = pass(argument, isSr10);
    return `gpr_kit_${helper}(${[`(void *)${address}`, `sizeof *${address}`, ...more].join(", ")})`;
  };
}

/** Careful callers cast an array of `long` to the routine's own type, which hides how large its elements are. */
function elementsOf(argument: string[]): string[] {
  const start = argument.findIndex((token) => !isSpace(token));
  const variable = castVariable(argument[start] === "*" ? argument.slice(start + 1) : argument);
  return variable && argument.includes("*") ? variable : argument;
}

const pointerInput: Pass = (argument) => `&(void *){(void *)${text(argument)}}`;
/** Only here must the style be known, since both kinds of caller pass a pointer. It may be kept in an int. */
const pointerOutput: Pass = (argument, isSr10) => {
  const variable = castVariable(argument) ?? argument;
  const address = !isSr10 && isVariable(variable) ? `&${text(variable)}` : text(argument);
  return `gpr_kit_address((void *)${address}, sizeof *${address})`;
};
const short = scalar("short");
const status = through("widened", output, 4);
const clock = through("clock", whole);
const shortOutput = through("widened", output, 2);

function passFor({ flow, element, extent, parameter: { type } }: CArgument): Pass {
  const isInput = flow === "in";
  if (type === "keySet") return through("keys", whole);
  if (type === "clock") return clock;
  if (extent && element.isScalar && element.size === 4) {
    return through("array", (argument, isSr10) => (isInput ? whole : output)(elementsOf(argument), isSr10));
  }
  if (extent || !element.isScalar) return isInput ? whole : output;
  if (element.size === 8) return isInput ? pointerInput : pointerOutput;
  if (!isInput) return through("widened", output, element.size);
  if (type === "boolean") return scalar("unsigned char", (value) => `(${value} ? 0xFF : 0)`);
  return scalar(
    { 1: "char", 2: "short" }[element.size] ?? "int",
    (value) => element.size === 4 ? `(long)${value}` : value,
  );
}

const passes = new Map<string, Pass[]>([
  ...programCalls.map((routine): [string, Pass[]] => [
    routine.symbol,
    [...passedTo(routine).map(passFor), status],
  ]),
  ...Object.entries({
    error_$print: [whole],
    error_$print_name: [whole, whole, short],
    lib_$init_set: [output, short],
    lib_$add_to_set: [output, short, short],
    lib_$clr_from_set: [output, short, short],
    lib_$member_of_set: [output, short, short],
    time_$clock: [output],
    time_$wait: [short, clock, status],
    tone_$time: [clock],
    pfm_$cleanup: [output],
    pfm_$rls_cleanup: [output, status],
    pfm_$signal: [whole],
    pfm_$error_trap: [whole],
    pgm_$get_arg: [short, output, status, short],
    pgm_$get_args: [shortOutput, pointerOutput],
    pgm_$del_arg: [short],
    pgm_$set_severity: [short],
  }),
  ...FORMAT_COUNTS.flatMap((count): [string, Pass[]][] => [
    [`vfmt_$encode${count}`, [whole, output, short, shortOutput, ...Array(count).fill(whole)]],
    [`vfmt_$write${count}`, [whole, ...Array(count).fill(whole)]],
  ]),
]);

function rewrittenCall(name: string, inside: string[], isSr10: boolean): string {
  const given = splitAtCommas(inside);
  const wanted = passes.get(name)!;
  if (given.length !== wanted.length) {
    return `({ _Static_assert(0, "${name} takes ${wanted.length} arguments, but is given ${given.length}"); 0; })`;
  }
  const addresses = given.map((argument, index) =>
    wanted[index](tokensOf(rewritten(argument, isSr10, new Set(), 1)), isSr10)
  );
  // The library's own helpers know how large the elements of C's sets are, and the byte order of its clocks.
  if (name.startsWith("lib_$")) {
    return `${name.replace("lib_$", "gpr_kit_")}(${addresses.join(", ")}, sizeof *${addresses[0]})`;
  }
  const called = name === "time_$clock" ? "gpr_kit_read_clock" : name;
  return `${called}(${addresses.map((address) => `(void *)${address}`).join(", ")})`;
}

/** `own` collects the routines that the file defines itself, which are left alone from there on. */
function rewritten(tokens: string[], isSr10: boolean, own: Set<string>, depth: number): string {
  const next = (at: number): number => isSpace(tokens[at + 1] ?? "") ? at + 2 : at + 1;
  let result = "";
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at];
    depth += Number(token === "{") - Number(token === "}");
    const open = passes.has(token) && !own.has(token) && tokens[next(at)] === "(" ? next(at) : -1;
    const close = open < 0 ? -1 : closing(tokens, open);
    if (depth === 0 && close > 0 && !";,".includes(tokens[next(close)])) own.add(token);
    if (close < 0 || own.has(token) || next(open) === close) {
      result += token;
      continue;
    }
    // Outside functions it is a prototype, perhaps with Apollo's references. Line breaks stay, for the line numbers.
    result += depth === 0 ? `${token}()` : rewrittenCall(token, tokens.slice(open + 1, close), isSr10);
    result += tokens.slice(at, close).filter((space) => isSpace(space) && space.includes("\n")).join("");
    at = close;
  }
  return result;
}

export function withArgumentsByAddress(source: string): string {
  return rewritten(tokensOf(source), source.includes(SR10_MARK), new Set(), 0);
}
