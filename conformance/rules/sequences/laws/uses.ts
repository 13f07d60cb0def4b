// The steps that draw, or report something that depends on the attributes. A law compares an implementation only with
// itself, so any shape will do, even one whose exact pixels are open.
import type { Gpr } from "../../../contract/implementation.ts";
import type { CallKey } from "../../../contract/routines.ts";
import type { Position, Trapezoid, Window } from "../../../contract/types.ts";
import { cornersOf, fitted, intersection, placed, range, whole, ZERO } from "../../../runner/geometry.ts";
import { Picture } from "../../../runner/picture.ts";
import { planeBehind } from "../../bitmaps/pointer.ts";
import { addLoop } from "../../fills/operations.ts";
import { writePicture } from "../../support/canvas.ts";
import { nameOf } from "../../support/operation.ts";
import { pattern, scramble } from "../../support/pattern.ts";
import { chooseFont, COMMON_LETTERS } from "./fonts.ts";
import {
  among,
  type Bitmap,
  type Call,
  type PreparedUse,
  remember,
  type Session,
  type Step,
  type Use,
} from "./session.ts";
import { setClipWindow, setCursorPattern, setTile, withinMargin } from "./settings.ts";

/** The least box in which every shape is lawful. */
const LEAST_SIDE = 5;
/** The most that is read or written in one call, each way. */
const MOST_SIDE = 256;

/** The step's window on the current bitmap. Where inferred rules count, it may be one for the bitmap as it was made. */
function boxFor(s: Session, { window, value }: Step): Window {
  const large = { ...window, width: Math.max(window.width, LEAST_SIDE), height: Math.max(window.height, LEAST_SIDE) };
  return withinMargin(large, s.inferred && value % 4 === 3 ? s.current.whole : s.current);
}

function cutDown(window: Window): Window {
  return intersection(window, placed({ width: MOST_SIDE, height: MOST_SIDE }, window));
}

async function readyToDraw(s: Session): Promise<void> {
  await s.readyToChange();
  const canBeAsked = s.t.has("inqConstraints");
  if (s.block.clipIsInDoubt && !canBeAsked && s.t.has("setClipWindow")) {
    await setClipWindow(s, withinMargin(whole(s.current.size), s.current));
  }
}

/** `corners` go round the box clockwise, from any one of them. */
type Draw = (gpr: Gpr, corners: Position[], box: Window, step: Step) => unknown;

function drawing(
  key: CallKey,
  others: CallKey[],
  draw: Draw,
  ready?: (s: Session, step: Step) => unknown,
): [string, Use] {
  return [nameOf({ key }), {
    needs: [key, ...others],
    async prepare(s, step): Promise<PreparedUse> {
      await ready?.(s, step);
      await readyToDraw(s);
      const box = boxFor(s, step);
      const corners = range(4).map((turn) => cornersOf(box)[(turn + step.pick) % 4]);
      return { call: () => draw(s.t.gpr, corners, box, step) };
    },
  }];
}

/** That each call starts the dashes afresh is only inferred, so they may have to be set again. */
function stroke(key: CallKey, draw: Draw): [string, Use] {
  return drawing(key, ["move"], draw, async ({ block, inferred }) => {
    if (!inferred && block.dashesInUse === block.settings.get("dashes")) await block.dashesInUse?.();
    block.dashesInUse = block.settings.get("dashes");
  });
}

function from(start: Position, gpr: Gpr, draw: Call): Promise<unknown> {
  return Promise.resolve(gpr.move(start.x, start.y)).then(draw);
}

function fill(key: CallKey, draw: Draw, others: CallKey[] = []): [string, Use] {
  return drawing(key, others, draw, async (s) => {
    const { tile } = s.block;
    const isUsable = tile !== s.current && (tile?.planes === 1 || tile?.planes === s.current.planes);
    if (tile && (!isUsable || s.outdated.has(s.block))) await setTile(s, isUsable ? tile : undefined);
  });
}

