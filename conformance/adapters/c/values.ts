// The arguments of a saved call, as C. Each is an array or a string, since all go by address.
import { enumerations } from "../../contract/types.ts";
import { wrapped } from "../../runner/listing.ts";
import { encode, sizeOf, type Values } from "./codec.ts";
import type { CArgument, Dialect } from "./layout.ts";

export interface Unit {
  type: string;
  /** The macro of gpr_kit.h that makes an array of them. */
  macro: string;
  size: number;
}

const units: Record<number, Unit> = {
  1: { type: "uint8_t", macro: "BYTES", size: 1 },
  2: { type: "int16_t", macro: "SHORTS", size: 2 },
  4: { type: "uint32_t", macro: "INTS", size: 4 },
  8: { type: "void *", macro: "POINTERS", size: 8 },
};

export function dialectOf(isFortran: boolean): Dialect {
  return { booleanSize: isFortran ? 4 : 1, toAddress: () => 0n, fromAddress: () => 0 };
}

/** Records are spelt out as shorts, and key sets as ints. */
export function unitOf(argument: CArgument, dialect: Dialect): Unit {
  if (argument.element.fields) return units[2];
  return units[argument.parameter.type === "keySet" ? 4 : sizeOf(argument, dialect)];
}

export function numbersOf(argument: CArgument, values: Values, dialect: Dialect): number[] {
  const { buffer } = encode(argument, values, dialect);
  const { size } = unitOf(argument, dialect);
  if (size === 1) return Array.from(new Uint8Array(buffer));
  return Array.from(size === 2 ? new Int16Array(buffer) : new Int32Array(buffer));
}

export function stringLiteral(text: string): string {
  const octal = (character: string): string => `\\${(character.charCodeAt(0) & 0xff).toString(8).padStart(3, "0")}`;
  return `"${text.replace(/["\\?]/g, "\\$&").replace(/[^ -~]/g, octal)}"`;
}

/** What goes between the braces of an array. */
export function initializer(numbers: number[]): string {
  const isUniform = numbers.length > 8 && numbers.every((number) => number === numbers[0]);
  return isUniform ? `[0 ... ${numbers.length - 1}] = ${numbers[0]}` : wrapped(numbers.length > 0 ? numbers : [0]);
}

export function literalOf(argument: CArgument, values: Values, dialect: Dialect): string {
  const { name, type } = argument.parameter;
  if (argument.element.cType === "char") return stringLiteral(values[name] as string);
  const items = initializer(numbersOf(argument, values, dialect));
  return `${unitOf(argument, dialect).macro}(${items}${type in enumerations ? ` /* ${values[name]} */` : ""})`;
}
