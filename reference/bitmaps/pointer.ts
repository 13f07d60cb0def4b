// Bitmaps as 16-bit words in memory. A bitmap's pointer is the same number as its descriptor.
import { cursorBitAt } from "../cursor.ts";
import { bitmapOf, colorSession, notOnFrame, requirePlane, sessionOf } from "../lookup.ts";
import { rowOf } from "../raster.ts";
import { refuse } from "../refusal.ts";
import type { Bitmap, Workstation } from "../state.ts";

export function inqBitmapPointer(station: Workstation, descriptor: number): { pointer: number; lineWidth: number } {
  return { pointer: descriptor, lineWidth: notOnFrame(bitmapOf(station, descriptor)).raster.width / 16 };
}

export function inqBmBitOffset(station: Workstation, descriptor: number): number {
  return bitmapOf(station, descriptor).corner.x % 16;
}

/** Nothing is ever pending here. */
export function enableDirectAccess(station: Workstation): void {
  sessionOf(station);
}

function remap(station: Workstation, half: number, plane: number): void {
  const session = colorSession(station);
  requirePlane(station.hardware, plane);
  session.mapped = { half, plane };
}

export function remapColorMemory(station: Workstation, plane: number): void {
  remap(station, 0, plane);
}

export function remapColorMemory1(station: Workstation, plane: number): void {
  remap(station, 1, plane);
}

/** The 16 pixels and the plane that a word stands for. */
function findWord(
  station: Workstation,
  { raster, corner }: Bitmap,
  offset: number,
): { x: number; y: number; plane: number } {
  const lineWidth = raster.width / 16;
  const word = corner.y * lineWidth + (corner.x >> 4) + offset;
  const line = Math.floor(word / lineWidth);
  const x = word % lineWidth * 16;
  const { half, plane } = sessionOf(station).mapped;
  const { height } = raster;
  const found = raster === station.memory
    ? { x, y: line + 1024 * half, plane }
    : { x, y: line % height, plane: Math.floor(line / height) };
  if (found.y >= height || found.plane >= raster.planes) {
    refuse("coord_out_of_bounds", `word ${offset} is past the bitmap's storage`);
  }
  return found;
}

export function readWords(station: Workstation, pointer: number, offset: number, count: number): number[] {
  const bitmap = notOnFrame(bitmapOf(station, pointer));
  if (count > 0) findWord(station, bitmap, offset + count - 1);
  const cursorBit = bitmap.raster === station.memory ? cursorBitAt(station) : undefined;
  return Array.from({ length: count }, (_, index) => {
    const { x, y, plane } = findWord(station, bitmap, offset + index);
    const row = rowOf(bitmap.raster, y, x, x + 16);
    let word = 0;
    for (let bit = 0; bit < 16; bit++) word = word << 1 | (cursorBit?.(x + bit, y) || row[bit]) >> plane & 1;
    return word;
  });
}

/** A store into memory, which no attribute can stop. */
export function writeWords(station: Workstation, pointer: number, offset: number, words: readonly number[]): void {
  const bitmap = notOnFrame(bitmapOf(station, pointer));
  if (bitmap.file?.readOnly) refuse("bitmap_is_read_only");
  if (words.length > 0) findWord(station, bitmap, offset + words.length - 1);
  words.forEach((word, index) => {
    const { x, y, plane } = findWord(station, bitmap, offset + index);
    const row = rowOf(bitmap.raster, y, x, x + 16);
    for (let bit = 0; bit < 16; bit++) row[bit] = row[bit] & ~(1 << plane) | (word >> 15 - bit & 1) << plane;
  });
}
