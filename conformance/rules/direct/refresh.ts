import { fc } from "../../packages/fast_check.ts";
import { Excused } from "../../runner/endings.ts";
import { plus, shifted, whole } from "../../runner/geometry.ts";
import { expectPicture, Picture } from "../../runner/picture.ts";
import { rule, type RunnableRule } from "../../runner/rule.ts";
import type { Trial } from "../../runner/trial.ts";
import { between, positions, windowsIn } from "../support/arbitraries.ts";
import { acquire, fill, init, release, start } from "../support/canvas.ts";
import { refusal } from "../support/refusal.ts";
import {
  COVER,
  coverAndUncover,
  expectScreen,
  FIRST,
  markedWindow,
  screen,
  screenChanges,
  windowAt,
} from "../support/screen.ts";
import { borrowed } from "../support/settings.ts";

const entryPage = { level: "manual", source: "set_refresh_entry page (SR10.4)", modes: ["direct"] } as const;
const autoPage = { level: "manual", source: "set_auto_refresh page (SR10.3.5)" } as const;
const SIZE = { width: FIRST.width, height: FIRST.height };

interface Refresh {
  unobscured: boolean;
  positionChanged: boolean;
}

/** Starts a session whose window procedure notes its calls. A first call, for the window's first showing, is open. */
async function watched(t: Trial, repaint?: () => Promise<void>): Promise<{ stream: number; calls: Refresh[] }> {
  const stream = await t.host.openWindow(FIRST);
  const calls: Refresh[] = [];
  await init(t, SIZE, stream);
  await t.gpr.setRefreshEntry((unobscured, positionChanged) => {
    calls.push({ unobscured, positionChanged });
    return repaint?.();
    // That the second procedure may be nil is inferred, like the rule that repaints.
  }, repaint ? null : () => {});
  await acquire(t);
  await release(t);
  calls.length = 0;
  return { stream, calls };
}

