import type { ObscuredOption, Size, Window } from "../../contract/types.ts";
import { fc } from "../../packages/fast_check.ts";
import { fitted, grown, minus, placed, plus, range, shifted, sizeFor, whole, ZERO } from "../../runner/geometry.ts";
import { expectPicture, Picture } from "../../runner/picture.ts";
import { type Heading, rule, type RunnableRule } from "../../runner/rule.ts";
import type { Trial } from "../../runner/trial.ts";
import { keystroke, requireKeyCounted } from "../input/events.ts";
import { twoWindows } from "../modes/windows.ts";
import { between, clipsIn, listOf, STAGE } from "../support/arbitraries.ts";
import { acquire, allocateCurrent, type Canvas, fill, init, release, start } from "../support/canvas.ts";
import { refusal } from "../support/refusal.ts";
import { COVER, FIRST, screenChanges } from "../support/screen.ts";
import { expectHeld } from "./acquiring.ts";

const optionPage = { level: "manual", source: "set_obscured_opt page (SR10.4.1)", modes: ["direct"] } as const;
const listPage = { level: "manual", source: "inq_vis_list page (SR10.4)", modes: ["direct"] } as const;
const SIZE = { width: FIRST.width, height: FIRST.height };
/** More rectangles than the edges of twelve covers can cut a window into. */
const PLENTY = 700;
/** Leaves room on every screen for covers that stick out of the window. */
const LARGEST_WINDOW: Size = { width: 780, height: 780 };

function windowOn(stage: Window): Window {
  const size = sizeFor(fitted(stage, LARGEST_WINDOW));
  return placed(size, {
    x: Math.min(FIRST.x, 10 + LARGEST_WINDOW.width - size.width),
    y: Math.min(FIRST.y, 10 + LARGEST_WINDOW.height - size.height),
  });
}

/** A session in a window that others, full of zeros, partly cover. */
async function covered(
  t: Trial,
  option?: ObscuredOption,
  over: Window[] = [COVER],
  window: Window = FIRST,
): Promise<{ canvas: Canvas; own: number; cover: number }> {
  const own = await t.host.openWindow(window);
  const canvas = await init(t, whole(window), own);
  if (option) await t.gpr.setObscuredOpt(option);
  let cover = 0;
  for (const bounds of over) {
    cover = await t.host.openWindow(bounds);
    if (t.has("host.paintWindow")) await t.host.paintWindow(cover, 0);
  }
  return { canvas, own, cover };
}

function visibleList(heading: Omit<Heading, "about">, countsUpTo: number): RunnableRule {
  return rule({
    ...heading,
    about: ["inqVisList"],
    stage: { whole: true, usual: SIZE },
    given: (stage) => ({ over: listOf(clipsIn(grown(windowOn(stage), 10)), 1, 12, 4) }),
    async body(t, { over }) {
      const window = windowOn(t.stage);
      await covered(t, "ok_if_obs", over, window);
      await acquire(t);
      const { total, windows } = await t.gpr.inqVisList(PLENTY);
      t.require(
        total === windows.length,
        `the count is ${total}, with ${windows.length} rectangles and room for ${PLENTY}`,
      );
      const area = { width: window.width + 2, height: window.height + 2 };
      const times = new Picture(area);
      for (const part of windows) times.shade(part, (_x, _y, count) => Math.min(count + 1, countsUpTo));
      const visible = new Picture(area).fill(whole(window), 1);
      for (const cover of over) visible.shade(shifted(cover, minus(ZERO, window)), () => 0);
      t.mustReach("several rectangles", total > 2);
      expectPicture(
        t,
        times,
        visible,
        "the list covers pixels this many times",
      );
    },
  });
}