function centerOf({ x, y, width, height }: Window): Position {
  return { x: x + (width - 1 >> 1), y: y + (height - 1 >> 1) };
}

function radiusIn({ width, height }: Window): number {
  return Math.min(width, height) - 1 >> 1;
}

function trapezoidIn({ x, y, width, height }: Window): Trapezoid {
  return {
    top: { left: x + (width >> 1), right: x + width - 1, y },
    bottom: { left: x, right: x + width - 2, y: y + height - 1 },
  };
}

function arch(key: "splineCubicX" | "splineCubicY"): [string, Use] {
  return stroke(key, (gpr, _corners, box) => {
    const [first, topRight, last] = cornersOf(box);
    const middle = key === "splineCubicX" ? { x: centerOf(box).x, y: last.y } : { x: topRight.x, y: centerOf(box).y };
    return from(first, gpr, () => gpr[key]([middle, last]));
  });
}

/** Letters that every font has, and between them one of any code. */
function textOf({ pick, value }: Step): string {
  const [first, second] = COMMON_LETTERS;
  return [first, String.fromCharCode(value), second, first].slice(0, 4 - pick % 4).join("");
}

function ofText(key: "inqTextExtent" | "inqTextOffset"): [string, Use] {
  return [nameOf({ key }), {
    needs: [key, "loadFontFile", "setTextFont"],
    async prepare(s, step): Promise<PreparedUse> {
      await requireFont(s, step);
      return { call: () => s.t.gpr[key](textOf(step)) };
    },
  }];
}

/** Whether there is a default font is open. */
async function requireFont(s: Session, step: Step): Promise<void> {
  if (!s.block.font) await chooseFont(s, step);
}

type Copy = (gpr: Gpr, source: Bitmap, window: Window, to: Position, planes: { from: number; to: number }) => unknown;

function blt(key: CallKey, copy: Copy): [string, Use] {
  return [nameOf({ key }), {
    needs: [key],
    async prepare(s, step): Promise<PreparedUse | undefined> {
      // Only one window is acquired at a time, and a frame cannot be read.
      const readable = s.bitmaps.filter((bitmap) =>
        !s.isFrame(bitmap) && (bitmap.maker !== "init" || bitmap === s.view)
      );
      const source = among(readable, step.pick);
      if (!source) return undefined;
      if (s.isOnScreen(source)) await s.hideCursor();
      await readyToDraw(s);
      const window = withinMargin(boxFor(s, step), source);
      const to = withinMargin({ ...window, x: scramble(step.value, 0, 0), y: scramble(step.value, 1, 0) }, s.current);
      const planes = { from: step.value % source.planes, to: (step.pick >> 2) % s.current.planes };
      return { call: () => copy(s.t.gpr, source, window, { x: to.x, y: to.y }, planes), sources: [source] };
    },
  }];
}

/** Asks for the pointer only if the program does not hold it, and waits for the hardware where it must. */
async function pointerTo(s: Session, bitmap: Bitmap): Promise<NonNullable<Bitmap["held"]>> {
  const { t: { gpr }, t } = s;
  bitmap.held ??= {
    ...await gpr.inqBitmapPointer(bitmap.descriptor),
    bitOffset: bitmap.window ? await gpr.inqBmBitOffset(bitmap.descriptor) : 0,
  };
  // That main memory needs no such call is only inferred.
  if (t.has("enableDirectAccess") && (s.isOnScreen(bitmap) || !s.inferred)) await gpr.enableDirectAccess();
  return bitmap.held;
}

