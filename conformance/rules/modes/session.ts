import { findRoutine, routines } from "../../contract/routines.ts";
import type { Window } from "../../contract/types.ts";
import { whole } from "../../runner/geometry.ts";
import { expectPicture, Picture } from "../../runner/picture.ts";
import { LEAST_ROOM } from "../../runner/granted_size.ts";
import { rule, type RunnableRule } from "../../runner/rule.ts";
import type { Trial } from "../../runner/trial.ts";
import { listOf, sizesUpTo, STAGE, windowsIn } from "../support/arbitraries.ts";
import { expectDrawable, fill, init, release, start } from "../support/canvas.ts";
import { refusal } from "../support/refusal.ts";
import { callWithSamples } from "../support/samples.ts";
import { expectScreenUnchanged, placeOnScreen, screenChanges } from "../support/screen.ts";
import { borrowed, onScreen } from "../support/settings.ts";

const needingSession = routines.filter(({ group, key }) => group === "gpr" && key !== "init" && key !== "inqConfig");

/** Draws a closed loop of upright and level lines, whose pixels are not open, and adds it to the picture. */
async function outline(t: Trial, window: Window, picture: Picture): Promise<Picture> {
  const { x: left, y: top, width, height } = window;
  if (width < 2 || height < 2) return picture;
  const right = left + width - 1;
  const bottom = top + height - 1;
  const value = picture.at(left, top) ^ 1;
  await t.gpr.setDrawValue(value);
  await t.gpr.move(left, top);
  for (const [x, y] of [[right, top], [right, bottom], [left, bottom], [left, top]]) await t.gpr.line(x, y);
  return picture.paint(window, (x, y, old) => x === left || x === right || y === top || y === bottom ? value : old);
}

