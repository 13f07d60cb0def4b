import type { CallKey } from "../../contract/routines.ts";
import { placed, plus, range, shifted, sizeFor, whole, ZERO } from "../../runner/geometry.ts";
import { expectPicture, Picture } from "../../runner/picture.ts";
import { type Citation, rule, type RunnableRule } from "../../runner/rule.ts";
import type { Trial } from "../../runner/trial.ts";
import { blts } from "../blt/operations.ts";
import { positions, STAGE, windowsIn } from "../support/arbitraries.ts";
import { allocateCurrent, expectDrawable, fill, start } from "../support/canvas.ts";
import { nameOf, slugOf } from "../support/operation.ts";
import { refusal } from "../support/refusal.ts";
import {
  coverAndUncover,
  expectScreen,
  expectScreenUnchanged,
  FIRST,
  markedWindow,
  screen,
  screenChanges,
} from "../support/screen.ts";

const DOT = { x: 1, y: 1, width: 1, height: 1 };
const MARK = { x: 3, y: 2, width: 20, height: 15 };

/** The same call must work on a memory bitmap in the same session. */
function notOnFrames(
  key: CallKey,
  what: string,
  evidence: Citation,
  call: (t: Trial, bitmap: number) => unknown,
): RunnableRule[] {
  return refusal({
    id: `modes/frame/${slugOf({ key })}`,
    what,
    ...evidence,
    status: "illegal_for_frame",
    about: [key],
    modes: ["frame"],
    async body(t, refuses) {
      const frame = await start(t);
      await refuses(() => call(t, frame.bitmap));
      if (t.has("allocateAttributeBlock", "allocateBitmap", "setBitmap")) {
        await call(t, (await allocateCurrent(t, STAGE, 1)).bitmap);
      } else await fill(t, DOT, 1);
    },
  });
}

const guide = { level: "guide", source: "Guide §2.2.3" } as const;
const page = (source: string): Citation => ({ level: "manual", source });

async function frameShows(t: Trial): Promise<boolean> {
  const shown = await screen(t, FIRST);
  return shown.at(MARK.x, MARK.y) !== shown.at(0, 0);
}

