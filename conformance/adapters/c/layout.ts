// How each call's arguments lie in memory for C and FORTRAN, all by address. `gpr check --library` writes inputs and
// reads outputs with this; `gpr run` does the reverse; the C headers are generated from it.
import type { Flow } from "../../contract/routine_table.ts";
import type { Parameter, Routine } from "../../contract/routines.ts";
import { enumerations } from "../../contract/types.ts";
import type { TypeName } from "../../contract/values.ts";

/** Addresses and procedures have no meaning outside their process, so each side says what stands for them. */
export interface Dialect {
  /** The size of a boolean: 1 in C, 4 in FORTRAN. */
  booleanSize: 1 | 4;
  toAddress(value: unknown, type: TypeName): bigint;
  fromAddress(address: bigint, type: TypeName): unknown;
  /** The members of an enumeration, where a side knows more than 1984 did. */
  members?: Partial<Record<TypeName, readonly string[]>>;
}

/** One number within a record. */
export interface Field {
  /** Such as `.top.left`. */
  path: string;
  offset: number;
  size: number;
}

/** One C type. */
export interface Element {
  cType: string;
  size: number;
  isScalar: boolean;
  /** Present for a record. Padding is in none of them. */
  fields?: Field[];
  write(view: DataView, at: number, value: never, dialect: Dialect): void;
  read(view: DataView, at: number, dialect: Dialect): unknown;
}

// Every machine that Deno runs on is little-endian.
function scalar(cType: string, kind: "Int16" | "Uint16" | "Int32" | "Uint32" | "Uint8"): Element {
  return {
    cType,
    size: Number(kind.replace(/\D/g, "")) / 8,
    isScalar: true,
    write: (view, at, value: number) => view[`set${kind}`](at, value, true),
    read: (view, at) => view[`get${kind}`](at, true),
  };
}

function converted<T>(
  base: Element,
  to: (value: T, dialect: Dialect) => unknown,
  from: (raw: never, dialect: Dialect) => T,
): Element {
  return {
    ...base,
    write: (view, at, value: T, dialect) => base.write(view, at, to(value, dialect) as never, dialect),
    read: (view, at, dialect) => from(base.read(view, at, dialect) as never, dialect),
  };
}

function struct(cType: string, fields: Record<string, Element>): Element {
  let size = 0;
  const placed = Object.entries(fields).map(([name, field]) => {
    const alignment = field.isScalar ? field.size : 2;
    const offset = Math.ceil(size / alignment) * alignment;
    size = offset + field.size;
    return { name, field, offset };
  });
  return {
    cType,
    size,
    isScalar: false,
    fields: placed.flatMap(({ name, field, offset }) =>
      (field.fields ?? [{ path: "", offset: 0, size: field.size }]).map((inner) => ({
        path: `.${name}${inner.path}`,
        offset: offset + inner.offset,
        size: inner.size,
      }))
    ),
    write: (view, at, value: Record<string, never>, dialect) =>
      placed.forEach(({ name, field, offset }) => field.write(view, at + offset, value[name], dialect)),
    read: (view, at, dialect) =>
      Object.fromEntries(placed.map(({ name, field, offset }) => [name, field.read(view, at + offset, dialect)])),
  };
}

function address(cType: string, type: TypeName): Element {
  return {
    cType,
    size: 8,
    isScalar: true,
    write: (view, at, value, dialect) => view.setBigUint64(at, dialect.toAddress(value, type), true),
    read: (view, at, dialect) => dialect.fromAddress(view.getBigUint64(at, true), type),
  };
}

const short = scalar("short", "Int16");
const unsignedShort = scalar("unsigned short", "Uint16");
const unsigned = scalar("unsigned int", "Uint32");
const byte = scalar("unsigned char", "Uint8");
const char = converted<string | null>(
  { ...byte, cType: "char" },
  (value) => value?.charCodeAt(0) ?? 0,
  (code) => String.fromCharCode(code),
);

const boolean: Element = {
  ...byte,
  cType: "boolean",
  write: (view, at, value, { booleanSize }) =>
    booleanSize === 1 ? view.setUint8(at, value ? 0xff : 0) : view.setInt32(at, Number(value), true),
  read: (view, at, { booleanSize }) => (booleanSize === 1 ? view.getUint8(at) : view.getInt32(at, true)) !== 0,
};

/** A number that is no member stays a number, for the reader to complain about. */
function enumeration(type: keyof typeof enumerations, cType: string): Element {
  const membersOf = (dialect: Dialect): readonly string[] => dialect.members?.[type] ?? enumerations[type];
  return converted<string | number>(
    { ...short, cType },
    (value, dialect) => membersOf(dialect).indexOf(value as string),
    (index: number, dialect) => membersOf(dialect)[index] ?? index,
  );
}

/** Code c is bit c mod 32 of word 7 - c div 32. */
const keySet: Element = {
  cType: "unsigned int",
  size: 32,
  isScalar: false,
  write(view, at, keys: string): void {
    for (const key of keys) {
      const code = key.charCodeAt(0);
      const word = at + 4 * (7 - (key.charCodeAt(0) >> 5));
      view.setUint32(word, view.getUint32(word, true) | 1 << code % 32, true);
    }
  },
  read: (view, at) =>
    String.fromCharCode(
      ...Array(256).keys().filter((code) => (view.getUint32(at + 4 * (7 - (code >> 5)), true) >>> code % 32 & 1) === 1),
    ),
};

