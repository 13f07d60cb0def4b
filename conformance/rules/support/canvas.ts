// Sets up and reads bitmaps with whatever routines an implementation has.
import type { Mode, Position, Size, Window } from "../../contract/types.ts";
import { bandsOf, MOST_SHOWN, readInBands } from "../../runner/large_reads.ts";
import { Excused, Refused, Unsupported } from "../../runner/endings.ts";
import { type Area, range, sizeFor, windowOf, ZERO } from "../../runner/geometry.ts";
import { expectPicture, Picture } from "../../runner/picture.ts";
import type { Trial } from "../../runner/trial.ts";
import { pattern, scramble } from "./pattern.ts";

export interface DrawingAttributes {
  clip?: Window;
  origin?: Position;
  mask?: number;
  ops?: number[];
}

/** Writes a picture to the current bitmap, at its own coordinates. */
export async function writePicture(t: Trial, picture: Picture): Promise<void> {
  for (const band of bandsOf(picture)) {
    const start = picture.indexOf(band.x, band.y);
    await t.gpr.writePixels(picture.pixels.subarray(start, start + band.width * band.height), band);
  }
}

/** A bitmap of the implementation under test, which a rule can paint, read and compare with a picture. */
export class Canvas {
  readonly size: Size;
  /** The part that is painted and read. The bitmap ends where it does. */
  readonly area: Window;
  /** The value with a 1 in every plane. */
  readonly ones: number;
  /** The bits of a value that are sure to count. On a bitmap that is deeper than the display, the others are open. */
  readonly sureBits: number;
  /** Whether the sources say what the bitmap holds at this point. */
  #determined: boolean;

  constructor(
    private readonly t: Trial,
    readonly bitmap: number,
    area: Area,
    readonly planes: number,
    readonly kind: "frame" | "zeroed" | "uncleared" = "uncleared",
  ) {
    this.size = sizeFor(area);
    this.area = windowOf(area);
    this.ones = 2 ** planes - 1;
    this.sureBits = this.ones & 2 ** t.hardware.planes - 1;
    this.#determined = kind === "zeroed";
  }

  get blank(): Picture {
    return Picture.of(this.area);
  }

  /** Reads the area, or a window whose pixels are then counted from its corner. If another bitmap is current, say which. */
  async read(current: Canvas = this, window?: Window): Promise<Picture> {
    const pixels = await this.#pixelsIn(window ?? this.area, current);
    return window ? new Picture(window, pixels) : Picture.of(this.area, pixels);
  }

