// The fields of a packed record take only the bits that they need, from the top bit down.
import { warn } from "../compile/messages.ts";
import type { Span } from "../compile/tokens.ts";
import type { Field, RecordType, Type } from "./scope.ts";
import type { Source } from "./source.ts";

/** A field of the kit's, which has all the record's bits. */
export const ALL_BITS = "gpr_kit_bits";

const bitsFor = (highest: number): number => Math.max(1, Math.ceil(Math.log2(highest + 1)));

/** Of a subrange, an enumeration or a boolean. */
function packedBitsOf(type: Type): number | undefined {
  if (type.kind !== "other" || type.count === undefined) return undefined;
  const [low, high] = type.bounds ?? [0, type.count - 1];
  return low < 0 ? bitsFor(Math.max(-low - 1, high)) + 1 : bitsFor(high);
}

function bitsOf(type: Type): number {
  if (type.kind === "char") return 8;
  return type.kind === "other" && (type.bounds || type.name) ? packedBitsOf(type) ?? type.bits ?? Infinity : Infinity;
}

/** From the top bit. A character starts at a byte, and what has 16 bits or more at a word. */
function endOf(field: Field | undefined): number {
  if (!field) return 0;
  const bits = bitsOf(field.type);
  const alignment = bits >= 16 ? 16 : { char: 8 }[field.type.kind as string] ?? 1;
  return Math.ceil(endOf(field.follows) / alignment) * alignment + bits;
}

function textOf(type: Type): string {
  return type.kind === "other" ? type.bounds?.join("..") ?? type.name! : "char";
}

/** One of up to 32 bits becomes a number, with each field as a variant at its place. Any other is warned of. */
export function packRecord(source: Source, span: Span, type: RecordType): void {
  const { fields } = type;
  if (fields.every((field) => packedBitsOf(field.type) === undefined)) return;
  const total = Math.ceil(Math.max(...fields.map(endOf)) / 16) * 16;
  if (total > 32) {
    return warn(
      source.tokens[span.start],
      "the fields of this packed record take whole bytes here, so its size and layout are not those of an Apollo",
    );
  }
  type.packing = new Map(fields.map((field) => [field, { shift: total - endOf(field), bits: bitsOf(field.type) }]));
  const variants = [...type.packing].map(([field, { shift }], index) => {
    const below = shift > 0 ? `gpr_kit_below_${index}: 0..${2 ** shift - 1}; ` : "";
    return `${index + 1}: (${below}${field.text}: ${textOf(field.type)});`;
  });
  const whole = `0: (${ALL_BITS}: system.${total === 16 ? "word" : "longword"});`;
  source.replace(span, `bitpacked record case system.byte of ${whole} ${variants.join(" ")} end`);
}
