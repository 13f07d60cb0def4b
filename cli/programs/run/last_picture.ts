// Programs tidy up before they end, so the screen at the end is not the last picture that they showed.
import { hardware } from "../../../conformance/contract/displays.ts";
import { effects } from "../../../conformance/contract/effects.ts";
import type { CompleteMachine } from "../../../conformance/contract/implementation.ts";
import type { Routine } from "../../../conformance/contract/routines.ts";
import { bitmapToPng, encodePng } from "../../../conformance/reports/png.ts";
import { whole } from "../../../conformance/runner/geometry.ts";

const drawing = new Set(
  Object.entries(effects).filter(([, { changes }]) => changes.includes("pixels")).map(([key]) => key),
);

export class LastPicture {
  /** The screen from before the tidying, until the program shows something new. */
  #kept?: Uint32Array;
  /** The initial bitmap, of a program that has had nothing but no-display sessions. */
  #unshown?: Uint8Array;
  #screenBitmaps = new Set<number>();
  #initial?: number;
  #firstColors: number[] = [];
  /** Since the last drawing: whether the user has answered it, and whether the program has then cleared it away. */
  #stage: "drawn" | "answered" | "cleared" = "drawn";

  constructor(private readonly machine: CompleteMachine) {}

  get screen(): Uint32Array {
    return this.#kept ?? this.#now();
  }

  #now(): Uint32Array {
    return this.machine.host.screen(whole(hardware[this.machine.gpr.inqConfig()].visible));
  }

  /** Before a call that ends the session or deletes a window. */
  async keep(): Promise<void> {
    if (this.#screenBitmaps.size > 0) this.#kept ??= this.#now();
    else if (this.#initial) this.#unshown = await bitmapToPng(this.machine, this.#initial);
  }

  #restoresColors(start: number, colors: number[]): boolean {
    return colors.every((color, index) => (color & 0xffffff) === this.#firstColors[start + index]);
  }

  #changesColors(start: number, colors: number[]): boolean {
    const isInMap = start >= 0 && colors.length > 0 && start + colors.length <= this.#firstColors.length;
    return !isInMap ||
      this.machine.gpr.inqColorMap(start, colors.length).some((color, index) => color !== (colors[index] & 0xffffff));
  }

  /**
   * Tidying is ending the session, deleting a window, leaving an imaging format, putting back the first colours, or
   * clearing away a picture that the user has answered.
   */
  before({ key }: Routine, args: unknown[]): void | Promise<void> {
    if (key === "delete") return this.keep();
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
      ? this.#screenBitmaps.has(this.machine.gpr.inqBitmap())
      : /^(setColorMap|setImagingFormat)$/.test(key);
    if (shows || (key === "eventWait" && this.#stage === "cleared")) {
      this.#kept = undefined;
      this.#stage = "drawn";
    }
  }

  after({ key }: Routine, args: unknown[], result: unknown): void {
    if (key === "terminate") this.#initial = undefined;
    if (key === "eventWait") this.#stage = "answered";
    if (key !== "init") return;
    if (args[0] !== "no_display") this.#screenBitmaps.add(result as number);
    if (!this.#initial) {
      this.#firstColors = this.machine.gpr.inqColorMap(0, 2 ** hardware[this.machine.gpr.inqConfig()].planes);
    }
    this.#initial ??= result as number;
  }

  async png(): Promise<Uint8Array> {
    await this.keep();
    const isUnshown = this.#screenBitmaps.size === 0 && this.#unshown;
    return isUnshown || encodePng(this.screen, hardware[this.machine.gpr.inqConfig()].visible);
  }
}