export const refreshRules: RunnableRule[] = [
  rule({
    id: "direct/refresh/automatic",
    statement:
      "With auto refresh, the Display Manager restores the window's picture after it has been covered or moved.",
    ...autoPage,
    about: ["setAutoRefresh"],
    modes: ["direct"],
    stage: { usual: SIZE },
    given: (stage) => ({ mark: windowsIn(stage), by: positions(1, 60) }),
    async body(t, { mark, by }) {
      const window = windowAt(t, FIRST);
      const stream = await t.host.openWindow(window);
      await start(t, t.stage, stream);
      await t.gpr.setAutoRefresh(true);
      await fill(t, t.stage, 1);
      await fill(t, mark, 0);
      await release(t);
      const view = shifted(t.stage, window);
      const picture = await screen(t, view);
      await coverAndUncover(t, view);
      await expectScreen(t, view, picture, "the picture did not come back when it was uncovered");
      if (!t.has("host.moveWindow")) return;
      const moved = windowAt(t, plus(window, by));
      await t.host.moveWindow(stream, moved);
      await expectScreen(t, shifted(t.stage, moved), picture, "the picture did not move with the window");
    },
  }),
  ...refusal({
    id: "direct/refresh/automatic-when-borrowed",
    what: "Auto refresh on a borrowed display",
    ...autoPage,
    status: "not_in_direct_mode",
    about: ["setAutoRefresh"],
    modes: borrowed,
    async body(t, refuses) {
      await start(t);
      await refuses(() => t.gpr.setAutoRefresh(true));
      await fill(t, whole({ width: 1, height: 1 }), 1);
    },
  }),
  rule({
    id: "direct/refresh/at-next-acquire",
    statement: "After a window has been uncovered, its procedure is called once: at the next acquire, and no sooner.",
    ...entryPage,
    about: ["setRefreshEntry", "acquireDisplay"],
    async body(t) {
      const { calls } = await watched(t);
      await coverAndUncover(t);
      await t.host.windowBounds(1);
      t.expect(calls, [], "the list of calls before the acquire");
      for (const _round of [1, 2]) {
        await acquire(t);
        t.expect(calls, [{ unobscured: true, positionChanged: false }], "the list of calls");
        await release(t);
      }
    },
  }),
  rule({
    id: "direct/refresh/at-end-of-wait",
    statement: "The procedure of a window that was uncovered during event_wait is called before that returns.",
    level: "inferred",
    source: "set_refresh_entry page (SR10.4) has it called at the next acquire, and event_wait acquires",
    about: ["eventWait", "setRefreshEntry"],
    modes: ["direct"],
    async body(t) {
      t.need("host.pressKey", "host.paintWindow", "host.closeWindow");
      const { calls } = await watched(t);
      await t.gpr.enableInput("keystroke", "a");
      await t.host.movePointer(plus(FIRST, { x: 2, y: 2 }));
      await acquire(t);
      const wait = await t.start(() => t.gpr.eventWait());
      t.require(await wait.isWaiting(), "event_wait returned with no event");
      await coverAndUncover(t);
      await t.host.pressKey("a");
      await wait.result;
      t.expect(calls, [{ unobscured: true, positionChanged: false }], "the list of calls");
    },
  }),
  rule({
    id: "direct/refresh/told-of-changes",
    statement:
      "A window procedure that is called after a move is told whether the window is unobscured, and whether it has moved or grown.",
    ...entryPage,
    about: ["setRefreshEntry"],
    given: { grows: fc.boolean(), by: between(1, 9), isCovered: fc.boolean() },
    async body(t, { grows, by, isCovered }) {
      const { stream, calls } = await watched(t);
      await t.gpr.setObscuredOpt("ok_if_obs");
      if (isCovered) await t.host.openWindow(COVER);
      await t.host.moveWindow(stream, grows ? { ...FIRST, width: FIRST.width + by } : shifted(FIRST, { x: by, y: 0 }));
      await acquire(t);
      // The Display Manager decides whether a move needs a redraw.
      if (calls.length === 0) throw new Excused("needs a move or a growth to call the procedure");
      t.expect(calls, [{ unobscured: !isCovered, positionChanged: true }], "the list of calls");
      if (isCovered || !t.has("host.paintWindow", "host.closeWindow")) return;
      await release(t);
      await coverAndUncover(t);
      await acquire(t);
      t.require(!calls[1]?.positionChanged, "the procedure was told of the same move again at its next call");
    },
  }),
  rule({
    id: "direct/refresh/procedure-draws",
    statement: "The window procedure may itself acquire the display, draw and release it.",
    level: "inferred",
    source: "An Apollo GIF viewer does",
    about: ["setRefreshEntry"],
    modes: ["direct"],
    given: { mark: windowsIn(whole(FIRST)) },
    async body(t, { mark }) {
      let value = 0;
      await watched(t, async () => {
        await acquire(t);
        await fill(t, whole(SIZE), 0);
        await fill(t, mark, value);
        await release(t);
      });
      await coverAndUncover(t);
      await acquire(t);
      await release(t);
      value = 1;
      const changes = await screenChanges(t, FIRST, async () => {
        await coverAndUncover(t);
        await acquire(t);
      });
      expectPicture(t, changes, new Picture(FIRST).fill(mark, 1), "the window does not show what the procedure drew");
    },
  }),
  rule({
    id: "direct/window/moved",
    statement: "After its window has moved, a direct-mode bitmap is at the window's new place.",
    level: "inferred",
    source: "Guide §3.3.4 puts the bitmap in its window; set_refresh_entry page (SR10.4) has windows move",
    about: ["acquireDisplay"],
    modes: ["direct"],
    given: { mark: windowsIn(whole(FIRST)), by: positions(-60, 60) },
    async body(t, { mark, by }) {
      const { stream } = await markedWindow(t, mark);
      await t.host.moveWindow(stream, shifted(FIRST, by));
      await acquire(t);
      await fill(t, whole(SIZE), 0);
      const changes = await screenChanges(t, shifted(FIRST, by), () => fill(t, mark, 1));
      expectPicture(t, changes, new Picture(FIRST).fill(mark, 1), "the drawing did not show at the new place");
    },
  }),
  rule({
    id: "direct/window/grown",
    statement: "If init asked for the whole display's size, the clip window grows with the window.",
    level: "manual",
    source: "set_clip_window page (SR10.4)",
    about: ["init", "inqConstraints"],
    modes: ["direct"],
    given: { by: positions(1, 40) },
    async body(t, { by }) {
      const stream = await t.host.openWindow(FIRST);
      await init(t, t.hardware.visible, stream);
      const grown = { ...FIRST, width: FIRST.width + by.x, height: FIRST.height + by.y };
      await t.host.moveWindow(stream, grown);
      await acquire(t);
      t.expect(await t.gpr.inqConstraints(), { window: whole(grown) });
    },
  }),
  rule({
    id: "direct/window/grown-drawable",
    statement: "If init asked for the whole display's size, what a window gains by growing can be drawn on.",
    level: "inferred",
    source: "set_clip_window page (SR10.4) has the clip window grow",
    about: ["init"],
    modes: ["direct"],
    share: 0.2,
    given: { by: positions(1, 40) },
    async body(t, { by }) {
      const stream = await t.host.openWindow(FIRST);
      await start(t, t.hardware.visible, stream);
      await fill(t, whole(SIZE), 0);
      await release(t);
      const grown = { ...FIRST, width: FIRST.width + by.x, height: FIRST.height + by.y };
      await t.host.moveWindow(stream, grown);
      await acquire(t);
      await fill(t, whole(grown), 0);
      const changes = await screenChanges(t, grown, () => fill(t, whole(grown), 1));
      expectPicture(t, changes, new Picture(grown).fill(whole(grown), 1), "the drawing did not fill the window");
    },
  }),
];