export const frameRules: RunnableRule[] = [
  ...notOnFrames("readPixels", "Reading a frame's pixels", guide, ({ gpr }) => gpr.readPixels(DOT)),
  ...notOnFrames("writePixels", "write_pixels on a frame", guide, ({ gpr }) => gpr.writePixels([1], DOT)),
  ...notOnFrames(
    "inqBitmapPointer",
    "Asking for a pointer to a frame",
    guide,
    ({ gpr }, bitmap) => gpr.inqBitmapPointer(bitmap),
  ),
  ...notOnFrames(
    "setClipWindow",
    "A clip window on a frame",
    page("set_clip_window page (SR10.4)"),
    ({ gpr }) => gpr.setClipWindow(DOT),
  ),
  ...notOnFrames(
    "setClippingActive",
    "Switching clipping on for a frame",
    page("set_clipping_active page (SR10.3)"),
    ({ gpr }) => gpr.setClippingActive(true),
  ),
  ...notOnFrames(
    "setCoordinateOrigin",
    "A coordinate origin on a frame",
    page("set_coordinate_origin page (SR10.3.5)"),
    ({ gpr }) => gpr.setCoordinateOrigin({ x: 1, y: 1 }),
  ),
  ...blts.flatMap((blt) =>
    refusal({
      id: `modes/frame/${slugOf(blt)}`,
      what: `${nameOf(blt)} from a frame, under an op that reads the source,`,
      ...guide,
      status: "illegal_for_frame",
      about: [blt.key],
      modes: ["frame"],
      each: range(16).filter((op) => op % 5 !== 0).flatMap((op) => [{ op, toFrame: true }, { op, toFrame: false }]),
      async body(t, refuses, { op, toFrame }) {
        const frame = await start(t);
        const memory = await allocateCurrent(t, STAGE, frame.planes);
        if (toFrame) await t.gpr.setBitmap(frame.bitmap);
        if (t.has("setRasterOp")) await frame.setAttributes({ ops: range(8).map(() => op) });
        await blt.call(t, memory.bitmap, DOT, ZERO, { from: 0, to: 0 });
        await refuses(() => blt.call(t, frame.bitmap, DOT, ZERO, { from: 0, to: 0 }));
      },
    })
  ),
  rule({
    id: "modes/frame/memory-bitmaps-usable",
    statement: "In a frame session, a memory bitmap can be clipped, drawn on and read like any other.",
    level: "manual",
    source: "set_clip_window page (SR10.4); read_pixels page (SR10.4.1); terminate page (SR10.3.5)",
    about: ["allocateBitmap", "readPixels"],
    modes: ["frame"],
    given: { clip: windowsIn(STAGE) },
    async body(t, { clip }) {
      const canvas = await allocateCurrent(t, STAGE, (await start(t)).planes);
      await canvas.withAttributes({ clip }, () => fill(t, whole(STAGE), 1));
      const actual = new Picture(STAGE, await t.gpr.readPixels(whole(STAGE)));
      expectPicture(t, actual, canvas.blank.fill(clip, 1), "the memory bitmap does not hold what was drawn");
    },
  }),
  rule({
    id: "modes/frame/scrolls",
    statement: "A frame may be larger than its window, and the user can scroll the window over it.",
    ...guide,
    about: ["init"],
    modes: ["frame"],
    given: { corner: positions(0, 700), mark: windowsIn(STAGE) },
    async body(t, { corner, mark }) {
      const stream = await t.host.openWindow(FIRST);
      await start(t, sizeFor(placed(FIRST, plus(corner, { x: 9, y: 9 }))), stream);
      await fill(t, placed(FIRST, corner), 0);
      await t.host.scrollFrame(stream, corner);
      const changes = await screenChanges(t, FIRST, () => fill(t, shifted(mark, corner), 1));
      expectPicture(
        t,
        changes,
        new Picture(FIRST).fill(mark, 1),
        "the window does not show the part that was scrolled to",
      );
      const step = { x: 5, y: 3 };
      const kept = { width: FIRST.width - step.x, height: FIRST.height - step.y };
      const before = await screen(t, placed(kept, plus(FIRST, step)));
      await t.host.scrollFrame(stream, plus(corner, step));
      await expectScreen(t, placed(kept, FIRST), before, "the picture did not move as the window was scrolled");
    },
  }),
  rule({
    id: "modes/frame/larger-than-screen",
    statement: "A frame can be 1500 x 1200, and drawn on out to its far corner.",
    level: "inferred",
    source:
      "Guide §2.2.3 calls it a virtual display; set_cursor_position page (SR10.3.5) lets its coordinates reach 32767",
    about: ["init"],
    modes: ["frame"],
    async body(t) {
      const corner = placed(STAGE, { x: 1500 - STAGE.width, y: 1200 - STAGE.height });
      await expectDrawable(t, await start(t, corner), shifted(MARK, corner), "the frame does not hold what was drawn");
    },
  }),
  rule({
    id: "modes/frame/redrawn",
    statement: "The Display Manager redraws a frame that has been covered.",
    ...guide,
    about: ["init"],
    modes: ["frame"],
    given: { mark: windowsIn(whole(FIRST)) },
    async body(t, { mark }) {
      await markedWindow(t, mark);
      await expectScreenUnchanged(t, FIRST, () => coverAndUncover(t), "the frame did not come back as it was");
      if (!t.has("clear")) return;
      await t.gpr.clear(1);
      await fill(t, mark, 0);
      await expectScreenUnchanged(
        t,
        FIRST,
        () => coverAndUncover(t),
        "the frame did not come back as it was after its clear",
      );
    },
  }),
  rule({
    id: "modes/frame/kept-or-deleted",
    statement: "terminate leaves a frame's picture in the pad, unless it is asked to delete it.",
    level: "manual",
    source: "Guide §2.2.3; terminate page (SR10.3.5)",
    about: ["terminate"],
    modes: ["frame"],
    each: [{ deleteDisplay: false }, { deleteDisplay: true }],
    async body(t, { deleteDisplay }) {
      await markedWindow(t, MARK);
      await t.gpr.terminate(deleteDisplay);
      t.expect(await frameShows(t), !deleteDisplay, "whether the picture still shows");
    },
  }),
  rule({
    id: "modes/frame/deleted-after-blt",
    statement: "terminate always deletes a frame that has had a BLT from memory since it was last cleared.",
    level: "manual",
    source: "terminate page (SR10.3.5)",
    about: ["terminate", "pixelBlt", "clear"],
    modes: ["frame"],
    each: [{ clears: false }, { clears: true }],
    async body(t, { clears }) {
      const { canvas } = await markedWindow(t, MARK);
      const memory = await allocateCurrent(t, STAGE, canvas.planes);
      await t.gpr.setBitmap(canvas.bitmap);
      await t.gpr.pixelBlt(memory.bitmap, DOT, DOT);
      if (clears) await t.gpr.clear(0);
      await fill(t, MARK, 1);
      await t.gpr.terminate(false);
      t.expect(await frameShows(t), clears, "whether the picture still shows");
    },
  }),
];
