import type { EventType, Position, Size } from "../../mod.ts";
import type { Bitmap } from "./bitmap.ts";
import { fillArea } from "./brushes.ts";
import type { Cursor } from "./cursor.ts";
import type { Desktop, Pane, Tenant } from "./desktop.ts";
import { intersect, minus, rectangleAt, ZERO } from "./geometry.ts";
import { copyArea } from "./planes.ts";
import { Port } from "./port.ts";

/**
 * A frame is drawn in main memory and copied to its window when someone looks. Playing it again can change it only
 * after a BLT, whose source may have changed, so its history starts with the first of those.
 */
export class FramePort extends Port implements Tenant {
  #scrolledTo = ZERO;
  /** Whether the window lags behind the picture. */
  #isStale = false;

  constructor(desktop: Desktop, bitmap: Bitmap, cursor: Cursor, readonly pane: Pane) {
    super(desktop, bitmap, cursor);
    fillArea(bitmap.planes, bitmap.bounds, pane.background % 2 ** bitmap.depth);
    pane.tenant = this;
    desktop.redraw(pane);
  }

  get corner(): Position {
    return minus(this.pane.bounds, this.#scrolledTo);
  }

  get cursorRange(): Size {
    return { width: 0x8000, height: 0x8000 };
  }

  override beforeOutput(): void {
    this.#isStale = true;
  }

  override wants(type: EventType, key?: string): boolean {
    return this.pad === this.pane.pad && super.wants(type, key);
  }

  /** Notes a BLT that is about to be done. */
  remember(transfer: () => void): void {
    if (!this.history) {
      const { words } = this.bitmap.planes;
      const start = words.slice();
      this.history = [() => words.set(start)];
    }
    this.history.push(transfer);
  }

  scroll(corner: Position): void {
    this.#scrolledTo = { ...corner };
    this.desktop.redraw(this.pane);
  }

  repaint(): void {
    this.desktop.batch.flush();
    for (const step of this.history ?? []) step();
    this.#copyToWindow();
  }

  /** Brings the window up to date with the planes. */
  present(): void {
    if (this.#isStale) this.#copyToWindow();
  }

  close(deleteDisplay: boolean): void {
    if (deleteDisplay || this.history) this.pane.tenant = undefined;
    this.desktop.redraw(this.pane);
  }

  #copyToWindow(): void {
    const { corner, desktop, bitmap } = this;
    for (const part of desktop.visible(this.pane)) {
      const shown = intersect(part, rectangleAt(corner, bitmap));
      copyArea(bitmap.planes, rectangleAt(minus(shown, corner), shown), desktop.screen.memory, shown);
    }
    this.#isStale = false;
  }
}