// The order of the two halves is that of the header's `c2` view: 16 high bits, then 32 low ones.
const clock = converted<number>(
  { ...struct("time_$clock_t", { high: unsignedShort, low: { ...unsigned, isScalar: false } }) },
  (ticks) => ({ high: Math.floor(ticks / 2 ** 32), low: ticks % 2 ** 32 }),
  ({ high, low }: { high: number; low: number }) => high * 2 ** 32 + low,
);
const window = struct("gpr_$window_t", { x: short, y: short, width: short, height: short });
const segment = struct("gpr_$horiz_seg_t", { left: short, right: short, y: short });
const trapezoid = struct("gpr_$trap_t", { top: segment, bottom: segment });
const pointer = address("void *", "pointer");
const groupHeader = struct("gpr_$bmf_group_header_t", {
  sections: short,
  pixelSize: short,
  allocatedSize: short,
  bytesPerLine: short,
  bytesPerSection: scalar("int", "Int32"),
  storage: pointer,
});

/** The types that are arrays in C. */
export type ListType =
  | "string"
  | "positions"
  | "trapezoids"
  | "windows"
  | "colors"
  | "groups"
  | "words"
  | "bytes"
  | "pixels"
  | "linePattern"
  | "rasterOps";

const singles: Record<Exclude<TypeName, ListType>, Element> = {
  display: enumeration("display", "gpr_$display_config_t"),
  mode: enumeration("mode", "gpr_$display_mode_t"),
  imagingFormat: enumeration("imagingFormat", "gpr_$imaging_format_t"),
  eventType: enumeration("eventType", "gpr_$event_t"),
  obscuredOption: enumeration("obscuredOption", "gpr_$obscured_opt_t"),
  eventCountKey: enumeration("eventCountKey", "gpr_$ec_key_t"),
  direction: enumeration("direction", "gpr_$direction_t"),
  linestyle: enumeration("linestyle", "gpr_$linestyle_t"),
  access: enumeration("access", "gpr_$access_mode_t"),
  gmfAccess: enumeration("gmfAccess", "gmf_$opos_t"),
  int16: short,
  uint16: unsignedShort,
  bits16: unsignedShort,
  pixel: converted<number>({ ...unsigned, cType: "gpr_$pixel_value_t" }, (value) => value, (raw: number) => raw | 0),
  count: unsigned,
  clock,
  boolean,
  char,
  eventData: char,
  keySet,
  position: struct("gpr_$position_t", { x: short, y: short }),
  size: struct("gpr_$offset_t", { width: short, height: short }),
  window,
  trapezoid,
  version: struct("gpr_$version_t", { major: short, minor: short }),
  bitmap: { ...unsigned, cType: "gpr_$bitmap_desc_t" },
  attributes: { ...unsigned, cType: "gpr_$attribute_desc_t" },
  font: short,
  file: short,
  stream: short,
  pointer,
  eventCount: address("ec2_$ptr_t", "eventCount"),
  windowProcedure: address("gpr_$rwin_pr_t", "windowProcedure"),
  hiddenMemoryProcedure: address("gpr_$rhdm_pr_t", "hiddenMemoryProcedure"),
};

/** How many elements an array has: a fixed number, or what other arguments say. */
export type Extent =
  | { fixed: number }
  | { argument: string; atMost?: string }
  | { areaOf: string }
  | { bitsIn: string };

/** One argument of the C function. */
export interface CArgument {
  name: string;
  flow: Flow;
  element: Element;
  /** Present for an array. */
  extent?: Extent;
  /** The parameter that it carries, or a part of. */
  parameter: Parameter;
  part?: "length" | "x" | "y";
}

function argumentsFor(parameter: Parameter, routine: Routine): CArgument[] {
  const { name, flow, type } = parameter;
  const base = { flow, parameter };
  const array = (element: Element, extent: Extent): CArgument => ({ ...base, name, element, extent });
  const length = (element = short): CArgument => ({ ...base, name: `${name}Length`, element, part: "length" });
  const own = { argument: `${name}Length` };
  const capped = { argument: "capacity", atMost: "total" };
  const isInput = flow !== "out";
  switch (type) {
    case "string":
      return [array(char, isInput ? own : { fixed: 256 }), length()];
    case "positions":
      return [...(["x", "y"] as const).map((part) => ({ ...array(short, own), name: part, part })), length()];
    case "trapezoids":
      return isInput ? [array(trapezoid, own), length()] : [array(trapezoid, capped)];
    case "windows":
      return [array(window, capped)];
    case "colors":
      return isInput ? [length(), array(unsigned, own)] : [array(unsigned, { argument: "count" })];
    case "groups":
      return [length(), array(groupHeader, { fixed: 1 })];
    case "words":
      return isInput ? [array(unsignedShort, own), length(unsigned)] : [array(unsignedShort, { argument: "count" })];
    case "bytes":
      return [array(byte, own), length(unsigned)];
    case "pixels":
      return [array(unsigned, { areaOf: routine.inputs.find((input) => input.type === "window")!.name })];
    case "linePattern":
      return [array(unsignedShort, isInput ? { bitsIn: "length" } : { fixed: 4 })];
    case "rasterOps":
      return [array(unsignedShort, { fixed: 8 })];
    default:
      return [{ ...base, name, element: singles[type] }];
  }
}

const layouts = new Map<Routine, CArgument[]>();

/** The arguments in order, less the final status. A function's result is among them, with the flow "result". */
export function layoutOf(routine: Routine): CArgument[] {
  if (!layouts.has(routine)) {
    layouts.set(
      routine,
      routine.parameters.flatMap((parameter) => argumentsFor(parameter, routine)),
    );
  }
  return layouts.get(routine)!;
}
