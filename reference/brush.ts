// The one way into a bitmap: clip window, plane mask and raster ops are applied here and nowhere else.
import { BACKGROUND, type Position, TRANSPARENT, type Window } from "../conformance/contract/types.ts";
import { add, intersect, isWithin, ORIGIN, subtract, windowAt } from "./geometry.ts";
import { currentAttributes, currentBitmap, requireAcquired, requireInteractive } from "./lookup.ts";
import { allOnes, fillRows, fillSpan, type Raster, reach } from "./raster.ts";
import { refuse } from "./refusal.ts";
import type { Attributes, Bitmap, Frame, Primitive, Workstation } from "./state.ts";

/**
 * Each of the sixteen ops is the exclusive or of some of four terms: 1, the source bit, the destination bit, and both
 * together. These are the planes whose op has each term.
 */
interface Terms {
  one: number;
  source: number;
  destination: number;
  both: number;
}

export interface Brush {
  raster: Raster;
  corner: Position;
  /** The pixels that may change, in the bitmap's coordinates. */
  bounds: Window;
  terms: Terms;
  /** Every plane just takes the source. */
  copies: boolean;
  frame?: Frame;
}

export interface Use {
  /** None for text, `clear` and `write_pixels`, which copy. */
  primitive?: Primitive;
  /** Limits the writing to some planes, besides the plane mask. */
  planes?: number;
}

/** A plane that may not change keeps its destination bit. Without ops, the others take the source's. */
function termsOf(writable: number, all: number, ops?: number[]): Terms {
  const kept = all & ~writable;
  if (!ops) return { one: 0, source: writable, destination: kept, both: 0 };
  // An op's number, read from its top bit down, is its column of the truth table.
  const planesWith = (bit: number): number => {
    let planes = 0;
    for (let plane = 0; plane < ops.length; plane++) planes |= (ops[plane] >> bit & 1) << plane;
    return planes & writable;
  };
  const one = planesWith(3);
  const destination = one ^ planesWith(2);
  const source = one ^ planesWith(1);
  return { one, source, destination: destination | kept, both: one ^ source ^ destination ^ planesWith(0) };
}

/** In 1984, fills copy too. */
function opsFor({ rasterOps, later }: Attributes, primitive: Primitive): number[] | undefined {
  if (later) return later.rasterOps[primitive];
  return primitive === "fill" ? undefined : rasterOps;
}

export function createBrush(bitmap: Bitmap, attributes: Attributes, { primitive, planes = ~0 }: Use): Brush {
  const { raster, corner } = bitmap;
  const all = allOnes(raster.planes);
  const writable = attributes.planeMask & planes & allOnes(bitmap.planes);
  const terms = termsOf(writable, all, primitive && opsFor(attributes, primitive));
  const copies = (terms.one | terms.destination | terms.both) === 0 && terms.source === all;
  const whole = windowAt(ORIGIN, bitmap.size);
  const bounds = attributes.clipping && attributes.clipWindow ? intersect(whole, attributes.clipWindow) : whole;
  reach(raster, corner.x + bounds.x + bounds.width, corner.y + bounds.y + bounds.height);
  return { raster, corner, bounds, terms, copies, frame: bitmap.place === "frame" ? bitmap.pad!.frame : undefined };
}

/** A brush for the current bitmap, if it may be written now. */
export function brushFor(station: Workstation, use: Use = {}): Brush {
  requireInteractive(station);
  const bitmap = currentBitmap(station);
  if (bitmap.file?.readOnly) refuse("bitmap_is_read_only");
  if (bitmap.place === "window" || bitmap.place === "hidden") requireAcquired(station);
  return createBrush(bitmap, currentAttributes(station), use);
}

/** Draws now; and in a frame, again at each refresh. */
export function output(brush: Brush, draw: () => void): void {
  brush.frame?.calls.push(draw);
  draw();
}

/** What to store for a pixel value on the current bitmap: nothing, if it is transparent. */
export function inkFor(station: Workstation, value: number): number | undefined {
  const { pad, planes } = currentBitmap(station);
  if ((value | 0) === TRANSPARENT) return undefined;
  return ((value | 0) === BACKGROUND ? pad?.background ?? 0 : value) & allOnes(planes);
}

/** Adds the coordinate origin. */
export function translate(station: Workstation, point: Position): Position {
  return add(point, currentAttributes(station).origin);
}

/**
 * Adds the coordinate origin, and refuses a point outside the bitmap unless clipping is on. Programs of 1985 drew to
 * x = width and y = height, so that far is allowed.
 */
export function locate(station: Workstation, point: Position): Position {
  const located = translate(station, point);
  const { width, height } = currentBitmap(station).size;
  if (!currentAttributes(station).clipping && !isWithin({ width: width + 1, height: height + 1 }, located)) {
    refuse("coord_out_of_bounds", `(${point.x}, ${point.y}) is outside the bitmap, and clipping is off`);
  }
  return located;
}

/** With a given source, every op keeps some bits of the destination and then flips some. */
function keptBy({ destination, both }: Terms, source: number): number {
  return source & both ^ destination;
}

function flippedBy({ one, source: planes }: Terms, source: number): number {
  return source & planes ^ one;
}

function indexOf({ raster, corner }: Brush, x: number, y: number): number {
  return (corner.y + y) * raster.columns + corner.x + x;
}

/** An ink, here and below, has no bits above the bitmap's planes. */
export function writePixel(brush: Brush, x: number, y: number, ink: number): void {
  const { bounds, terms } = brush;
  if (x < bounds.x || x >= bounds.x + bounds.width || y < bounds.y || y >= bounds.y + bounds.height) return;
  const { pixels } = brush.raster;
  const at = indexOf(brush, x, y);
  pixels[at] = pixels[at] & keptBy(terms, ink) ^ flippedBy(terms, ink);
}

