// What the screen shows.
import type { Window } from "../conformance/contract/types.ts";
import { cursorBitAt } from "./cursor.ts";
import { showFrames } from "./display_manager.ts";
import { intersect, ORIGIN, windowAt } from "./geometry.ts";
import { valuesOf } from "./imaging.ts";
import { isBorrowed } from "./lookup.ts";
import type { Bitmap, Workstation } from "./state.ts";

export function requireOnScreen({ hardware: { visible } }: Workstation, name: string, window: Window): void {
  const part = intersect(window, windowAt(ORIGIN, visible));
  if (part.width > 0 && part.height > 0 && part.width === window.width && part.height === window.height) return;
  const { x, y, width, height } = window;
  throw new RangeError(
    `${name} must lie on the ${visible.width} x ${visible.height} screen, but is ${width} x ${height} at (${x}, ${y})`,
  );
}

function displayMemory({ memory, hardware }: Workstation): Bitmap {
  const limit = { size: hardware.memory, planes: hardware.planes };
  return { descriptor: 0, place: "borrowed", raster: memory, corner: ORIGIN, position: ORIGIN, ...limit, limit };
}

/** Each byte is looked up on its own. */
function trueColorOf(colors: number[], value: number): number {
  return colors[value >> 16] & 0xff0000 | colors[value >> 8 & 0xff] & 0x00ff00 | colors[value & 0xff] & 0x0000ff;
}

/** In the 24-bit format the picture fills the top left 512 x 512. */
export function screen(station: Workstation, window: Window): Uint32Array {
  requireOnScreen(station, "window", window);
  const { colors = station.sharedColors, zoom = { x: 1, y: 1 }, colorFrame = 0, format } = station.session ?? {};
  const isTrueColor = format === "imaging_512x512x24";
  const side = isTrueColor ? 512 : 1024;
  const corner = { x: Math.floor(window.x / zoom.x), y: Math.floor(window.y / zoom.y) };
  if (!isBorrowed(station)) showFrames(station, window);
  const values = valuesOf(
    station,
    displayMemory(station),
    windowAt({ x: corner.x, y: corner.y + side * colorFrame }, window),
  );
  const cursorBit = cursorBitAt(station);
  const shown = new Uint32Array(values.length);
  for (let row = 0, index = 0; row < window.height; row++) {
    const y = Math.floor((window.y + row) / zoom.y);
    for (let column = 0; column < window.width; column++, index++) {
      const x = Math.floor((window.x + column) / zoom.x);
      if (x >= side || y >= side) continue;
      const value = cursorBit?.(x, y) || values[(y - corner.y) * window.width + x - corner.x];
      shown[index] = isTrueColor ? trueColorOf(colors, value) : colors[value];
    }
  }
  return shown;
}