/** `use` is given a function for the current bitmap's pointer, which reaches plane 0 or the mapped plane. */
function throughPointer(needs: CallKey[], use: (s: Session, step: Step) => Promise<Call | undefined>): Use {
  return {
    needs: ["inqBitmapPointer", ...needs],
    async prepare(s, step): Promise<PreparedUse | undefined> {
      const { t, current } = s;
      if (s.isFrame() || current.maker === "allocateHdmBitmap") return undefined;
      if (s.isOnScreen()) {
        const mustMap = t.hardware.planes > 1 && !s.display.has("mapped plane");
        if ((mustMap && !t.has("remapColorMemory")) || (current.window && !t.has("inqBmBitOffset"))) return undefined;
        if (mustMap) await remember(s.display, "mapped plane", () => t.gpr.remapColorMemory(0));
        await s.hideCursor();
      }
      const call = await use(s, step);
      return call && { call };
    },
  };
}

async function storeWord(s: Session, { window, value }: Step): Promise<Call | undefined> {
  const { current } = s;
  if (current.window || current.size.width < 16) return undefined;
  await s.readyToChange();
  const { x, y } = fitted({ ...window, width: 16 }, current.size);
  return async () => {
    const { pointer, lineWidth } = await pointerTo(s, current);
    await s.t.host.writeWords(pointer, y * lineWidth + (x >> 4), [scramble(value, 0, 0) & 0xffff]);
  };
}

/** The plane goes to a map file, and comes back in a bitmap of its own. */
async function throughMapFile(s: Session, bitmap: Bitmap): Promise<Picture> {
  const { gpr, gmf } = s.t;
  const { size } = bitmap;
  const written = await gmf.open("plane.gmf", "overwrite");
  const { pointer, lineWidth } = await pointerTo(s, bitmap);
  await gmf.copyPlane(written, true, 0, pointer, size.width, size.height, lineWidth);
  await gmf.close(written);
  s.copiedToMapFile = size;
  const copy = await gpr.allocateBitmap(size, 0, await gpr.allocateAttributeBlock());
  const storage = await gpr.inqBitmapPointer(copy);
  const read = await gmf.open("plane.gmf", "read");
  await gmf.restorePlane(read, size.width, size.height, storage.lineWidth, storage.pointer);
  await gmf.close(read);
  return await planeBehind(s.t, storage, size);
}

/** Brings back the plane that was last copied to a map file. */
async function restoreFromMapFile(s: Session): Promise<Call | undefined> {
  const { t: { gmf }, current, current: { size } } = s;
  if (current.window || s.copiedToMapFile !== size) return undefined;
  await s.readyToChange();
  return async () => {
    const { pointer, lineWidth } = await pointerTo(s, current);
    const file = await gmf.open("plane.gmf", "read");
    await gmf.restorePlane(file, size.width, size.height, lineWidth, pointer);
    await gmf.close(file);
  };
}

export const lines: Record<string, Use> = Object.fromEntries([
  stroke("line", (gpr, [a, ...others], _box, { pick }) => {
    const { x, y } = among(others, pick >> 2)!;
    return from(a, gpr, () => gpr.line(x, y));
  }),
  stroke("polyline", (gpr, [a, b, c, d]) => from(a, gpr, () => gpr.polyline([c, b, d]))),
  stroke("multiline", (gpr, [a, b, c, d]) => gpr.multiline([a, c, b, d])),
  stroke("drawBox", (gpr, [a, , c]) => gpr.drawBox(a.x, a.y, c.x, c.y)),
  stroke("circle", (gpr, _corners, box) => gpr.circle(centerOf(box), radiusIn(box))),
  stroke("arc3p", (gpr, [a, b, c]) => from(a, gpr, () => gpr.arc3p(b, c))),
  stroke("splineCubicP", (gpr, [a, b, c]) => from(a, gpr, () => gpr.splineCubicP([b, c]))),
  arch("splineCubicX"),
  arch("splineCubicY"),
]);

