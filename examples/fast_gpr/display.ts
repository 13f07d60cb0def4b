// The display hardware: its memory, and how the screen shows it.

import type { Display, ImagingFormat, Position, Size, Window } from "../../mod.ts";
import { ColorMap } from "./color_map.ts";
import { between } from "./geometry.ts";
import { HiddenMemory } from "./hidden_memory.ts";
import { type Layer, ONE_LAYER, unpack } from "./pixels.ts";
import { Planes } from "./planes.ts";

/** The width of display memory, and the height of a monochrome one or of each half of a colour one. */
export const SIDE = 1024;

export type Hardware = { screen: Size; depth: number; imaging?: ImagingFormat };

export const HARDWARE: Record<Display, Hardware> = {
  bw_800x1024: { screen: { width: 800, height: SIDE }, depth: 1 },
  bw_1024x800: { screen: { width: SIDE, height: 800 }, depth: 1 },
  color_1024x1024x4: { screen: { width: SIDE, height: SIDE }, depth: 4, imaging: "imaging_1024x1024x8" },
  color_1024x1024x8: { screen: { width: SIDE, height: SIDE }, depth: 8, imaging: "imaging_512x512x24" },
};

/** The imaging formats keep the parts of a pixel side by side in the same memory, so a switch loses nothing. */
export const FORMATS: Record<ImagingFormat, { side: number; layers: Layer[] }> = {
  interactive: { side: SIDE, layers: ONE_LAYER },
  imaging_1024x1024x8: { side: SIDE, layers: [...ONE_LAYER, { x: 0, y: SIDE, shift: 4 }] },
  imaging_512x512x24: { side: 512, layers: [...ONE_LAYER, { x: 512, y: 0, shift: 8 }, { x: 0, y: 512, shift: 16 }] },
};

const NO_ZOOM: Position = { x: 1, y: 1 };

export class Screen {
  readonly size: Size;
  readonly memory: Planes;
  readonly hidden: HiddenMemory;
  /** The map that all windows share. */
  readonly windowColors: ColorMap;
  colors: ColorMap;
  format: ImagingFormat = "interactive";
  half = 0;
  zoom = NO_ZOOM;

  constructor({ screen, depth }: Hardware) {
    this.size = screen;
    this.memory = new Planes({ width: SIDE, height: depth === 1 ? SIDE : 2 * SIDE }, depth);
    this.hidden = new HiddenMemory(this.memory, screen);
    this.colors = this.windowColors = new ColorMap(depth);
  }

  /** Undoes what a program that borrowed it may have set. */
  reset(): void {
    this.colors = this.windowColors;
    this.format = "interactive";
    this.half = 0;
    this.zoom = NO_ZOOM;
  }

  /** The colours of a rectangle of the screen, row by row. */
  scan({ x, y, width, height }: Window): Uint32Array {
    const { zoom, memory } = this;
    const source = between(
      { x: Math.floor(x / zoom.x), y: Math.floor(y / zoom.y) },
      { x: Math.floor((x + width - 1) / zoom.x), y: Math.floor((y + height - 1) / zoom.y) },
    );
    const { side, layers } = FORMATS[this.format];
    const shown = { x: 0, y: this.half * SIDE, width: side, height: side, planes: memory, depth: memory.depth, layers };
    const values = unpack(shown, source);
    const { palette } = this.colors;
    const hasChannels = this.format === "imaging_512x512x24";
    const colors = new Uint32Array(width * height);
    for (let row = 0; row < height; row++) {
      const line = (Math.floor((y + row) / zoom.y) - source.y) * source.width - source.x;
      for (let column = 0; column < width; column++) {
        const value = values[line + Math.floor((x + column) / zoom.x)];
        colors[row * width + column] = hasChannels
          ? palette[value >> 16] & 0xff0000 | palette[value >> 8 & 0xff] & 0xff00 | palette[value & 0xff] & 0xff
          : palette[value];
      }
    }
    return colors;
  }
}
