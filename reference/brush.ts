// How a pixel is written. `writePixel` is the definition; fast_paths.ts does the same for many pixels at once.
import { BACKGROUND, type Position, TRANSPARENT, type Window } from "../conformance/contract/types.ts";
import { contains, intersect, ORIGIN, windowAt } from "./geometry.ts";
import { currentAttributes, currentBitmap, requireAcquired, requireInteractive } from "./lookup.ts";
import { allOnes, type Raster, reach } from "./raster.ts";
import { refuse } from "./refusal.ts";
import type { Attributes, Bitmap, Frame, Primitive, Workstation } from "./state.ts";

/** A bitmap, with the attributes that govern a write to it. */
export interface Brush {
  raster: Raster;
  /** Where the bitmap's (0, 0) lies in the raster. */
  corner: Position;
  /** The clip window, or the whole bitmap if clipping is off. */
  bounds: Window;
  truthTable: TruthTable;
  planeMask: number;
  frame?: Frame;
}

/** Guide §3.7.1: the clip window, then each plane's raster op, then the plane mask. */
export function writePixel(brush: Brush, x: number, y: number, source: number): void {
  if (!contains(brush.bounds, { x, y })) return;
  const { pixels } = brush.raster;
  const at = indexOf(brush, x, y);
  const old = pixels[at];
  const combined = byTruthTable(brush.truthTable, source, old);
  pixels[at] = combined & brush.planeMask | old & ~brush.planeMask;
}

/** For each pair of a source bit and a destination bit, the planes whose raster op makes a 1 of it. */
export interface TruthTable {
  neither: number;
  destinationOnly: number;
  sourceOnly: number;
  both: number;
}

/** Combines all planes at once. */
export function byTruthTable(table: TruthTable, source: number, destination: number): number {
  return ~source & ~destination & table.neither |
    ~source & destination & table.destinationOnly |
    source & ~destination & table.sourceOnly |
    source & destination & table.both;
}

/** An op's number, read from its top bit down, is its column of Guide Table 3-2. */
function truthTableOf(ops: number[]): TruthTable {
  const planesWith = (bit: number): number => ops.reduce((planes, op, plane) => planes | (op >> bit & 1) << plane, 0);
  return { neither: planesWith(3), destinationOnly: planesWith(2), sourceOnly: planesWith(1), both: planesWith(0) };
}

/** The op 3 in every plane. */
const COPY: TruthTable = { neither: 0, destinationOnly: 0, sourceOnly: 0xff, both: 0xff };

export function indexOf({ raster, corner }: Brush, x: number, y: number): number {
  return (corner.y + y) * raster.columns + corner.x + x;
}

/** Whether every plane just takes the source. */
export function copies(
  { truthTable: { neither, destinationOnly, sourceOnly, both }, planeMask, raster }: Brush,
): boolean {
  return (planeMask & ~neither & ~destinationOnly & sourceOnly & both) === allOnes(raster.planes);
}

export interface Use {
  /** None for text, `clear` and `write_pixels`, which copy. */
  primitive?: Primitive;
  /** Limits the writing to some planes, besides the plane mask. */
  planes?: number;
}

/** In 1984, fills copy too. */
function opsFor({ rasterOps, later }: Attributes, primitive: Primitive): number[] | undefined {
  if (later) return later.rasterOps[primitive];
  return primitive === "fill" ? undefined : rasterOps;
}

export function createBrush(bitmap: Bitmap, attributes: Attributes, { primitive, planes = ~0 }: Use): Brush {
  const { raster, corner } = bitmap;
  const whole = windowAt(ORIGIN, bitmap.size);
  const bounds = attributes.clipping && attributes.clipWindow ? intersect(whole, attributes.clipWindow) : whole;
  reach(raster, corner.x + bounds.x + bounds.width, corner.y + bounds.y + bounds.height);
  const ops = primitive && opsFor(attributes, primitive);
  return {
    raster,
    corner,
    bounds,
    truthTable: ops ? truthTableOf(ops) : COPY,
    planeMask: attributes.planeMask & planes & allOnes(bitmap.planes),
    frame: bitmap.place === "frame" ? bitmap.pad!.frame : undefined,
  };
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