  async #pixelsIn(window: Window, current: Canvas): Promise<Uint32Array> {
    const { t } = this;
    if (t.has("host.pixels")) return await readInBands(window, (band) => t.host.pixels(this.bitmap, band), MOST_SHOWN);
    if (this.kind === "frame") throw new Unsupported("needs host.pixels, to see a frame");
    if (!t.has("readPixels")) throw new Unsupported("needs read_pixels or host.pixels");
    if (current !== this) await t.gpr.setBitmap(this.bitmap);
    const pixels = await readInBands(window, (band) => t.gpr.readPixels(band));
    if (current !== this) await t.gpr.setBitmap(current.bitmap);
    return pixels;
  }

  async expect(expected: Picture, complaint: string, current: Canvas = this): Promise<void> {
    expectPicture(this.t, await this.read(current), expected, complaint);
  }

  /** Paints the current bitmap, and reads what it really holds, so that a fault in painting fails no other rule. */
  async backdrop(seed: number): Promise<Picture> {
    await this.paint(seed);
    const picture = await this.read();
    if (this.#determined) this.t.incidental(picture.pixels);
    return picture;
  }

  /** Paints the current bitmap with a pattern, or its complement. Without write_pixels, the pattern is stripes. */
  async paint(seed: number, inverted = false): Promise<void> {
    if (seed === 0) return;
    const { t, t: { gpr }, area } = this;
    const flip = inverted ? this.ones : 0;
    const valueOf = (stripe: number): number => ((seed < 256 ? seed : scramble(seed, stripe, 0)) & this.ones) ^ flip;
    await t.tolerate(async () => {
      if (this.kind !== "frame" && t.has("writePixels")) {
        await writePicture(t, pattern(area, seed, this.ones, inverted).movedTo(area));
        this.#determined = true;
      } else if (t.has("setFillValue", "rectangle")) {
        for (const stripe of range(seed < 256 ? 1 : 4)) {
          const skipped = Math.floor(area.width * stripe / 4);
          await gpr.setFillValue(valueOf(stripe));
          await gpr.rectangle({ ...area, x: area.x + skipped, width: area.width - skipped });
        }
      } else if (t.has("setDrawValue", "move", "line")) {
        for (const row of range(area.height)) {
          await gpr.setDrawValue(valueOf(row));
          await gpr.move(area.x, area.y + row);
          await gpr.line(area.x + area.width - 1, area.y + row);
        }
      } else if (t.has("clear")) await gpr.clear(valueOf(0));
      else throw new Unsupported("needs write_pixels, rectangle, line or clear");
    });
  }

  /** Makes a new bitmap, which is current, all zeros. */
  async zero(): Promise<void> {
    if (this.kind !== "zeroed") await this.paint(255, true);
  }

  async setAttributes({ clip, origin, mask, ops }: DrawingAttributes): Promise<void> {
    const { gpr } = this.t;
    if (clip) {
      await gpr.setClipWindow(clip);
      await gpr.setClippingActive(true);
    }
    if (origin) {
      // Whether the origin moves the clip window is open, and direct mode starts with clipping on.
      await this.stopClipping();
      await gpr.setCoordinateOrigin(origin);
    }
    if (mask !== undefined) await gpr.setPlaneMask(mask & this.ones);
    if (!ops) return;
    for (const plane of range(this.planes)) await gpr.setRasterOp(plane, ops[plane]);
  }

  /** Whether read_pixels obeys these attributes is open, so they are reset before anything is read. */
  async resetAttributes({ clip, origin, mask, ops }: DrawingAttributes): Promise<void> {
    if (clip) await this.t.gpr.setClippingActive(false);
    if (origin) await this.t.gpr.setCoordinateOrigin(ZERO);
    await this.setAttributes({ mask: mask === undefined ? undefined : this.ones, ops: ops?.map(() => 3) });
  }

  /** Sets the attributes, acts, and resets them. */
  async withAttributes(attributes: DrawingAttributes, action: () => unknown): Promise<void> {
    await this.setAttributes(attributes);
    await action();
    await this.resetAttributes(attributes);
  }

  async stopClipping(): Promise<void> {
    if (this.t.has("setClippingActive")) await requireUnclipped(this.t);
  }
}

/** Clipping starts on in direct mode, and how it starts with no display is open. */
export async function requireUnclipped(t: Trial): Promise<void> {
  if (t.mode === "direct" || (t.mode === "no_display" && t.has("setClippingActive"))) {
    await t.gpr.setClippingActive(false);
  }
}

/** For set-up that is only inferred to work, in a rule of a higher level. */
export async function ifAllowed<T>(t: Trial, what: string, action: () => T | Promise<T>): Promise<T> {
  // The refusal of an earlier call that is still queued is a miss, and must not be excused below.
  await t.settle();
  try {
    const result = await action();
    await t.settle();
    return result;
  } catch (error) {
    throw error instanceof Refused ? new Unsupported(`needs ${what}`) : error;
  }
}

/** Whether the cursor starts active is open, so it is hidden before a look at the screen, unless the rule has set it. */
export async function hideCursor(t: Trial): Promise<void> {
  const isUnset = t.latestOf("init", "terminate", "setCursorActive") === "init";
  if (!isUnset || t.mode === "no_display") return;
  if (t.mode === "frame") return await hideCursorInFrame(t);
  if (t.has("setCursorActive")) await t.tolerate(() => t.gpr.setCursorActive(false));
}

/** In a frame, a program can count only on moving the cursor. */
async function hideCursorInFrame(t: Trial): Promise<void> {
  const isActive = async (): Promise<boolean | undefined> =>
    t.has("inqCursor") ? (await t.tolerate(() => t.gpr.inqCursor()))?.active : undefined;
  if (await isActive() === false) return;
  if (t.has("setCursorActive")) await t.tolerate(() => t.gpr.setCursorActive(false));
  const isStillActive = await isActive();
  if (isStillActive) throw new Excused("needs a cursor that can be hidden in a frame");
  if (isStillActive === undefined && t.has("setCursorPosition")) {
    await t.tolerate(() => t.gpr.setCursorPosition({ x: 0x7fff, y: 0x7fff }));
  }
}

