import { LARGEST_BITMAP } from "../../contract/displays.ts";
import type { CallKey } from "../../contract/routines.ts";
import type { Size } from "../../contract/types.ts";
import { fc } from "../../packages/fast_check.ts";
import { placed, whole } from "../../runner/geometry.ts";
import { expectPicture, Picture } from "../../runner/picture.ts";
import { smaller } from "../../runner/granted_size.ts";
import { rule, type RunnableRule } from "../../runner/rule.ts";
import type { Trial } from "../../runner/trial.ts";
import { characters, positions, printable, sizesUpTo, STAGE, windowsIn } from "../support/arbitraries.ts";
import { acquire, allocateCurrent, type Canvas, fill, init, release, start } from "../support/canvas.ts";
import { FIRST, screenChanges, SECOND, stageOnScreen, windowAt } from "../support/screen.ts";
import { windowed } from "../support/settings.ts";

const MARGIN = 20;

/** A session in two windows, of which the second is current. */
export async function twoWindows(t: Trial): Promise<{ canvases: Canvas[]; streams: number[] }> {
  const streams = [await t.host.openWindow(FIRST), await t.host.openWindow(SECOND)];
  return { streams, canvases: [await init(t, STAGE, streams[0]), await init(t, STAGE, streams[1])] };
}

const oversized = {
  about: ["init", "inqBitmapDimensions"] satisfies CallKey[],
  modes: ["direct"] as const,
  given: { size: fc.oneof(sizesUpTo({ width: 90, height: 70 }), sizesUpTo(LARGEST_BITMAP)) },
};

async function grantedInWindow(t: Trial, size: Size): Promise<Size> {
  const { bitmap } = await init(t, size, await t.host.openWindow(FIRST));
  t.mustReach("a request larger than the window", size.width > FIRST.width);
  return (await t.gpr.inqBitmapDimensions(bitmap)).size;
}

