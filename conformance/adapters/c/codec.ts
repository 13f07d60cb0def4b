// Values to bytes and back, by the layout.
import type { Routine } from "../../contract/routines.ts";
import type { Position, Size } from "../../contract/types.ts";
import { type CArgument, type Dialect, type Extent, layoutOf } from "./layout.ts";

export type Values = Record<string, unknown>;

/** `values` holds the parameters by name, and the lengths of lists as the layout names them. */
export function countOf(extent: Extent | undefined, values: Values): number {
  if (!extent) return 1;
  if ("fixed" in extent) return extent.fixed;
  if ("bitsIn" in extent) return Math.max(0, Math.min(4, Math.ceil(values[extent.bitsIn] as number / 16)));
  if ("areaOf" in extent) {
    const { width, height } = values[extent.areaOf] as Size;
    return Math.max(0, width) * Math.max(0, height);
  }
  return Math.max(0, Math.min(values[extent.argument] as number, values[extent.atMost ?? ""] as number ?? Infinity));
}

export function sizeOf({ element }: CArgument, dialect: Dialect): number {
  return element.cType === "boolean" ? dialect.booleanSize : element.size;
}

function itemsOf({ parameter, part, extent }: CArgument, values: Values): ArrayLike<unknown> {
  const value = values[parameter.name];
  if (part === "length") return [(value as unknown[]).length];
  if (part) return (value as Position[]).map((point) => point[part]);
  return extent ? value as ArrayLike<unknown> : [value];
}

/** The bytes of one argument, followed by zeros if they are fewer than `least`. */
export function encode(argument: CArgument, values: Values, dialect: Dialect, least = 0): Uint8Array<ArrayBuffer> {
  const items = itemsOf(argument, values);
  const size = sizeOf(argument, dialect);
  const bytes = new Uint8Array(Math.max(items.length * size, least));
  if (argument.parameter.type === "pixels") {
    new Uint32Array(bytes.buffer).set(items as ArrayLike<number>);
    return bytes;
  }
  const view = new DataView(bytes.buffer);
  for (let index = 0; index < items.length; index++) {
    argument.element.write(view, index * size, items[index] as never, dialect);
  }
  return bytes;
}

function decodeList(argument: CArgument, view: DataView, values: Values, dialect: Dialect): unknown {
  const { element, extent, parameter: { name, type } } = argument;
  const wanted = type === "string" ? values[`${name}Length`] as number : countOf(extent, values);
  const length = Math.max(0, Math.min(wanted, Math.floor(view.byteLength / element.size)));
  if (type === "pixels") return new Uint32Array(view.buffer.slice(view.byteOffset, view.byteOffset + 4 * length));
  const items = Array.from({ length }, (_, index) => element.read(view, index * element.size, dialect));
  if (type === "string") return items.join("");
  return type === "bytes" ? Uint8Array.from(items as number[]) : items;
}

/** Adds to `values` what some of a routine's arguments hold. */
export function decode(
  routine: Routine,
  bytesOf: Map<CArgument, Uint8Array>,
  values: Values,
  dialect: Dialect,
): Values {
  const given = layoutOf(routine).filter((argument) => bytesOf.has(argument));
  const viewOf = (argument: CArgument): DataView => {
    const { buffer, byteOffset, length } = bytesOf.get(argument)!;
    return new DataView(buffer, byteOffset, length);
  };
  // Lengths may come after their lists.
  for (const argument of given) {
    if (!argument.extent) values[argument.name] = argument.element.read(viewOf(argument), 0, dialect);
  }
  for (const argument of given) {
    if (argument.extent) values[argument.name] = decodeList(argument, viewOf(argument), values, dialect);
  }
  for (const { part, parameter } of given) {
    if (part === "y") {
      values[parameter.name] = (values.x as number[]).map((x, index) => ({ x, y: (values.y as number[])[index] }));
    }
  }
  return values;
}

/** A host call's name as a hook in a C library. */
export function linkName({ group, symbol }: Routine): string {
  return group === "host" ? symbol.replace("host.", "gpr_host_") : symbol;
}

/** The event types that write their character. */
export function carriesData(type: unknown): boolean {
  return type === "keystroke" || type === "buttons" || type === "entered_window";
}
