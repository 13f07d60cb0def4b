import { refuse } from "./refuse.ts";

const ENTRIES = 256;
const MONOCHROME = [0x000000, 0xffffff];
// deno-fmt-ignore
const COLORS = [
  0x000000, 0xff0000, 0x00ff00, 0x0000ff, 0x00ffff, 0xffff00, 0xff00ff, 0xffffff,
  0x304050, 0x406080, 0x508060, 0x806040, 0x705080, 0x408080, 0x808040, 0x606060,
];

/** A table for each of red, green and blue, as in the hardware. */
export class ColorMap {
  readonly #red = new Uint8Array(ENTRIES);
  readonly #green = new Uint8Array(ENTRIES);
  readonly #blue = new Uint8Array(ENTRIES);
  #palette?: Uint32Array;

  constructor(depth: number) {
    this.set(0, depth === 1 ? MONOCHROME : COLORS);
  }

  /** Entries past the last are dropped. */
  set(start: number, colors: readonly number[]): void {
    if (colors.length === 0 || start < 0 || start >= ENTRIES) refuse("illegal_pixel_values");
    for (const [index, color] of colors.entries()) {
      this.#red[start + index] = color >> 16;
      this.#green[start + index] = color >> 8;
      this.#blue[start + index] = color;
    }
    this.#palette = undefined;
  }

  /** Every entry as 0xRRGGBB. */
  get palette(): Uint32Array {
    return this.#palette ??= new Uint32Array(ENTRIES).map((_, index) =>
      this.#red[index] << 16 | this.#green[index] << 8 | this.#blue[index]
    );
  }
}
