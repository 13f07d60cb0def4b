// A copy of a raster as 16-bit words, in memory that the program shares. After each call the two are compared, and the
// changes on either side are copied to the other.
import { Buffer } from "node:buffer";
import { shownCursor } from "../cursor.ts";
import { type Raster, reach } from "../raster.ts";
import type { Workstation } from "../state.ts";

export interface Mirror {
  raster: Raster;
  /** What the program reads and writes. */
  words: Uint16Array;
  /** Those words, and the pixels that they stood for, when they were last brought in step. */
  knownWords: Uint16Array;
  knownPixels: Uint8Array;
  /** The plane and half of display memory that they stood for. */
  knownMapping?: string;
}

/** A line of words is one plane of a row of pixels. */
interface Line {
  line: number;
  y: number;
  plane: number;
}

/** The lower half of colour display memory starts at this row. */
const HALF = 1024;

function isScreen(station: Workstation, raster: Raster): boolean {
  return raster === station.memory;
}

/** The screen shows one plane at a time. */
export function wordCountOf(station: Workstation, raster: Raster): number {
  return raster.width / 16 * raster.height * (isScreen(station, raster) ? 1 : raster.planes);
}

export function createMirror(raster: Raster, words: Uint16Array): Mirror {
  reach(raster, raster.width, raster.height);
  words.fill(0);
  return { raster, words, knownWords: words.slice(), knownPixels: new Uint8Array(raster.pixels.length) };
}

function linesOfRow(station: Workstation, raster: Raster, y: number): Line[] {
  if (!isScreen(station, raster)) {
    return Array.from({ length: raster.planes }, (_, plane) => ({ line: plane * raster.height + y, y, plane }));
  }
  const { half, plane } = station.session!.mapped;
  return y < HALF * half ? [] : [{ line: y - HALF * half, y, plane }];
}

function lineAt(station: Workstation, raster: Raster, line: number): Line {
  if (!isScreen(station, raster)) return { line, y: line % raster.height, plane: Math.floor(line / raster.height) };
  const { half, plane } = station.session!.mapped;
  return { line, y: line + HALF * half, plane };
}

function bytesOf({ buffer, byteOffset, byteLength }: Uint16Array): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

/** By halving, since most calls change few rows or none. */
function changedRows(a: Uint8Array, b: Uint8Array, rowBytes: number, first = 0, end = a.length / rowBytes): number[] {
  const start = first * rowBytes;
  if (Buffer.compare(a.subarray(start, end * rowBytes), b.subarray(start, end * rowBytes)) === 0) return [];
  if (end - first === 1) return [first];
  const middle = first + end >> 1;
  return changedRows(a, b, rowBytes, first, middle).concat(changedRows(a, b, rowBytes, middle, end));
}

/** An active cursor is in display memory. */
function pixelsToShow(station: Workstation, raster: Raster): Uint8Array {
  const cursor = isScreen(station, raster) ? shownCursor(station) : undefined;
  if (!cursor) return raster.pixels;
  const { area, bits } = cursor;
  const pixels = raster.pixels.slice();
  for (const [index, bit] of bits.entries()) {
    if (bit === 1) pixels[(area.y + Math.floor(index / area.width)) * raster.width + area.x + index % area.width] = 1;
  }
  return pixels;
}

/** Sixteen pixels from `x` on, as one word of a line. */
function pack(
  { raster: { width }, words, knownWords }: Mirror,
  pixels: Uint8Array,
  x: number,
  { line, y, plane }: Line,
): void {
  let word = 0;
  for (let bit = 0; bit < 16; bit++) word = word << 1 | pixels[y * width + x + bit] >> plane & 1;
  const at = (line * width + x) / 16;
  words[at] = word;
  knownWords[at] = word;
}

/** Where in a row each sixteen pixels start of which some differ. It compares four at a time. */
function changedColumns(a: Uint8Array, b: Uint8Array, y: number, width: number): number[] {
  const first = new Int32Array(a.buffer, y * width, width / 4);
  const second = new Int32Array(b.buffer, y * width, width / 4);
  const columns: number[] = [];
  for (let at = 0; at < first.length; at++) {
    const x = 16 * Math.floor(at / 4);
    if (first[at] !== second[at] && columns.at(-1) !== x) columns.push(x);
  }
  return columns;
}

/** Brings the words in step with the pixels. */
export function showPixels(station: Workstation, mirror: Mirror): void {
  const { raster, knownPixels } = mirror;
  const { half, plane } = station.session!.mapped;
  const mapping = isScreen(station, raster) ? `${half} ${plane}` : undefined;
  if (mapping !== mirror.knownMapping) {
    for (const zeroed of [mirror.words, mirror.knownWords, knownPixels]) zeroed.fill(0);
    mirror.knownMapping = mapping;
  }
  const pixels = pixelsToShow(station, raster);
  for (const y of changedRows(pixels, knownPixels, raster.width)) {
    const lines = linesOfRow(station, raster, y);
    for (const x of changedColumns(pixels, knownPixels, y, raster.width)) {
      for (const line of lines) pack(mirror, pixels, x, line);
    }
    knownPixels.set(pixels.subarray(y * raster.width, (y + 1) * raster.width), y * raster.width);
  }
}

/** The lines that the program has changed. */
export function writtenLines({ raster, words, knownWords }: Mirror): number[] {
  return changedRows(bytesOf(words), bytesOf(knownWords), raster.width / 8);
}

/** Stores the bits of a line that the program has changed. No attribute can stop that. */
export function storeLine(station: Workstation, mirror: Mirror, line: number): void {
  const { raster, words, knownWords, knownPixels } = mirror;
  const { y, plane } = lineAt(station, raster, line);
  for (let x = 0, at = line * raster.width / 16; x < raster.width; x += 16, at++) {
    const word = words[at];
    const changed = word ^ knownWords[at];
    knownWords[at] = word;
    for (let bit = 0; bit < 16 && changed !== 0 && y < raster.height; bit++) {
      if ((changed >> 15 - bit & 1) === 0) continue;
      const index = y * raster.width + x + bit;
      raster.pixels[index] = raster.pixels[index] & ~(1 << plane) | (word >> 15 - bit & 1) << plane;
      knownPixels[index] ^= 1 << plane;
    }
  }
}
