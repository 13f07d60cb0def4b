import { hardware } from "../contract/displays.ts";
import type { Machine } from "../contract/implementation.ts";
import type { Size, Window } from "../contract/types.ts";
import { encode } from "../packages/fast_png.ts";
import type { PixelDifference } from "../runner/report.ts";

/** How to make a picture. */
export interface PngOptions {
  /** The part to show. Default: all. */
  window?: Window;
  /** How many times to magnify, from 1 to 32. Default 1. */
  scale?: number;
}

/** From 0xRRGGBB values, row by row. */
export function encodePng(colors: ArrayLike<number>, size: Size, scale = 1): Uint8Array {
  if (!Number.isInteger(scale) || scale < 1 || scale > 32) {
    throw new RangeError(`scale must be an integer from 1 to 32, but is ${scale}`);
  }
  const width = size.width * scale;
  const height = size.height * scale;
  if (!(width > 0 && height > 0 && width * height <= 1 << 26)) {
    throw new RangeError(`a picture must have 1 to ${1 << 26} pixels, but would be ${width} x ${height}`);
  }
  const data = new Uint8Array(3 * width * height);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const color = colors[Math.floor(y / scale) * size.width + Math.floor(x / scale)];
      data[at++] = color >> 16;
      data[at++] = color >> 8;
      data[at++] = color;
    }
  }
  return encode({ width, height, data, channels: 3, depth: 8 });
}

function needed<F>(name: string, found: F | undefined): F {
  if (!found) throw new TypeError(`a picture needs ${name}, which this machine lacks`);
  return found;
}

/** What the screen shows, as a PNG file. Needs `host.screen`, and `inqConfig` unless a window is given. */
export async function screenToPng({ gpr, host }: Machine, { window, scale }: PngOptions = {}): Promise<Uint8Array> {
  const shown = window ?? { x: 0, y: 0, ...hardware[await needed("gpr.inqConfig", gpr.inqConfig)()].visible };
  return encodePng(await needed("host.screen", host?.screen)(shown), shown, scale);
}

export function greys(planes: number): number[] {
  return Array.from({ length: 2 ** planes }, (_, value) => Math.round(255 * value / (2 ** planes - 1)) * 0x010101);
}

/**
 * A bitmap as a PNG file: in the colour map's colours, or in greys if it has one plane or more than the display.
 * Needs `host.pixels` and `inqBitmapDimensions`.
 */
export async function bitmapToPng(
  { gpr, host }: Machine,
  bitmap: number,
  { window, scale }: PngOptions = {},
): Promise<Uint8Array> {
  const { size, hiPlane } = await needed("gpr.inqBitmapDimensions", gpr.inqBitmapDimensions)(bitmap);
  const shown = window ?? { x: 0, y: 0, ...size };
  const pixels = await needed("host.pixels", host?.pixels)(bitmap, shown);
  const isMapped = hiPlane > 0 && gpr.inqConfig && gpr.inqColorMap && hiPlane < hardware[await gpr.inqConfig()].planes;
  const colors = isMapped ? await gpr.inqColorMap!(0, 2 << hiPlane) : greys(hiPlane + 1);
  // While imaging, values go beyond the bitmap's planes.
  return encodePng(Uint32Array.from(pixels, (value) => colors[value] ?? value), shown, scale);
}

/** Near values get far colours, so that a wrong plane is easy to see. */
export function falseColor(value: number): number {
  if (value === 0) return 0x101018;
  return value === 1 ? 0xffffff : Math.imul(value, 0x9e3779b1) >>> 8 | 0x404040;
}

/** Expected, actual and difference, as colours. */
export function differenceColors({ expected, actual }: PixelDifference): number[][] {
  const marks = expected.map((value, index) => {
    if (value !== actual[index]) return 0xff3030;
    return value === 0 ? 0x101018 : 0x404050;
  });
  return [expected.map(falseColor), actual.map(falseColor), marks];
}

/** The three pictures side by side. */
export function differenceToPng(pixels: PixelDifference): Uint8Array {
  const { width, height } = pixels;
  const panels = differenceColors(pixels);
  const size = { width: 3 * width + 4, height };
  const colors = Array.from({ length: size.width * height }, (_, index) => {
    const x = index % size.width;
    const y = Math.floor(index / size.width);
    return x % (width + 2) >= width ? 0x808080 : panels[Math.floor(x / (width + 2))][y * width + x % (width + 2)];
  });
  return encodePng(colors, size, Math.max(1, Math.min(8, Math.floor(1200 / Math.max(size.width, height)))));
}
