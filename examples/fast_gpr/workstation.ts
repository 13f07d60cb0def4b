import type { ImagingFormat } from "../../mod.ts";
import { type Block, NIL } from "./attributes.ts";
import { Batch } from "./batch.ts";
import type { Bitmap } from "./bitmap.ts";
import type { Canvas } from "./canvas.ts";
import { Desktop } from "./desktop.ts";
import { type Hardware, Screen, SIDE } from "./display.ts";
import { EventQueue } from "./event_queue.ts";
import type { Font } from "./font.ts";
import { Hold } from "./hold.ts";
import type { Plane } from "./planes.ts";
import { refuse } from "./refuse.ts";
import type { Session } from "./session.ts";
import { SlotTable } from "./slots.ts";

/** One machine: all that outlasts a session, and the checks that many routines begin with. */
export class Workstation {
  readonly batch = new Batch();
  readonly events = new EventQueue();
  readonly files = new Map<string, Uint8Array>();
  // A program may have 64 of each, beside the bitmap, block and cursor pattern of each of eight windows.
  readonly bitmaps = new SlotTable<Bitmap>(80, "no_more_space", "bad_bitmap");
  readonly blocks = new SlotTable<Block>(72, "no_more_space", "bad_attribute_block");
  readonly fonts = new SlotTable<Font>(4, "font_table_full", "invalid_font_id");
  session?: Session;
  #desktop?: Desktop;
  #hold?: Hold;

  constructor(readonly hardware: Hardware) {}

  /** Display memory is large, so there is none until something needs it. */
  get desktop(): Desktop {
    return this.#desktop ??= new Desktop(new Screen(this.hardware), this.batch);
  }

  get screen(): Screen {
    return this.desktop.screen;
  }

  get hold(): Hold {
    return this.#hold ??= new Hold(this.desktop);
  }

  get format(): ImagingFormat {
    return this.#desktop?.screen.format ?? "interactive";
  }

  needSession(): Session {
    return this.session ?? refuse("not_initialized");
  }

  needInteractive(): void {
    if (this.format !== "interactive") refuse("illegal_when_imaging");
  }

  get canvas(): Canvas {
    return this.needSession().canvas;
  }

  /** The current bitmap's attributes. */
  get block(): Block {
    return this.canvas.block;
  }

  bitmap(id: number): Bitmap {
    this.needSession();
    return this.bitmaps.get(id);
  }

  blockOrNil(id: number): Block | undefined {
    this.needSession();
    return id === NIL ? undefined : this.blocks.get(id);
  }

  /** The canvas, for a routine that stores pixels. */
  writable(): Canvas {
    const { canvas } = this;
    if (canvas.bitmap.isReadOnly) refuse("bitmap_is_read_only");
    canvas.bitmap.port?.beforeOutput();
    return canvas;
  }

  /** The canvas, for a routine that draws. */
  drawable(): Canvas {
    this.needInteractive();
    return this.writable();
  }

  /** A pointer is its bitmap's descriptor. In display memory, it reaches whichever plane and half are mapped. */
  memoryAt(pointer: number): Plane {
    const { planes, x, y } = this.bitmap(pointer);
    const { words, lineWidth } = planes;
    const mapped = planes === this.#desktop?.screen.memory ? this.needSession().mappedStart : 0;
    return { words, lineWidth, start: mapped + y % SIDE * lineWidth + (x >> 4) };
  }

  /** Calls `look` with the cursor in display memory. */
  withCursor<Result>(look: () => Result): Result {
    const port = this.session?.home.port;
    return port ? port.cursor.shownDuring(this.screen, port.corner, look) : look();
  }
}