export const fills: Record<string, Use> = Object.fromEntries([
  fill("rectangle", (gpr, _corners, box) => gpr.rectangle(box)),
  fill("triangle", (gpr, [a, b, c]) => gpr.triangle(a, b, c)),
  fill("trapezoid", (gpr, _corners, box) => gpr.trapezoid(trapezoidIn(box))),
  fill("multitrapezoid", (gpr, _corners, box) => gpr.multitrapezoid([trapezoidIn(box)])),
  fill("circleFilled", (gpr, _corners, box) => gpr.circleFilled(centerOf(box), radiusIn(box))),
  fill("closeFillPgon", (gpr, [a, b, c]) => addLoop(gpr, [a, b, c]).then(() => gpr.closeFillPgon()), [
    "startPgon",
    "pgonPolyline",
  ]),
]);

export const writing: Record<string, Use> = Object.fromEntries([
  drawing(
    "text",
    ["move", "loadFontFile", "setTextFont"],
    (gpr, _corners, box, step) => from({ x: box.x >> 1, y: box.y + box.height - 1 }, gpr, () => gpr.text(textOf(step))),
    requireFont,
  ),
]);

export const measuring: Record<string, Use> = Object.fromEntries([ofText("inqTextExtent"), ofText("inqTextOffset")]);

export const blts: Record<string, Use> = Object.fromEntries([
  blt("pixelBlt", (gpr, source, window, to) => gpr.pixelBlt(source.descriptor, window, to)),
  blt("bitBlt", (gpr, source, window, to, planes) => gpr.bitBlt(source.descriptor, window, planes.from, to, planes.to)),
  blt("additiveBlt", (gpr, source, window, to, planes) => gpr.additiveBlt(source.descriptor, window, planes.from, to)),
]);

export const storing: Record<string, Use> = {
  ...Object.fromEntries([drawing("clear", [], (gpr, _corners, _box, { value }) => gpr.clear(value))]),
  write_pixels: {
    needs: ["writePixels"],
    async prepare(s, step): Promise<PreparedUse | undefined> {
      if (s.isFrame()) return undefined;
      await readyToDraw(s);
      const box = cutDown(boxFor(s, step));
      const picture = pattern(box, 256 + step.value, s.ones).movedTo(box);
      return { call: () => writePicture(s.t, picture) };
    },
  },
};

export const looks: Record<string, Use> = {
  read_pixels: {
    needs: ["readPixels"],
    async prepare(s, { window }): Promise<PreparedUse | undefined> {
      if (s.isFrame()) return undefined;
      await readyToDraw(s);
      const box = cutDown(withinMargin(window, s.current));
      return { call: async () => Picture.of(box, await s.t.gpr.readPixels(box)) };
    },
  },
  "the screen": {
    needs: ["host.screen"],
    async prepare(s): Promise<PreparedUse | undefined> {
      const { t, view, cursor } = s;
      if (t.mode === "no_display" || (view.window && !view.window.bounds)) return undefined;
      if (s.outdated.has(cursor)) await setCursorPattern(s, cursor.pattern!);
      const shown = cutDown(placed(view.size, view.window?.bounds ?? ZERO));
      return { call: async () => new Picture(shown, await t.host.screen(shown)), sources: [view] };
    },
  },
  "a read through the pointer": throughPointer(["host.readWords"], (s) =>
    Promise.resolve(async () => {
      const held = await pointerTo(s, s.current);
      return await planeBehind(s.t, held, cutDown(whole(s.current.size)), 0, held.bitOffset);
    })),
  "a store through the pointer": throughPointer(["host.writeWords"], storeWord),
  "a copy to a map file": {
    ...throughPointer(
      [
        "gmf.open",
        "gmf.copyPlane",
        "gmf.restorePlane",
        "gmf.close",
        "allocateBitmap",
        "allocateAttributeBlock",
        "host.readWords",
      ],
      (s) => Promise.resolve(s.current.window ? undefined : () => throughMapFile(s, s.current)),
    ),
    isInferred: true,
  },
  "a restore from a map file": { ...throughPointer([], restoreFromMapFile), isInferred: true },
};

export const drawings: Record<string, Use> = { ...fills, ...lines, ...writing, ...blts, ...storing };
export const uses: Record<string, Use> = { ...drawings, ...measuring, ...looks };
