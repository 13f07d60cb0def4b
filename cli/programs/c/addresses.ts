// For each argument of Apollo's routines, the C that gives its address, whatever the caller wrote.
import type { CArgument } from "../../../conformance/adapters/c/layout.ts";
import { passedTo, programCalls } from "../calls.ts";
import { FORMAT_COUNTS } from "../constants.ts";
import { castVariable, isSpace, isVariable } from "./tokens.ts";

/** Gives the C for the address to pass. Of the copies of the argument in it, only one is evaluated. */
export type Pass = (argument: string[], isSr10: boolean) => string;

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

/** A pointer may be the number's address, or hold the number, as when a descriptor is kept in a `char *`. */
function scalar(type: string, convert = (value: string): string => value): Pass {
  return (argument) => {
    const value = text(argument);
    const fromPointer = `gpr_kit_number(&(void *){(void *)${choose(isPointer(value), value, "0")}})`;
    return choose(isPointer(value), fromPointer, `&(${type}){(${type})${convert(value)}}`);
  };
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
/** In the SR9 style, a descriptor may be received in a pointer variable. */
const descriptorOutput: Pass = (argument, isSr10) => {
  const variable = castVariable(argument) ?? argument;
  if (isSr10 || !isVariable(variable)) return status(argument, isSr10);
  const targetSize = "int **: 4, unsigned **: 4, long **: 8, unsigned long **: 8, default: 0";
  return `gpr_kit_descriptor(&${text(variable)}, sizeof${text(variable)}, _Generic(&${text(variable)}, ${targetSize}))`;
};
/** A list of pointers, or its first element. */
const pointerList: Pass = (argument) => {
  const value = text(argument);
  return choose(`sizeof *${value} == sizeof(void *)`, value, `&${isVariable(argument) ? value : temporary(value)}`);
};
/** For a routine that the program itself declares with std_$call. Even a pointer goes by its address. */
export const anything: Pass = (argument, isSr10) => {
  const value = text(argument);
  if (isVariable(argument)) return `&${choose(`__builtin_constant_p${value}`, temporary(value), value)}`;
  if (value.startsWith('("')) return value;
  return castVariable(argument) ? whole(argument, isSr10) : `&${temporary(value)}`;
};
const short = scalar("short");
const long = scalar("int", (value) => `(long)${value}`);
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
  if (!isInput && (type === "bitmap" || type === "attributes")) return descriptorOutput;
  if (!isInput) return through("widened", output, element.size);
  if (type === "boolean") return scalar("unsigned char", (value) => `(${value} ? 0xFF : 0)`);
  return { 1: scalar("char"), 2: short }[element.size] ?? long;
}

export const passes = new Map<string, Pass[]>([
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
    pfm_$establish_fault_handler: [long, short, pointerInput, status],
    pfm_$release_fault_handler: [long, status],
    ec2_$read: [whole],
    ec2_$wait: [pointerList, through("array", whole), short, status],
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