export const obscuredRules: RunnableRule[] = [
  ...refusal({
    id: "direct/obscured/error",
    what: "Acquiring a covered window, by default or under error_if_obs,",
    ...optionPage,
    status: "window_obscured",
    about: ["acquireDisplay"],
    skipsUnsupportedCases: true,
    each: [{ chosen: false }, { chosen: true }],
    async body(t, refuses, { chosen }) {
      const { cover } = await covered(t, chosen ? "ok_if_obs" : undefined);
      if (chosen) await t.gpr.setObscuredOpt("error_if_obs");
      await refuses(() => t.gpr.acquireDisplay());
      if (t.has("host.displayHeld")) await expectHeld(t, false);
      await t.host.closeWindow(cover);
      await acquire(t);
    },
  }),
  rule({
    id: "direct/obscured/ok",
    statement: "Under ok_if_obs, acquiring a covered window returns false, and drawing overwrites the windows on top.",
    ...optionPage,
    about: ["setObscuredOpt", "acquireDisplay"],
    async body(t) {
      await covered(t, "ok_if_obs");
      t.expect(await t.gpr.acquireDisplay(), false);
      await fill(t, whole(SIZE), 0);
      const changes = await screenChanges(t, FIRST, () => fill(t, whole(SIZE), 1));
      expectPicture(
        t,
        changes,
        changes.map(() => 1),
        "the drawing did not reach all of the window's place on the screen",
      );
    },
  }),
  rule({
    id: "direct/obscured/pop",
    statement: "Under pop_if_obs, acquiring a covered window brings it to the top.",
    ...optionPage,
    about: ["setObscuredOpt"],
    async body(t) {
      const { cover } = await covered(t, "pop_if_obs");
      t.expect(await t.gpr.acquireDisplay(), true);
      await t.gpr.releaseDisplay();
      const changes = await screenChanges(t, FIRST, () => t.host.paintWindow(cover, 1));
      expectPicture(t, changes, new Picture(FIRST), "the screen does not show the whole window");
    },
  }),
  rule({
    id: "direct/obscured/block",
    statement: "Under block_if_obs, acquiring a covered window waits until it is on top.",
    ...optionPage,
    about: ["setObscuredOpt"],
    async body(t) {
      t.need("host.popWindow");
      const { own } = await covered(t, "block_if_obs");
      const wait = await t.start(() => t.gpr.acquireDisplay());
      t.require(await wait.isWaiting(), "acquire_display returned while the window was covered");
      await t.host.popWindow(own);
      t.expect(await wait.result, true, "the result of acquire_display");
      await expectHeld(t, true);
    },
  }),
  rule({
    id: "direct/obscured/waits-report-it",
    statement:
      "Under ok_if_obs, event_wait and cond_event_wait return false for a covered window, and true once it is uncovered.",
    level: "manual",
    source: "event_wait and cond_event_wait pages (SR10.3.5)",
    about: ["eventWait", "condEventWait"],
    modes: ["direct"],
    async body(t) {
      const { cover } = await covered(t, "ok_if_obs");
      await t.gpr.enableInput("keystroke", "ab");
      await t.host.movePointer(plus(FIRST, { x: 2, y: 2 }));
      for (const key of "ab") await t.host.pressKey(key);
      await acquire(t);
      t.expect(await t.gpr.eventWait(), { ...keystroke("a"), unobscured: false });
      t.expect(await t.gpr.condEventWait(), { ...keystroke("b"), unobscured: false });
      if (!t.has("host.closeWindow")) return;
      await release(t);
      await t.host.closeWindow(cover);
      for (const key of "ab") await t.host.pressKey(key);
      await acquire(t);
      t.expect(await t.gpr.eventWait(), { ...keystroke("a"), unobscured: true });
      t.expect(await t.gpr.condEventWait(), { ...keystroke("b"), unobscured: true });
    },
  }),
  ...refusal({
    id: "direct/obscured/during-wait",
    what: "By default, an event_wait during which the window is covered",
    ...optionPage,
    status: "window_obscured",
    about: ["eventWait"],
    async body(t, refuses) {
      t.need("host.pressKey");
      await start(t, SIZE, await t.host.openWindow(FIRST));
      await t.gpr.enableInput("keystroke", "a");
      await t.host.movePointer(plus(FIRST, { x: 2, y: 2 }));
      await t.host.pressKey("a");
      await t.gpr.eventWait();
      const wait = await t.start(() => t.gpr.eventWait());
      await wait.isWaiting();
      await t.host.openWindow(COVER);
      await t.host.pressKey("a");
      await requireKeyCounted(wait);
      await refuses(() => wait.result);
    },
  }),
  rule({
    id: "direct/visible/whole",
    statement: "The visible list of an uncovered window is the whole window, at (0, 0).",
    ...listPage,
    about: ["inqVisList"],
    async body(t) {
      await start(t, SIZE, await t.host.openWindow(FIRST));
      t.expect(await t.gpr.inqVisList(5), { total: 1, windows: [whole(SIZE)] });
    },
  }),
  visibleList({
    id: "direct/visible/covers",
    statement: "The rectangles of the visible list cover exactly the uncovered part of the window.",
    ...listPage,
  }, 1),
  visibleList({
    id: "direct/visible/tiles",
    statement: "The rectangles of the visible list tile the uncovered part of the window, with no overlap.",
    ...listPage,
    level: "inferred",
    source: "inq_vis_list page (SR10.4) has programs draw once for each, which an overlap would spoil under XOR",
  }, Infinity),
  rule({
    id: "direct/visible/count",
    statement: "inq_vis_list stores no more rectangles than there is room for, but counts them all.",
    ...listPage,
    about: ["inqVisList"],
    each: [1, 3].map((capacity) => ({ capacity, bars: 1 })),
    given: { capacity: fc.oneof(between(1, 130), between(1, 1100)), bars: between(1, 10) },
    async body(t, { capacity, bars }) {
      const grid = range(bars).flatMap((index) => [
        { ...FIRST, x: FIRST.x + 2 + 3 * index, width: 1 },
        { ...FIRST, y: FIRST.y + 2 + 2 * index, height: 1 },
      ]);
      await covered(t, "ok_if_obs", grid);
      await acquire(t);
      const all = await t.gpr.inqVisList(PLENTY);
      const some = await t.gpr.inqVisList(capacity);
      const parts = (bars + 1) ** 2;
      t.require(all.total >= parts, `the window shows in ${parts} parts, but the count is ${all.total}`);
      t.expect(some.total, all.total, "the count");
      t.expect(some.windows.length, Math.min(capacity, all.total), "the number of rectangles stored");
    },
  }),
  rule({
    id: "direct/most-recently-current",
    statement: "While a memory bitmap is current, acquire_display goes to the window that was current last.",
    level: "manual",
    source: "Guide §3.6; acquire_display and set_obscured_opt pages (SR10.4.1)",
    about: ["acquireDisplay"],
    modes: ["direct"],
    each: [{ chosen: 0 }, { chosen: 1 }],
    async body(t, { chosen }) {
      const { canvases } = await twoWindows(t);
      for (const index of [1 - chosen, chosen]) {
        await t.gpr.setBitmap(canvases[index].bitmap);
        await t.gpr.setObscuredOpt("ok_if_obs");
      }
      await t.host.openWindow(COVER);
      await allocateCurrent(t, STAGE, 1);
      t.expect(await t.gpr.acquireDisplay(), chosen === 1);
    },
  }),
];
