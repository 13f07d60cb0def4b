// The naive model that a random program is held against.
import { mayChange } from "../../../contract/effects.ts";
import type { SyncGpr } from "../../../contract/gpr.ts";
import type { CallKey } from "../../../contract/routines.ts";
import {
  BACKGROUND,
  type Direction,
  type Position,
  type Size,
  TRANSPARENT,
  type Window,
} from "../../../contract/types.ts";
import { clamp } from "../../../runner/choices.ts";
import { grown, intersection, isEmpty, minus, range, ZERO } from "../../../runner/geometry.ts";
import { expectPicture, Picture } from "../../../runner/picture.ts";
import { Trial } from "../../../runner/trial.ts";
import type { LinePattern } from "../../drawing/dashes.ts";
import { acquire, Canvas, release } from "../../support/canvas.ts";
import { combineInto, combiner, COPY } from "../../support/raster_ops.ts";
import { windowed } from "../../support/settings.ts";
import type { Font } from "../../text/fonts.ts";

/** In a step's own terms. What does not fit the bitmap that is current when its turn comes is cut to fit. */
export interface Step {
  action: string;
  pick: number;
  value: number;
  seed: number;
  window: Window;
  /** Whether to look at the pixels at once. Looking makes an implementation finish what it has put off. */
  look: boolean;
}

export interface Action {
  needs: CallKey[];
  /** How often it is chosen. Default 1. */
  weight?: number;
  perform(program: Program, step: Step): Promise<void>;
}

/** An attribute block. What is left out is not known, since its default is open. */
export interface Block {
  descriptor?: number;
  /** init made it, so it is not the program's to free. */
  isInitial?: boolean;
  /** How a block adapts to another size or depth is open, so it serves only one of each. */
  fits: string;
  clip?: Window;
  clipping: boolean;
  origin: Position;
  mask: number;
  ops: number[];
  drawValue: number;
  dashes?: LinePattern;
  fillValue: number;
  fillBackground?: number;
  tile?: { picture: Picture; planes: number };
  font?: number;
  textPath?: Direction;
  textValue?: number;
  textBackground?: number;
}

export interface Bitmap {
  canvas: Canvas;
  block: Block;
  picture: Picture;
  place: "screen" | "window" | "frame" | "memory" | "hidden" | "file";
  /** A frame may copy from it again at any time, so it must stay as it is. */
  feedsFrame?: boolean;
  /** A file's name. */
  path?: string;
}

export function fitOf({ size, planes, kind }: Canvas): string {
  return `${size.width} x ${size.height} x ${planes}${kind === "frame" ? " frame" : ""}`;
}

export function among<T>(items: readonly T[], pick: number): T {
  return items[pick % items.length];
}

const MOST_BITMAPS = 40;
const MOST_PIXELS = 3 * 1024 * 1024;

export class Program {
  bitmaps: Bitmap[] = [];
  blocks: Block[] = [];
  current!: Bitmap;
  /** The window that was current last, whose display the program holds. */
  window?: Bitmap;
  /** The streams of windows that init has not been given yet. */
  spareStreams: number[] = [];
  /** On the current bitmap, with the origin added; none if it is open. */
  position?: Position;
  /** Each font that is loaded, with its glyphs if they are the kit's own. */
  fonts = new Map<number, Font | undefined>();
  /** What the inquiries about the display should say, as far as the program has set it. */
  display: { colors: Map<number, number>; cursor: { position?: Position; origin?: Position } } = {
    colors: new Map(),
    cursor: {},
  };
  /** How many bitmaps the program has asked for, and how many pixels they have had. */
  made = 0;
  #pixels = 0;
  /** What the program was doing, for a complaint. */
  doing = "its start";
  /** The state is no longer known, through no fault that this rule is about. */
  isLost = false;

  /** `inferred` lets steps rely on inferred rules too. Without it, a step first sets what it would have relied on. */
  constructor(readonly t: Trial, readonly inferred: boolean) {}

  get block(): Block {
    return this.current.block;
  }

  get canvas(): Canvas {
    return this.current.canvas;
  }

  get copies(): boolean {
    return this.block.ops.every((op) => op === 3);
  }

  /** The planes that can change. */
  get writable(): number {
    return this.block.mask & this.canvas.ones;
  }

  /** The pixels that can change. */
  get bounds(): Window {
    return this.block.clipping ? this.block.clip! : this.canvas.area;
  }

  /** In a session with windows, -2 may be a window's background, and may be looked up early or late. */
  get knowsBackground(): boolean {
    return !windowed.includes(this.t.mode);
  }