const initialKinds: Partial<Record<Mode, Canvas["kind"]>> = { frame: "frame", borrow: "zeroed" };

/** Calls init, and no more. The unit is 1: the display's number, and also the stream of the window that exists at boot. */
export async function init(t: Trial, area: Area = t.stage, unit = 1, planes = t.hardware.planes): Promise<Canvas> {
  const bitmap = await t.gpr.init(t.mode, unit, sizeFor(area), planes - 1);
  if (t.knowledge.mustHideCursor) await t.tolerate(() => t.gpr.setCursorActive(false));
  return new Canvas(
    t,
    bitmap,
    area,
    planes,
    initialKinds[t.mode],
  );
}

export async function acquire(t: Trial): Promise<void> {
  if (t.mode === "direct" && t.has("acquireDisplay")) t.incidental(await t.gpr.acquireDisplay());
}

export async function release(t: Trial): Promise<void> {
  if (t.mode === "direct" && t.has("acquireDisplay")) await t.gpr.releaseDisplay();
}

/** Starts a session that is ready to draw. */
export async function start(t: Trial, area: Area = t.stage, unit = 1, planes = t.hardware.planes): Promise<Canvas> {
  const canvas = await init(t, area, unit, planes);
  await acquire(t);
  // Some implementations hide the cursor only while the display is acquired, so try again now.
  if (t.knowledge.mustHideCursor && t.mode === "direct") await t.tolerate(() => t.gpr.setCursorActive(false));
  return canvas;
}

export function startAgain(t: Trial, area: Area = t.stage): Promise<Canvas> {
  return ifAllowed(t, "init after terminate", () => start(t, area));
}

/** Makes a bitmap in main memory, with a new attribute block unless one is given. */
export async function allocate(t: Trial, area: Area, planes: number, attributes?: number): Promise<Canvas> {
  const block = attributes ?? await t.gpr.allocateAttributeBlock();
  const bitmap = await t.gpr.allocateBitmap(sizeFor(area), planes - 1, block);
  return new Canvas(t, bitmap, area, planes, "zeroed");
}

/** Makes a bitmap in main memory and makes it current. */
export async function allocateCurrent(t: Trial, area: Area, planes: number, attributes?: number): Promise<Canvas> {
  const canvas = await allocate(t, area, planes, attributes);
  await t.gpr.setBitmap(canvas.bitmap);
  return canvas;
}

/** Starts a session in which the current bitmap's attribute block is known, with or without the inquiry for it. */
export async function startWithBlock(t: Trial): Promise<{ canvas: Canvas; block: number }> {
  const canvas = await start(t);
  if (t.has("attributeBlock")) return { canvas, block: await t.gpr.attributeBlock(canvas.bitmap) };
  const block = await t.gpr.allocateAttributeBlock();
  if (!t.has("setAttributeBlock")) {
    return { canvas: await allocateCurrent(t, canvas.area, canvas.planes, block), block };
  }
  await t.gpr.setAttributeBlock(block);
  return { canvas, block };
}

/** Fills a window of the current bitmap by whichever routine there is. */
export async function fill(t: Trial, window: Window, value: number): Promise<void> {
  if (t.has("setFillValue", "rectangle")) {
    await t.gpr.setFillValue(value);
    await t.gpr.rectangle(window);
  } else if (t.mode !== "frame" && t.has("writePixels")) {
    await writePicture(t, Picture.of(window).fill(window, value));
  } else {
    await t.gpr.setDrawValue(value);
    for (const row of range(window.height)) {
      await t.gpr.move(window.x, window.y + row);
      // There and back, in case lines leave out their last pixel.
      for (const x of [window.x + window.width - 1, window.x]) await t.gpr.line(x, window.y + row);
    }
  }
}

/** Fills a window with a value that differs from all that it held, and checks the whole bitmap. */
export async function expectDrawable(t: Trial, canvas: Canvas, window: Window, complaint: string): Promise<void> {
  await fill(t, canvas.area, 0);
  await fill(t, window, canvas.sureBits);
  await canvas.expect(canvas.blank.fill(window, canvas.sureBits), complaint);
}
