// What each GPR type can hold. The reference checks arguments with it, and the kit checks results.
import {
  enumerations,
  type GroupHeader,
  type HiddenMemoryProcedure,
  type Position,
  type Size,
  type Trapezoid,
  type Version,
  type Window,
  type WindowProcedure,
} from "./types.ts";

export interface Misfit {
  /** Where in the value, such as `[2].x`. */
  path: string;
  wanted: string;
  got: unknown;
  /** The right kind of value, but too large or too small. */
  outOfRange: boolean;
}

/** Finds what is wrong with a value. `In` and `Out` only carry its TypeScript types. */
export type ValueType<In = unknown, Out = In> = ((value: unknown) => Misfit | undefined) & { in?: In; out?: Out };

function misfit(wanted: string, got: unknown, outOfRange = false): Misfit {
  return { path: "", wanted, got, outOfRange };
}

function within(step: string, inner: Misfit): Misfit {
  return { ...inner, path: step + inner.path };
}

function integer(min: number, max: number): ValueType<number> {
  return (value) =>
    Number.isInteger(value) && (value as number) >= min && (value as number) <= max
      ? undefined
      : misfit(`an integer from ${min} to ${max}`, value, typeof value === "number");
}

function characters(min: number, max: number): ValueType<string> {
  const wanted = `${min === max ? "one character" : `a string of at most ${max} characters`} with codes 0 to 255`;
  return (value) => {
    if (typeof value !== "string") return misfit(wanted, value);
    if (value.length < min || value.length > max || /[\u0100-\uffff]/.test(value)) return misfit(wanted, value, true);
  };
}

function oneOf<Member extends string>(members: readonly Member[]): ValueType<Member> {
  return (value) => members.includes(value as Member) ? undefined : misfit(`one of ${members.join(", ")}`, value);
}

export function record<T>(fields: Record<keyof T, ValueType>): ValueType<T> {
  const entries = Object.entries<ValueType>(fields);
  return (value) => {
    if (typeof value !== "object" || value === null) return misfit(`{ ${Object.keys(fields).join(", ")} }`, value);
    for (const [name, type] of entries) {
      const found = type((value as Record<string, unknown>)[name]);
      if (found) return within(`.${name}`, found);
    }
  };
}

/** Nearly every call has one of these values, so it is examined field by field only if a quick look fails. */
function unlessPlain<T>(type: ValueType<T>, isPlain: (value: T) => boolean): ValueType<T> {
  return (value) => typeof value === "object" && value !== null && isPlain(value as T) ? undefined : type(value);
}

function list<T>(item: ValueType<T>, max: number, min = 0): ValueType<readonly T[], T[]> {
  return (value) => {
    if (!Array.isArray(value) && !(ArrayBuffer.isView(value) && "length" in value)) return misfit("an array", value);
    const items = value as ArrayLike<unknown>;
    if (items.length < min || items.length > max) {
      return misfit(`an array of ${min} to ${max} items`, value, true);
    }
    for (let index = 0; index < items.length; index++) {
      const found = item(items[index]);
      if (found) return within(`[${index}]`, found);
    }
  };
}

function orNull<T>(type: ValueType<T>): ValueType<T | null> {
  return (value) => value === null ? undefined : type(value);
}

function ofKind<T>(kind: string): ValueType<T> {
  // deno-lint-ignore valid-typeof
  return (value) => typeof value === kind ? undefined : misfit(`a ${kind}`, value);
}

const int16 = integer(-0x8000, 0x7fff);
const uint16 = integer(0, 0xffff);
// Apollo's languages disagree on the sign of bit sets and pixel values, so either spelling is taken.
const bits16 = integer(-0x8000, 0xffff);
const bits32 = integer(-0x80000000, 0xffffffff);
const opaque = integer(Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
const char = characters(1, 1);
const isInt16 = (value: unknown): boolean => typeof value === "number" && value << 16 >> 16 === value;
const position = unlessPlain(record<Position>({ x: int16, y: int16 }), ({ x, y }) => isInt16(x) && isInt16(y));
const window = unlessPlain(
  record<Window>({ x: int16, y: int16, width: int16, height: int16 }),
  ({ x, y, width, height }) => isInt16(x) && isInt16(y) && isInt16(width) && isInt16(height),
);
const segment = record({ left: int16, right: int16, y: int16 });
const trapezoid = record<Trapezoid>({ top: segment, bottom: segment });
const groupHeader = record<GroupHeader>({
  sections: int16,
  pixelSize: int16,
  allocatedSize: int16,
  bytesPerLine: int16,
  bytesPerSection: bits32,
  storage: opaque,
});
const pixelList = list(bits32, Infinity);
const pixels: ValueType<ArrayLike<number>, Uint32Array> = (value) =>
  value instanceof Uint32Array ? undefined : pixelList(value);
const bytes: ValueType<Uint8Array> = (value) => value instanceof Uint8Array ? undefined : misfit("a Uint8Array", value);

type Enumerations = { [Name in keyof typeof enumerations]: ValueType<(typeof enumerations)[Name][number]> };

export const valueTypes = {
  ...Object.fromEntries(Object.entries(enumerations).map(([name, members]) => [name, oneOf(members)])) as Enumerations,
  int16,
  uint16,
  bits16,
  pixel: bits32,
  count: integer(0, 0xffffffff),
  clock: integer(0, 2 ** 48 - 1),
  boolean: ofKind<boolean>("boolean"),
  char,
  eventData: orNull(char),
  string: characters(0, 256),
  keySet: characters(0, 0x7fff),
  position,
  size: record<Size>({ width: int16, height: int16 }),
  window,
  trapezoid,
  version: record<Version>({ major: int16, minor: int16 }),
  positions: list(position, 0x7fff),
  windows: list(window, 0x7fff),
  trapezoids: list(trapezoid, 0x7fff),
  groups: list(groupHeader, 0x7fff),
  colors: list(bits32, 0x7fff),
  linePattern: list(bits16, 4),
  rasterOps: list(uint16, 32, 1),
  words: list(uint16, Infinity),
  pixels,
  bytes,
  bitmap: opaque,
  attributes: opaque,
  font: opaque,
  pointer: opaque,
  eventCount: opaque,
  file: opaque,
  stream: int16,
  windowProcedure: orNull(ofKind<WindowProcedure>("function")),
  hiddenMemoryProcedure: orNull(ofKind<HiddenMemoryProcedure>("function")),
};

export type TypeName = keyof typeof valueTypes;

/** The types whose numbers each implementation chooses for itself. */
export const handleTypes: ReadonlySet<TypeName> = new Set<TypeName>([
  "bitmap",
  "attributes",
  "font",
  "pointer",
  "eventCount",
  "file",
  "stream",
]);

/** A value as it would be typed, cut short if it is long. */
export function show(value: unknown, limit = 120): string {
  const text = spell(value, limit, 0);
  return text.length > limit ? `${text.slice(0, limit)}...` : text;
}

function spell(value: unknown, limit: number, depth: number): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "object" || value === null) return String(value);
  if (depth > 4) return "...";
  const inner = (item: unknown): string => spell(item, limit, depth + 1);
  if (Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value)) {
    return `[${Array.from((value as unknown[]).slice(0, limit), inner).join(", ")}]`;
  }
  const fields = Object.entries(value).map(([name, item]) => `${name}: ${inner(item)}`);
  return fields.length === 0 ? "{}" : `{ ${fields.join(", ")} }`;
}

export function explainMisfit(name: string, { path, wanted, got }: Misfit): string {
  return `${name}${path} must be ${wanted}, but is ${show(got)}`;
}
