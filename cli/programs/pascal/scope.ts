// What a block has declared, as far as the translation must know it.
import type { Span } from "../compile/tokens.ts";

export type Type =
  | Simple
  | { kind: "char" | "set" }
  | { kind: "pointer"; target: () => Type }
  | { kind: "array"; length?: number; element: Type }
  | RecordType;

export interface Simple {
  kind: "other";
  name?: string;
  /** How many values it has. */
  count?: number;
  /** Of a subrange of integer. */
  bounds?: [low: number, high: number];
  /** Of a built-in type of whole numbers. */
  bits?: number;
}

export interface RecordType {
  kind: "record";
  fields: Field[];
  /** Its name, or else all of it, as Free Pascal can read it. */
  text: string;
  /** Of a packed record that is held as one number: how far each field is from the lowest bit, and how long. */
  packing?: Map<Field, { shift: number; bits: number }>;
}

export interface Field {
  name: string;
  /** As it is written. */
  text: string;
  type: Type;
  /** The field that lies before it. The first fields of a record's variants all follow the same one. */
  follows?: Field;
}

/** The name that a WITH statement gives to a record. */
export interface Alias {
  name: string;
  type: Type;
  span: Span;
}

const BITS = new Map([["byte", 8], ["smallint", 16], ["word", 16], ["longint", 32]]);

export const OTHER: Type = { kind: "other" };

export function isCharArray(type: Type | undefined): boolean {
  return type?.kind === "array" && type.element.kind === "char";
}

export interface Parameter {
  name: string;
  text: string;
  mode: "value" | "in" | "var" | "routine";
  isUniversal: boolean;
  type: Type;
  /** Of its type; or of the whole heading, for a routine. */
  typeText: string;
}

/** One heading of a routine, which may have several. */
export interface Heading {
  span: Span;
  /** Nothing if it leaves them out. */
  parameters?: Parameter[];
  resultText?: string;
  options: string[];
  /** Where its statements begin, if its body follows. */
  begin?: number;
}

export interface Routine {
  name: string;
  isOutermost: boolean;
  headings: Heading[];
}

/** One name may be a constant in one block and a variable in the next. */
export type Meaning =
  | { kind: "constant"; value?: number | string }
  | { kind: "type" | "variable"; type: Type }
  | { kind: "routine"; routine: Routine; result: Type }
  | { kind: "label" };

export class Scope {
  readonly own = new Map<string, Meaning>();
  /** The type of every record's fields, by name alone. */
  readonly fields: Map<string, Type>;

  readonly aliases: Alias[] = [];

  constructor(readonly outer?: Scope) {
    this.fields = outer?.fields ?? new Map();
  }

  /** The innermost scope that declares a name. */
  declaring(name: string): Scope | undefined {
    return this.own.has(name) ? this : this.outer?.declaring(name);
  }

  find(name: string): Meaning | undefined {
    return this.declaring(name)?.own.get(name);
  }

  typeNamed(name: string): Type {
    const meaning = this.find(name);
    if (meaning?.kind === "type") return meaning.type;
    return name === "char"
      ? { kind: "char" }
      : { kind: "other", name, count: name === "boolean" ? 2 : undefined, bits: BITS.get(name) };
  }

  /** The value of a number, of a string, or of a constant's name. */
  valueOf(word: string): number | string | undefined {
    if (word.startsWith("'")) return word.slice(1, -1).replaceAll("''", "'");
    if (/^-?\d+$/.test(word)) return Number(word);
    const meaning = this.find(word);
    return meaning?.kind === "constant" ? meaning.value : undefined;
  }
}

/** A body's own list of parameters counts before that of its EXTERN or FORWARD heading. */
export function parametersOf({ headings }: Routine): Parameter[] {
  return headings.findLast(({ parameters }) => parameters)?.parameters ?? [];
}