/** Bresenham's method: each step goes along, and also aside whenever `climb` has added up to `run`. */
export interface Walk extends Position {
  steps: number;
  /** Whether it goes along x, and aside in y. */
  isFlat: boolean;
  /** 1 or -1. */
  along: number;
  aside: number;
  error: number;
  climb: number;
  run: number;
}

/** Writes the pixels of a walk that `isInked` wants, or all. */
export function writeWalk(brush: Brush, walk: Walk, ink: number, isInked?: (step: number) => boolean): void {
  const { x, y, steps, isFlat, along, aside, climb, run } = walk;
  const { bounds, terms, raster: { pixels, columns } } = brush;
  const kept = keptBy(terms, ink);
  const flipped = flippedBy(terms, ink);
  const stepAlong = isFlat ? along : along * columns;
  const stepAside = isFlat ? aside * columns : aside;
  // The walk stays level with the bounds, but may leave them to the side.
  const breadth = isFlat ? bounds.height : bounds.width;
  let across = isFlat ? y - bounds.y : x - bounds.x;
  let at = indexOf(brush, x, y);
  let { error } = walk;
  for (let step = 0; step < steps; step++) {
    if (across >= 0 && across < breadth && (!isInked || isInked(step))) pixels[at] = pixels[at] & kept ^ flipped;
    at += stepAlong;
    error += climb;
    // All ones once the error has reached `run`. A branch here would be mispredicted at every other step.
    const carry = run - 1 - error >> 31;
    error -= run & carry;
    at += stepAside & carry;
    across += aside & carry;
  }
}

function changeSpan(raster: Raster, start: number, width: number, kept: number, flipped: number): void {
  const { pixels } = raster;
  if (kept === 0) fillSpan(raster, start, start + width, flipped);
  else for (let at = start; at < start + width; at++) pixels[at] = pixels[at] & kept ^ flipped;
}

/** Writes pixels that are measured from a point. */
export function writePoints(brush: Brush, points: Position[], from: Position, ink: number): void {
  const { raster: { pixels, columns }, bounds, terms } = brush;
  const kept = keptBy(terms, ink);
  const flipped = flippedBy(terms, ink);
  const { x: left, y: top } = subtract(bounds, from);
  const right = left + bounds.width;
  const bottom = top + bounds.height;
  const base = indexOf(brush, from.x, from.y);
  for (const { x, y } of points) {
    const at = base + y * columns + x;
    if (x >= left && x < right && y >= top && y < bottom) pixels[at] = pixels[at] & kept ^ flipped;
  }
}

export function fillWindow(brush: Brush, window: Window, ink: number): void {
  const { raster, bounds, terms } = brush;
  const { x, y, width, height } = intersect(window, bounds);
  const kept = keptBy(terms, ink);
  const flipped = flippedBy(terms, ink);
  const start = indexOf(brush, x, y);
  if (kept === 0) return fillRows(raster, start, width, height, flipped);
  for (let row = 0; row < height; row++) changeSpan(raster, start + row * raster.columns, width, kept, flipped);
}

/** From `left` up to but not including `right`. */
export function writeSpan(brush: Brush, left: number, right: number, y: number, ink: number): void {
  const { raster, bounds, terms } = brush;
  if (y < bounds.y || y >= bounds.y + bounds.height) return;
  const start = Math.max(left, bounds.x);
  const width = Math.min(right, bounds.x + bounds.width) - start;
  changeSpan(raster, indexOf(brush, start, y), width, keptBy(terms, ink), flippedBy(terms, ink));
}

/** Gives a function that combines a row of inks with the pixels from some index on, eight at a time. */
function combiner(
  { raster: { pixels, words }, terms }: Brush,
  width: number,
): (inks: Uint8Array, start: number) => void {
  const eight = (planes: number): bigint => BigInt.asIntN(64, BigInt(planes) * 0x0101010101010101n);
  const wide = {
    one: eight(terms.one),
    source: eight(terms.source),
    destination: eight(terms.destination),
    both: eight(terms.both),
  };
  // A copy, since the inks may be the very pixels that are written.
  const copied = new Uint8Array(width);
  const sources = new BigInt64Array(copied.buffer, 0, width >> 3);
  return (inks, start) => {
    copied.set(inks);
    combineWords(wide, sources, words, start);
    for (let x = 8 * sources.length; x < width; x++) {
      pixels[start + x] = pixels[start + x] & keptBy(terms, copied[x]) ^ flippedBy(terms, copied[x]);
    }
  };
}

function combineWords(
  { one, source, destination, both }: Record<keyof Terms, bigint>,
  sources: BigInt64Array,
  words: DataView,
  start: number,
): void {
  for (let word = 0, at = start; word < sources.length; word++, at += 8) {
    const inks = sources[word];
    words.setBigInt64(at, words.getBigInt64(at, true) & (inks & both ^ destination) ^ inks & source ^ one, true);
  }
}

/**
 * Writes an ink to each pixel of a window. `inksOf` gives them a row at a time, for the part that can change.
 * From the bottom up, if a row would otherwise be overwritten before it is asked for.
 */
export function writeRows(
  brush: Brush,
  window: Window,
  inksOf: (x: number, y: number, width: number) => Uint8Array,
  bottomUp = false,
): void {
  const { x, y, width, height } = intersect(window, brush.bounds);
  const { pixels } = brush.raster;
  const combine = brush.copies ? undefined : combiner(brush, width);
  for (let step = 0; step < height && width > 0; step++) {
    const line = y + (bottomUp ? height - 1 - step : step);
    if (combine) combine(inksOf(x, line, width), indexOf(brush, x, line));
    else pixels.set(inksOf(x, line, width), indexOf(brush, x, line));
  }
}
