import type { HiddenMemoryProcedure, ObscuredOption, Position, Size, Window, WindowProcedure } from "../../mod.ts";
import type { Bitmap } from "./bitmap.ts";
import type { Canvas } from "./canvas.ts";
import type { Cursor } from "./cursor.ts";
import type { Pane, Tenant } from "./desktop.ts";
import { minus, rectangleAt } from "./geometry.ts";
import type { Hold } from "./hold.ts";
import { copyArea, Planes } from "./planes.ts";
import { Port } from "./port.ts";
import { refuse } from "./refuse.ts";

/** A direct-mode window, whose bitmap is the display memory under it. */
export class DirectPort extends Port implements Tenant {
  whenObscured: ObscuredOption = "error_if_obs";
  windowProcedure: WindowProcedure | null = null;
  hiddenMemoryProcedure: HiddenMemoryProcedure | null = null;
  #isRefreshDue = false;
  #hasMoved = false;
  /** The Display Manager's copy of the picture, under auto refresh. */
  #saved?: Planes;

  constructor(readonly hold: Hold, bitmap: Bitmap, cursor: Cursor, readonly pane: Pane, readonly canvas: Canvas) {
    super(hold.desktop, bitmap, cursor);
    bitmap.place(pane.bounds);
    pane.tenant = this;
  }

  get corner(): Position {
    return this.pane.bounds;
  }

  get cursorRange(): Size {
    return this.pane.bounds;
  }

  /** What an acquire or a wait reports. */
  get isUnobscured(): boolean {
    return this.whenObscured !== "ok_if_obs" || !this.desktop.isCovered(this.pane);
  }

  /** Its uncovered parts, from its own top left. */
  get visible(): Window[] {
    return this.desktop.visible(this.pane).map((part) => this.#within(part));
  }

  override beforeOutput(): void {
    if (this.hold.depth === 0) refuse("display_not_acq");
  }

  /** Holds the display to a depth, once the obscured option allows it. */
  acquire(depth: number): boolean | Promise<boolean> {
    const { desktop, pane } = this;
    if (desktop.isCovered(pane)) {
      if (this.whenObscured === "error_if_obs") refuse("window_obscured");
      if (this.whenObscured === "block_if_obs") return this.#acquireOnceUncovered(depth);
      if (this.whenObscured === "pop_if_obs") {
        desktop.pop(pane);
        // The display may be held already, for another window.
        desktop.catchUp();
      }
    }
    this.hold.take(depth);
    return this.#isRefreshDue ? this.#refresh() : this.isUnobscured;
  }

  beforeChange(): void {
    if (!this.bitmap.block?.autoRefresh) {
      this.#saved = undefined;
      return;
    }
    const { size, memory } = this.desktop.screen;
    this.#saved ??= new Planes(size, memory.depth);
    for (const part of this.desktop.visible(this.pane)) copyArea(memory, part, this.#saved, this.#within(part));
  }

  repaint(parts: Window[], hasMoved: boolean): void {
    this.#isRefreshDue = true;
    if (hasMoved) {
      this.#hasMoved = true;
      this.bitmap.place(this.pane.bounds);
      this.canvas.compiled.clip = undefined;
      // A tile is expanded for where the bitmap lies among the words.
      this.canvas.compiled.fill = undefined;
    }
    if (!this.#saved) return;
    for (const part of parts) copyArea(this.#saved, this.#within(part), this.desktop.screen.memory, part);
  }

  close(): void {
    this.hold.reset();
    this.pane.tenant = undefined;
    this.desktop.redraw(this.pane);
  }

  #within(part: Window): Window {
    return rectangleAt(minus(part, this.corner), part);
  }

  async #acquireOnceUncovered(depth: number): Promise<boolean> {
    this.hold.releaseAll();
    while (this.desktop.isCovered(this.pane)) await this.desktop.rearranged.next();
    return this.acquire(depth);
  }

  async #refresh(): Promise<boolean> {
    const hasMoved = this.#hasMoved;
    // These are cleared first, since a procedure may acquire the display itself.
    this.#isRefreshDue = false;
    this.#hasMoved = false;
    await this.windowProcedure?.(this.isUnobscured, hasMoved);
    await this.hiddenMemoryProcedure?.();
    return this.isUnobscured;
  }
}
