// Programs tidy up before they end, so the screen at the end is not the last picture that they showed.
import { hardware } from "../../../conformance/contract/displays.ts";
import { effects } from "../../../conformance/contract/effects.ts";
import type { Routine } from "../../../conformance/contract/routines.ts";
import type { Window } from "../../../conformance/contract/types.ts";
import { bitmapToPng, encodePng } from "../../../conformance/reports/png.ts";
import { boxAround, cornersOf, whole } from "../../../conformance/runner/geometry.ts";
import { Picture } from "../../../conformance/runner/picture.ts";
import { type LaterMachine, windowOf } from "../../../reference/later/mod.ts";

const drawing = new Set(
  Object.entries(effects).filter(([, { changes }]) => changes.includes("pixels")).map(([key]) => key),
);

export class LastPicture {
  /** The screen from before the tidying, until the program shows something new. */
  #kept?: Uint32Array;
  /** The initial bitmap, of a program that has had nothing but no-display sessions. */
  #unshown?: Uint8Array;
  #screenBitmaps = new Set<number>();
  /** For each init of the latest session on the screen, a way to find its part of the screen; and where they were. */
  #places: (() => Window)[] = [];
  #ownArea?: Window;
  #initial?: number;
  #firstColors: number[] = [];
  /** Since the last drawing: whether the user has answered it, and whether the program has then cleared it away. */
  #stage: "drawn" | "answered" | "cleared" = "drawn";

  /** `look` gives the whole screen as it is now. */
  constructor(private readonly machine: LaterMachine, private readonly look: () => Uint32Array) {}

  get screen(): Uint32Array {
    return this.#kept ?? this.look();
  }

  /** Before a call that ends the session or deletes a window. */
  async keep(): Promise<void> {
    this.machine.catchUp();
    if (this.#screenBitmaps.size > 0) this.#kept ??= this.look();
    else if (this.#initial) this.#unshown = await bitmapToPng(this.machine.unwatched, this.#initial);
    if (this.#places.length > 0) this.#ownArea = boxAround(this.#places.flatMap((place) => cornersOf(place())));
  }

  /** The program has shown something new. */
  forget(): void {
    this.#kept = undefined;
    this.#stage = "drawn";
  }

  #restoresColors(start: number, colors: number[]): boolean {
    return colors.every((color, index) => (color & 0xffffff) === this.#firstColors[start + index]);
  }

  #changesColors(start: number, colors: number[]): boolean {
    const isInMap = start >= 0 && colors.length > 0 && start + colors.length <= this.#firstColors.length;
    if (!isInMap) return true;
    const present = this.machine.unwatched.gpr.inqColorMap(start, colors.length);
    return present.some((color, index) => color !== (colors[index] & 0xffffff));
  }

  /**
   * Tidying is ending the session, deleting a window, leaving an imaging format, putting back the first colours, or
   * clearing away a picture that the user has answered.
   */
  before({ key, symbol }: Routine, args: unknown[]): void | Promise<void> {
    if (symbol.startsWith("stream_$")) return this.keep();
    if (!this.#initial) return;
    const [start, colors] = args as [number, number[]];
    if (key === "setColorMap" && !this.#changesColors(start, colors)) return;
    const tidies = key === "terminate" || (key === "setImagingFormat" && args[0] === "interactive") ||
      (key === "setColorMap" && this.#restoresColors(start, colors));
    if (key === "clear" && this.#stage !== "drawn") {
      this.#stage = "cleared";
      return this.keep();
    }
    if (tidies) return this.keep();
    const shows = drawing.has(key)
      ? this.#screenBitmaps.has(this.machine.unwatched.gpr.inqBitmap())
      : /^(setColorMap|setImagingFormat)$/.test(key);
    if (shows || (key === "eventWait" && this.#stage === "cleared")) this.forget();
  }

  #noteInit(mode: unknown, unit: number, bitmap: number): void {
    const { gpr, host } = this.machine.unwatched;
    if (!this.#initial) this.#firstColors = gpr.inqColorMap(0, 2 ** hardware[gpr.inqConfig()].planes);
    this.#initial ??= bitmap;
    if (mode === "no_display") return;
    this.#screenBitmaps.add(bitmap);
    const borrowed = whole(gpr.inqBitmapDimensions(bitmap).size);
    this.#places.push(mode === "direct" || mode === "frame" ? () => host.windowBounds(windowOf(unit)) : () => borrowed);
  }

  after({ key }: Routine, args: unknown[], result: unknown): void {
    if (key === "eventWait") this.#stage = "answered";
    if (key === "init") this.#noteInit(args[0], args[1] as number, result as number);
    if (key !== "terminate") return;
    this.#initial = undefined;
    this.#places = [];
  }

  /** Of the whole screen, or of the smallest rectangle around the program's own windows. */
  async png(isCropped: boolean): Promise<Uint8Array> {
    await this.keep();
    if (this.#screenBitmaps.size === 0 && this.#unshown) return this.#unshown;
    const screen = new Picture(hardware[this.machine.unwatched.gpr.inqConfig()].visible, this.screen);
    const shown = isCropped && this.#ownArea ? screen.part(this.#ownArea) : screen;
    return encodePng(shown.pixels, shown);
  }
}