  /** Counts a new bitmap or block, unless the program has made enough. */
  hasRoomFor({ width, height }: Size): boolean {
    if (this.made >= MOST_BITMAPS || this.#pixels + width * height > MOST_PIXELS) return false;
    this.made++;
    this.#pixels += width * height;
    return true;
  }

  blocksThatFit(fits: string): Block[] {
    return this.blocks.filter((block) => block.descriptor !== undefined && block.fits === fits);
  }

  newBlock(descriptor: number | undefined, canvas: Canvas): Block {
    const background = this.knowsBackground ? BACKGROUND : undefined;
    const block: Block = {
      descriptor,
      fits: fitOf(canvas),
      clipping: false,
      origin: ZERO,
      mask: canvas.ones,
      ops: [...COPY],
      drawValue: 1,
      fillValue: 1,
      fillBackground: background,
      textValue: this.knowsBackground ? 1 : undefined,
      textBackground: background,
    };
    this.blocks.push(block);
    return block;
  }

  /** Whether clipping starts off is not documented for every block. */
  async stopFirstClipping(): Promise<void> {
    if (this.current.place !== "frame" && this.t.has("setClippingActive")) await this.t.gpr.setClippingActive(false);
  }

  async switchTo(bitmap: Bitmap): Promise<void> {
    if (bitmap === this.current) return;
    const isOtherWindow = (bitmap.place === "window" || bitmap.place === "frame") && bitmap !== this.window;
    if (isOtherWindow) await release(this.t);
    await this.t.gpr.setBitmap(bitmap.canvas.bitmap);
    if (isOtherWindow) {
      await acquire(this.t);
      this.window = bitmap;
    }
    this.current = bitmap;
    this.position = undefined;
  }

  /** Forgets what a routine may have changed, of what its step does not work out itself. */
  called(key: keyof SyncGpr): void {
    if (mayChange(key).includes("current position")) this.position = undefined;
  }

  async setOrigin(origin: Position): Promise<void> {
    // Whether the origin moves the clip window is open, so the two are never in force together.
    if (origin.x !== 0 || origin.y !== 0) await this.unclip();
    if (origin.x === this.block.origin.x && origin.y === this.block.origin.y) return;
    await this.t.gpr.setCoordinateOrigin(origin);
    this.block.origin = origin;
    this.called("setCoordinateOrigin");
  }

  async clip(window: Window): Promise<void> {
    await this.setOrigin(ZERO);
    await this.canvas.setAttributes({ clip: window });
    this.block.clip = window;
    this.block.clipping = true;
  }

  async unclip(): Promise<void> {
    if (this.block.clipping) await this.t.gpr.setClippingActive(false);
    this.block.clipping = false;
  }

  async setMask(mask: number): Promise<void> {
    if (mask !== this.block.mask) await this.t.gpr.setPlaneMask(mask);
    this.block.mask = mask;
  }

  async setOps(ops: number[]): Promise<void> {
    for (const plane of range(this.canvas.planes)) {
      if (ops[plane] !== this.block.ops[plane]) await this.t.gpr.setRasterOp(plane, ops[plane]);
      this.block.ops[plane] = ops[plane];
    }
  }

  /** What to add to a shape's coordinates so that, with the origin added, it is where it should be. */
  async aimAt(corner: Position): Promise<Position> {
    const { origin } = this.block;
    // That a coordinate may be negative before the origin is added is only inferred.
    if (!this.inferred) await this.setOrigin({ x: clamp(corner.x, 0, origin.x), y: clamp(corner.y, 0, origin.y) });
    return minus(ZERO, this.block.origin);
  }

  /** Reads the current bitmap. Whether read_pixels obeys the limits is open, so for it they are lifted meanwhile. */
  async read(window: Window): Promise<Picture> {
    const { canvas } = this;
    // A copy, since the model draws on it, and the recorded call must keep what it gave.
    if (this.t.has("host.pixels")) return (await canvas.read(canvas, window)).movedTo(window).copy();
    const { clip, clipping, origin, mask } = this.block;
    await this.unclip();
    await this.setOrigin(ZERO);
    await this.setMask(canvas.ones);
    const picture = (await canvas.read(canvas, window)).movedTo(window).copy();
    await this.setMask(mask);
    await this.setOrigin(origin);
    if (clipping) await this.clip(clip!);
    return picture;
  }

  complaint(): string {
    return `after ${this.doing}, the bitmap is not as the program should have left it`;
  }

  /** With a margin, for what strays just past a shape. */
  around(window: Window): Window {
    return intersection(grown(window, 2), this.canvas.area);
  }

  async check(window: Window = this.canvas.area): Promise<void> {
    if (isEmpty(window)) return;
    expectPicture(this.t, await this.read(window), this.current.picture.part(window), this.complaint());
  }

  /** Works out a write of a whole picture. */
  put(source: Picture, ops: number[], planes = this.writable): void {
    combineInto(this.current.picture, source, this.bounds, ops, planes);
  }

  /** Works out a write whose pixels are fixed. `source` gives nothing for a pixel that is left alone. */
  write(
    window: Window,
    ops: number[],
    source: (x: number, y: number) => number | undefined,
  ): void {
    const combine = combiner(ops);
    const planes = this.writable;
    this.current.picture.shade(intersection(window, this.bounds), (x, y, old) => {
      const value = source(x, y);
      return value === undefined ? old : combine(value, old, planes);
    });
  }

  /** Looks at a write whose pixels are open: each must be the nearest of its allowed values. The model then takes them over. */
  async adopt(
    window: Window,
    nearestAllowed: (x: number, y: number, old: number, actual: number) => number,
  ): Promise<{ before: Picture; actual: Picture }> {
    const before = this.current.picture.part(window);
    const actual = await this.read(window);
    const expected = before.paint(
      this.bounds,
      (x, y, old) => nearestAllowed(x, y, old, actual.pixels[actual.indexOf(x, y)]),
    );
    expectPicture(this.t, actual, expected, this.complaint());
    this.current.picture.put(actual);
    return { before, actual };
  }
}

/** What a pixel value stores, outside windows: nothing, if it is transparent. */
export function inkOf(value: number): number | undefined {
  return value === TRANSPARENT ? undefined : Math.max(0, value);
}