export const windowRules: RunnableRule[] = [
  rule({
    id: "modes/direct/no-larger-than-window",
    statement: "A direct-mode bitmap that is asked for larger than its window is cut down to it.",
    level: "inferred",
    source: "set_bitmap_dimensions page (SR10.3) says only that a small window may give a smaller size",
    ...oversized,
    async body(t, { size }) {
      t.expect(await grantedInWindow(t, size), smaller(size, FIRST), "the size");
    },
  }),
  rule({
    id: "modes/direct/oversized",
    statement:
      "A direct-mode bitmap that is asked for larger than its window has at least the window, and at most the screen.",
    level: "manual",
    source: "Guide §3.3.4; set_bitmap_dimensions page (SR10.3); set_clip_window page (SR10.4)",
    ...oversized,
    async body(t, { size }) {
      const granted = await grantedInWindow(t, size);
      const least = smaller(size, FIRST);
      const most = smaller(size, t.hardware.visible);
      for (const side of ["width", "height"] as const) {
        const complaint = `the ${side} is ${granted[side]}, but should be from ${least[side]} to ${most[side]}`;
        t.require(granted[side] >= least[side] && granted[side] <= most[side], complaint);
      }
    },
  }),
  rule({
    id: "modes/windows/pixel-for-pixel",
    statement: "Wherever a window is and however large, each pixel of its bitmap shows at the same x and y within it.",
    level: "guide",
    source: "Guide §3.2, §3.3.4",
    about: ["init"],
    modes: windowed,
    given: (stage) => ({ corner: positions(0, 1023), mark: windowsIn(stage) }),
    async body(t, { corner, mark }) {
      const stream = await t.host.openWindow(windowAt(t, corner));
      const canvas = await start(t, t.stage, stream);
      await fill(t, t.stage, 0);
      const changes = await screenChanges(t, await stageOnScreen(t, stream), () => fill(t, mark, 1));
      expectPicture(
        t,
        changes.movedTo(t.stage),
        canvas.blank.fill(mark, 1),
        "other pixels of the screen changed than were drawn",
      );
    },
  }),
  rule({
    id: "modes/windows/others-go-on",
    statement: "While a program has one window, the others still show output and take keys.",
    level: "guide",
    source: "Guide §2.2.2, §2.2.3",
    about: ["init"],
    modes: windowed,
    given: { key: printable },
    async body(t, { key }) {
      const own = await t.host.openWindow(FIRST);
      const other = await t.host.openWindow(SECOND);
      await t.host.paintWindow(other, 0);
      await init(t, STAGE, own);
      const changes = await screenChanges(t, SECOND, () => t.host.paintWindow(other, 1));
      expectPicture(t, changes, changes.map(() => 1), "the other window's output did not show");
      if (!t.has("host.pressKey", "host.movePointer", "host.inputStream", "host.readPad")) return;
      await t.host.movePointer({ x: SECOND.x + 1, y: SECOND.y + 1 });
      await t.host.pressKey(key);
      t.expect(await t.host.readPad(await t.host.inputStream(other)), key, "the other window's input pad");
    },
  }),
  rule({
    id: "modes/windows/drawn-one-at-a-time",
    statement: "Each window's init gives a bitmap of its own, and set_bitmap chooses which of them is drawn on.",
    level: "guide",
    source: "Guide §3.6",
    about: ["init", "setBitmap"],
    modes: windowed,
    given: { first: windowsIn(STAGE), second: windowsIn(STAGE) },
    async body(t, { first, second }) {
      const { canvases } = await twoWindows(t);
      const marks = [first, second];
      for (const [index, canvas] of canvases.entries()) {
        await t.gpr.setBitmap(canvas.bitmap);
        await acquire(t);
        await fill(t, whole(STAGE), 0);
        await fill(t, marks[index], 1);
        await release(t);
      }
      for (const [index, canvas] of canvases.entries()) {
        await t.gpr.setBitmap(canvas.bitmap);
        await acquire(t);
        await canvas.expect(
          canvas.blank.fill(marks[index], 1),
          `window ${index + 1} does not hold what was drawn in it`,
        );
        await release(t);
      }
    },
  }),
  rule({
    id: "modes/windows/id-starts-as-a",
    statement: "A window's id starts as the letter A.",
    level: "manual",
    source: "set_window_id page (SR10.3.5)",
    about: ["inqWindowId"],
    modes: windowed,
    async body(t) {
      await init(t);
      t.expect(await t.gpr.inqWindowId(), "A");
    },
  }),
  rule({
    id: "modes/windows/id-stored",
    statement: "inq_window_id gives the character that set_window_id was given.",
    level: "guide",
    source: "Guide §3.4",
    about: ["setWindowId", "inqWindowId"],
    modes: windowed,
    given: { id: characters },
    async body(t, { id }) {
      await init(t);
      await t.gpr.setWindowId(id);
      t.expect(await t.gpr.inqWindowId(), id);
    },
  }),
  rule({
    id: "modes/windows/most-recently-current",
    statement:
      "Each window has its own id, and while a memory bitmap is current the id calls go to the window that was current last.",
    level: "guide",
    source: "Guide §3.6",
    about: ["setWindowId", "inqWindowId"],
    modes: windowed,
    each: [{ chosen: 0 }, { chosen: 1 }],
    async body(t, { chosen }) {
      const { canvases } = await twoWindows(t);
      await t.gpr.setBitmap(canvases[1 - chosen].bitmap);
      await t.gpr.setWindowId("o");
      await t.gpr.setBitmap(canvases[chosen].bitmap);
      await allocateCurrent(t, STAGE, 1);
      await t.gpr.setWindowId("c");
      t.expect(await t.gpr.inqWindowId(), "c");
      for (const [index, { bitmap }] of canvases.entries()) {
        await t.gpr.setBitmap(bitmap);
        t.expect(await t.gpr.inqWindowId(), index === chosen ? "c" : "o");
      }
    },
  }),
  rule({
    id: "modes/windows/stay-apart",
    statement: "Drawing in one window leaves the screen around it alone.",
    level: "manual",
    source: "Guide §2.2.2; set_bitmap_dimensions page (SR10.3)",
    about: ["init", "clear"],
    modes: windowed,
    async body(t) {
      const stream = await t.host.openWindow(FIRST);
      const around = { x: FIRST.x - MARGIN, y: FIRST.y - MARGIN, width: 200 + 2 * MARGIN, height: 200 + 2 * MARGIN };
      const own = placed(FIRST, { x: MARGIN, y: MARGIN });
      await start(t, { width: 200, height: 200 }, stream);
      for (const value of [0, 1]) {
        const changes = await screenChanges(t, around, () => t.gpr.clear(value));
        expectPicture(t, changes.fill(own, 0), new Picture(around), "pixels beyond the window changed during clear");
      }
    },
  }),
];
