import type { Size, Window } from "../conformance/contract/types.ts";
import { intersect } from "./geometry.ts";

/** A byte for each pixel, row by row. Only as much exists as has been used, so booting is cheap. */
export interface Raster extends Size {
  planes: number;
  /** How much exists, from the top left. */
  columns: number;
  rows: number;
  pixels: Uint8Array;
  /** What the pixels that do not exist yet hold, on top of zeros. */
  patches: Patch[];
}

interface Patch {
  area: Window;
  value: number;
}

const NO_PIXELS = new Uint8Array();

export function createRaster({ width, height }: Size, planes: number): Raster {
  return { width, height, planes, columns: 0, rows: 0, pixels: NO_PIXELS, patches: [] };
}

export function allOnes(planes: number): number {
  return (1 << planes) - 1;
}

/** Fills the part of a patch that exists. */
function apply(raster: Raster, { area, value }: Patch): void {
  const { x, y, width, height } = intersect(area, { x: 0, y: 0, width: raster.columns, height: raster.rows });
  fillRows(raster, y * raster.columns + x, width, height, value);
}

/** At least doubles, so that growing by small steps stays cheap. */
function grown(existing: number, wanted: number, most: number): number {
  return wanted <= existing ? existing : Math.min(most, Math.max(wanted, 2 * existing));
}

/** Makes the pixels exist that are left of `right` and above `bottom`. That may replace `pixels` and `columns`. */
export function reach(raster: Raster, right: number, bottom: number): void {
  const { columns, rows, pixels } = raster;
  raster.columns = grown(columns, right, raster.width);
  raster.rows = grown(rows, bottom, raster.height);
  if (raster.columns === columns && raster.rows === rows) return;
  raster.pixels = new Uint8Array(raster.columns * raster.rows);
  const first = raster.patches.findIndex(({ value }) => value !== 0);
  for (const patch of first < 0 ? [] : raster.patches.slice(first)) apply(raster, patch);
  for (let y = 0; y < rows; y++) raster.pixels.set(pixels.subarray(y * columns, (y + 1) * columns), y * raster.columns);
}

/** A row's pixels, from `left` up to but not including `right`. It holds until more pixels are reached. */
export function rowOf(raster: Raster, y: number, left: number, right: number): Uint8Array {
  reach(raster, right, y + 1);
  return raster.pixels.subarray(y * raster.columns + left, y * raster.columns + right);
}

/** Stores a value in a rectangle of pixels that exist, whose first has the index `start`. */
export function fillRows(
  { pixels, columns }: Raster,
  start: number,
  width: number,
  height: number,
  value: number,
): void {
  for (let row = 0, at = start; row < height; row++, at += columns) pixels.fill(value, at, at + width);
}

/** Stores a value in an area with no regard to attributes, as the Display Manager does. */
export function patch(raster: Raster, area: Window, value: number): void {
  const stillShows = (old: Window): boolean => {
    const { width, height } = intersect(old, area);
    return width < old.width || height < old.height;
  };
  raster.patches = [...raster.patches.filter((old) => stillShows(old.area)), { area, value }];
  apply(raster, { area, value });
}

/** Copies an area of one raster to the place in another that is `dx` and `dy` away. */
export function copyArea(from: Raster, area: Window, to: Raster, dx: number, dy: number): void {
  const right = area.x + area.width;
  for (let y = area.y + area.height - 1; y >= area.y && area.width > 0; y--) {
    rowOf(to, y + dy, area.x + dx, right + dx).set(rowOf(from, y, area.x, right));
  }
}
