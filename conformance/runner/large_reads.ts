// Reads windows that are too large for one call.
import type { Window } from "../contract/types.ts";
import { range } from "./geometry.ts";

/** The most that one call of read_pixels or write_pixels is documented to take. */
const MOST_PIXELS = 131_072;
/** The most that the host is asked to show at once, which fits in a message however it is spelt. */
export const MOST_SHOWN = 1 << 20;

/** A window in bands of whole rows, each small enough for one call. */
export function bandsOf(window: Window, most = MOST_PIXELS): Window[] {
  const rows = Math.floor(most / window.width);
  return range(Math.ceil(window.height / rows)).map((band) => ({
    x: window.x,
    y: window.y + band * rows,
    width: window.width,
    height: Math.min(rows, window.height - band * rows),
  }));
}

export async function readInBands(
  window: Window,
  read: (band: Window) => Uint32Array | Promise<Uint32Array>,
  most?: number,
): Promise<Uint32Array> {
  const bands = bandsOf(window, most);
  if (bands.length === 1) return await read(bands[0]);
  const pixels = new Uint32Array(window.width * window.height);
  for (const band of bands) pixels.set(await read(band), (band.y - window.y) * window.width);
  return pixels;
}