export const sessionRules: RunnableRule[] = [
  rule({
    id: "modes/same-picture",
    chapter: 1,
    statement: "One program draws the same pixels on every display and in every mode, with only init's mode changed.",
    level: "manual",
    source: "Guide §1.2; line page (SR10.3); header (summary only)",
    about: ["init"],
    given: (stage) => ({ windows: listOf(windowsIn(stage), 1, 3) }),
    async body(t, { windows }) {
      const canvas = await start(t);
      let expected = canvas.blank;
      for (const [index, window] of [t.stage, ...windows].entries()) {
        await fill(t, window, index % 2);
        expected = expected.fill(window, index % 2);
      }
      if (t.has("setDrawValue", "move", "line")) expected = await outline(t, windows[0], expected);
      await canvas.expect(expected, "the picture is not the one that the program draws");
    },
  }),
  rule({
    id: "modes/init/current",
    statement: "The bitmap that init makes is the current bitmap.",
    level: "guide",
    source: "Guide §3.3.4, §3.4",
    about: ["init", "inqBitmap"],
    async body(t) {
      const { bitmap } = await init(t);
      t.expect(await t.gpr.inqBitmap(), bitmap);
    },
  }),
  rule({
    id: "modes/init/size",
    statement: "The initial bitmap has the size that the program chose, if that fits.",
    level: "guide",
    source: "Guide §3.3.4",
    about: ["init", "inqBitmapDimensions"],
    stage: { usual: LEAST_ROOM, room: "promised", whole: true },
    given: (stage) => ({ size: sizesUpTo(stage) }),
    async body(t, { size }) {
      const { bitmap, planes } = await init(t, size);
      t.expect(await t.gpr.inqBitmapDimensions(bitmap), t.mode === "frame" ? { size } : { size, hiPlane: planes - 1 });
    },
  }),
  rule({
    id: "modes/init/drawable",
    statement: "An initial bitmap of any size that fits can be drawn on, out to its far corner.",
    level: "guide",
    source: "Guide §3.3.1, §3.3.4",
    about: ["init"],
    stage: { room: "promised", thorough: true },
    share: 0.5,
    given: (stage) => ({ mark: windowsIn(stage) }),
    async body(t, { mark }) {
      await expectDrawable(t, await start(t), mark, "the bitmap does not hold what was drawn");
    },
  }),
  rule({
    id: "modes/init/top-left",
    statement:
      "A displayed initial bitmap lies at the top left of its screen or window, and drawing on it changes nothing beyond it.",
    level: "guide",
    source: "Guide §3.2, §3.3.4",
    about: ["init"],
    modes: onScreen,
    given: { mark: windowsIn(STAGE) },
    async body(t, { mark }) {
      const view = await placeOnScreen(t, { width: STAGE.width + 4, height: STAGE.height + 4 });
      await start(t);
      await fill(t, whole(STAGE), 0);
      const changes = await screenChanges(t, view, () => fill(t, mark, 1));
      expectPicture(t, changes, new Picture(view).fill(mark, 1), "other pixels of the screen changed than were drawn");
    },
  }),
  rule({
    id: "modes/init/after-terminate",
    statement: "After terminate, init starts a new session with default attributes.",
    level: "inferred",
    source: "gnuplot does it; terminate page (SR10.3.5)",
    about: ["terminate", "init"],
    given: { mark: windowsIn(STAGE) },
    async body(t, { mark }) {
      await start(t);
      if (t.has("setPlaneMask")) await t.gpr.setPlaneMask(0);
      await release(t);
      await t.gpr.terminate(true);
      await expectDrawable(t, await start(t), mark, "the second session did not draw as a first one does");
    },
  }),
  rule({
    id: "modes/no-display/bypasses-screen",
    statement: "A no-display session changes nothing on the screen.",
    level: "guide",
    source: "Guide §2.2.4",
    about: ["init"],
    modes: ["no_display"],
    async body(t) {
      await expectScreenUnchanged(t, whole(t.hardware.visible), async () => {
        await start(t);
        await fill(t, whole(STAGE), 1);
      }, "the screen changed");
    },
  }),
  ...refusal({
    id: "modes/before-init",
    what: "Before init, every routine but inq_config",
    level: "inferred",
    source: "init page (SR10.4.1) forbids it, but does not say what happens",
    status: "not_initialized",
    about: ["init"],
    skipsUnsupportedCases: true,
    each: needingSession.map(({ name }) => ({ routine: name })),
    async body(t, refuses, { routine }) {
      await refuses(() => callWithSamples(t, findRoutine(routine)!));
      await init(t);
    },
  }),
  ...refusal({
    id: "modes/after-terminate",
    what: "After terminate, a call that needs a session",
    level: "inferred",
    source: "terminate page (SR10.3.5) leaves nothing valid, but does not say what a call then does",
    status: "not_initialized",
    about: ["terminate"],
    skipsUnsupportedCases: true,
    each: ["move", "clear", "rectangle", "inq_bitmap", "set_bitmap", "inq_bitmap_dimensions"].map((routine) => ({
      routine,
    })),
    async body(t, refuses, { routine }) {
      const { bitmap } = await start(t);
      await callWithSamples(t, findRoutine(routine)!, { bitmap });
      await release(t);
      await t.gpr.terminate(false);
      await refuses(() => callWithSamples(t, findRoutine(routine)!, { bitmap }));
    },
  }),
  ...refusal({
    id: "modes/init/repeated",
    what: "A second init that is not for another window",
    level: "inferred",
    source: "Guide §3.6 allows it only for other windows; the meaning of already_initialized in Apollo's message table",
    status: "already_initialized",
    about: ["init"],
    modes: [...borrowed, "direct", "frame"],
    each: ([null, "borrow", "no_display"] as const).map((again) => ({ again })),
    async body(t, refuses, { again }) {
      if (again && !t.knowledge.modes.includes(again)) return;
      await init(t);
      await refuses(() => t.gpr.init(again ?? t.mode, 1, STAGE, 0));
    },
  }),
];
