import { clamp } from "./geometry.ts";
import { colorSession, requireBorrowed, sessionOf } from "./lookup.ts";
import { refuse } from "./refusal.ts";
import type { Workstation } from "./state.ts";

// Black, red, green, blue, cyan, yellow, magenta, white; then window backgrounds and banners of our own choosing.
// deno-fmt-ignore
const FIRST_COLORS = [
  0x000000, 0xff0000, 0x00ff00, 0x0000ff, 0x00ffff, 0xffff00, 0xff00ff, 0xffffff,
  0xe8e4d8, 0x605848, 0xd8e4e8, 0x406070, 0xdce8d8, 0x486840, 0xe8d8e0, 0x704058,
];
// The last is white, for programs that pass the colour white as a pixel value.
const COLOR_MAP = [...FIRST_COLORS, ...Array(239).fill(0), 0xffffff];

export function defaultColors(planes: number): number[] {
  return planes === 1 ? [0x000000, 0xffffff] : COLOR_MAP.slice();
}

/** Programs set and read 256 entries on any display, so a run that goes past the end is cut off there. */
function fittingCount(station: Workstation, start: number, count: number): number {
  const size = sessionOf(station).format === "interactive" ? 2 ** station.hardware.planes : 256;
  if (count < 1 || start < 0 || start > 255) {
    refuse("illegal_pixel_values", `no colour map has ${count} entries from ${start}`);
  }
  return clamp(size - start, 0, count);
}

export function setColorMap(station: Workstation, start: number, colors: readonly number[]): void {
  const count = fittingCount(station, start, colors.length);
  for (let index = 0; index < count; index++) sessionOf(station).colors[start + index] = colors[index] & 0xffffff;
}

export function inqColorMap(station: Workstation, start: number, count: number): number[] {
  return sessionOf(station).colors.slice(start, start + fittingCount(station, start, count));
}

export function colorZoom(station: Workstation, xFactor: number, yFactor: number): void {
  const session = colorSession(station);
  requireBorrowed(station);
  if (Math.min(xFactor, yFactor) < 1) refuse("dimension_too_small", `zoom ${xFactor} x ${yFactor} is below 1`);
  if (Math.max(xFactor, yFactor) > 16) refuse("dimension_too_big", `zoom ${xFactor} x ${yFactor} is above 16`);
  session.zoom = { x: xFactor, y: yFactor };
}

/** The emulated screen is never in mid-scan. */
export function waitFrame(station: Workstation): void {
  sessionOf(station);
}
