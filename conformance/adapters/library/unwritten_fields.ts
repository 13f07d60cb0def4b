// Finds the parts of an output that still hold the byte with which it was filled.
import type { Field } from "../c/layout.ts";

/** An output as a row of elements, each made of the same numbers. */
export interface Shape {
  isArray: boolean;
  elementSize: number;
  fields: Field[];
}

/** A store that is too narrow leaves the top of a number, or with the other byte order in mind its bottom half. */
function looksUnwritten(bytes: Uint8Array, at: number, size: number, fill: number): boolean {
  return bytes[at + size - 1] === fill || (size >= 4 && bytes[at] === fill && bytes[at + 1] === fill);
}

/** The offsets of the numbers, in the first `count` elements, that look unwritten in whole or in part. */
export function unwrittenOffsets(bytes: Uint8Array, shape: Shape, count: number, fill: number): number[] {
  const offsets: number[] = [];
  const end = count * shape.elementSize;
  for (const { offset, size } of shape.fields) {
    for (let at = offset; at < end; at += shape.elementSize) {
      if (looksUnwritten(bytes, at, size, fill)) offsets.push(at);
    }
  }
  return offsets.sort((a, b) => a - b);
}

function fieldAt({ elementSize, fields }: Shape, offset: number): Field {
  return fields.find((field) => field.offset === offset % elementSize)!;
}

export function zeroUnwritten(bytes: Uint8Array, shape: Shape, offsets: number[], fill: number): void {
  for (const offset of offsets) {
    const end = offset + fieldAt(shape, offset).size;
    for (let at = offset; at < end; at++) {
      if (bytes[at] === fill) bytes[at] = 0;
    }
  }
}

/** Such as "size.height", or "pixels[56] and 7 more of its values". */
function nameOfPlaces(name: string, shape: Shape, offsets: number[]): string {
  if (!shape.isArray && offsets.length === shape.fields.length) return name;
  const index = shape.isArray ? `[${Math.floor(offsets[0] / shape.elementSize)}]` : "";
  const others = offsets.length > 1 ? ` and ${offsets.length - 1} more of its values` : "";
  return `${name}${index}${fieldAt(shape, offsets[0]).path}${others}`;
}

/** What a routine did, to follow its name. */
export function describeUnwritten(
  name: string,
  bytes: Uint8Array,
  shape: Shape,
  offsets: number[],
  fill: number,
): string {
  const { size } = fieldAt(shape, offsets[0]);
  const written = bytes.subarray(offsets[0], offsets[0] + size).filter((byte) => byte !== fill).length;
  const places = nameOfPlaces(name, shape, offsets);
  return written === 0
    ? `returned without writing ${places}`
    : `wrote only ${written} of the ${size} bytes of ${places}`;
}
