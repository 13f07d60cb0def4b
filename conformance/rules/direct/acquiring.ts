import { TICKS_PER_SECOND } from "../../contract/types.ts";
import { fc } from "../../packages/fast_check.ts";
import { range, ZERO } from "../../runner/geometry.ts";
import { expectPicture } from "../../runner/picture.ts";
import { type Heading, rule, type RunnableRule } from "../../runner/rule.ts";
import type { Trial } from "../../runner/trial.ts";
import { keystroke } from "../input/events.ts";
import { operations } from "../operations.ts";
import { between, STAGE, windowsIn } from "../support/arbitraries.ts";
import { acquire, expectDrawable, ifAllowed, init, release, start } from "../support/canvas.ts";
import { draw, oneShapeEach } from "../support/operation.ts";
import { refusal } from "../support/refusal.ts";
import { expectScreenUnchanged, FIRST, screenChanges, SECOND } from "../support/screen.ts";

const acquirePage = { level: "manual", source: "acquire_display page (SR10.4.1)" } as const;
const timeOutPage = { level: "manual", source: "set_acq_time_out page (SR10.4)" } as const;
/** More acquires than a byte can count. */
const DEEP = 260;

/** In seconds. The page says only a few. */
const LONGEST_GRACE = 60;

export async function expectHeld(t: Trial, held: boolean): Promise<void> {
  t.expect(await t.host.displayHeld(), held, "whether the display is held");
}

/** Starts in the window FIRST, and gives the stream of a blank one at SECOND. */
export async function startBesideAnother(t: Trial): Promise<number> {
  const own = await t.host.openWindow(FIRST);
  const other = await t.host.openWindow(SECOND);
  await t.host.paintWindow(other, 0);
  await start(t, STAGE, own);
  return other;
}

async function acquireTimes(t: Trial, count: number): Promise<void> {
  for (const _ of range(count)) await acquire(t);
}

/** Holds the display until just before a limit and then until just after, while another process wants it. */
export async function expectTimeOut(t: Trial, ticks: number): Promise<void> {
  await t.host.advanceClock(3 * ticks);
  await acquire(t);
  await t.host.requestDisplay();
  await t.host.advanceClock(Math.floor(0.9 * ticks));
  t.expect(await t.host.acquireTimeouts(), 0, "the number of faults before the limit");
  await t.host.advanceClock(Math.ceil(0.2 * ticks));
  t.expect(await t.host.acquireTimeouts(), 1, "the number of faults after the limit");
  if (!t.has("host.displayHeld")) return;
  await t.host.advanceClock(LONGEST_GRACE * TICKS_PER_SECOND);
  await expectHeld(t, false);
}

function waitWhileHeld(heading: Omit<Heading, "about">, depth: number): RunnableRule {
  return rule({
    ...heading,
    about: ["eventWait"],
    modes: ["direct"],
    async body(t) {
      t.need("host.pressKey");
      await init(t);
      await t.gpr.enableInput("keystroke", "a");
      await acquireTimes(t, depth);
      const wait = await t.start(() => t.gpr.eventWait());
      t.require(await wait.isWaiting(), "event_wait returned with no event");
      await expectHeld(t, false);
      await t.host.pressKey("a");
      t.expect(await wait.result, keystroke("a"));
      for (const _ of range(depth)) {
        await expectHeld(t, true);
        await release(t);
      }
      await expectHeld(t, false);
    },
  });
}

export const acquiringRules: RunnableRule[] = [
  rule({
    id: "direct/acquire/unobscured",
    statement: "acquire_display of an uncovered window returns true, and the window can then be drawn in.",
    ...acquirePage,
    about: ["acquireDisplay"],
    modes: ["direct"],
    given: (stage) => ({ mark: windowsIn(stage) }),
    async body(t, { mark }) {
      const canvas = await init(t);
      t.expect(await t.gpr.acquireDisplay(), true);
      await expectDrawable(t, canvas, mark, "the window does not hold what was drawn");
    },
  }),
  rule({
    id: "direct/acquire/nests",
    statement: "Acquires nest: the display is held from the first until the release that matches it.",
    level: "manual",
    source: "acquire_display page (SR10.4.1); release_display page (SR10.3.5)",
    about: ["acquireDisplay", "releaseDisplay"],
    modes: ["direct"],
    each: [1, 2, 5, DEEP].map((depth) => ({ depth })),
    async body(t, { depth }) {
      await init(t);
      await expectHeld(t, false);
      await acquireTimes(t, depth);
      for (const _ of range(depth)) {
        await expectHeld(t, true);
        await release(t);
      }
      await expectHeld(t, false);
    },
  }),
  rule({
    id: "direct/acquire/other-modes",
    statement: "Outside direct mode, acquire_display may be called, and does nothing.",
    ...acquirePage,
    about: ["acquireDisplay"],
    modes: ["borrow", "borrow_nc", "frame", "no_display"],
    async body(t) {
      await init(t);
      t.expect(await t.gpr.acquireDisplay(), true);
      if (t.mode === "frame" && t.has("host.displayHeld")) await expectHeld(t, false);
    },
  }),
  rule({
    id: "direct/acquire/exclusive",
    statement:
      "While the display is held, the Display Manager does not write to other windows; it catches up at the release.",

    level: "manual",
    source: "acquire_display page (SR10.4.1); release_display page (SR10.3.5)",
    about: ["acquireDisplay", "releaseDisplay"],
    modes: ["direct"],
    async body(t) {
      const other = await startBesideAnother(t);
      await expectScreenUnchanged(
        t,
        SECOND,
        () => t.host.paintWindow(other, 1),
        "the output showed while the display was held",
      );
      const changes = await screenChanges(t, SECOND, () => release(t));
      expectPicture(t, changes, changes.map(() => 1), "the output did not show at the release");
    },
  }),
  ...refusal({
    id: "direct/acquire/needed-to-draw",
    what: "Drawing in a window without holding the display",
    level: "inferred",
    source: "Programs hold it to draw; the meaning of display_not_acq in Apollo's message table",
    status: "display_not_acq",
    about: ["releaseDisplay"],
    modes: ["direct"],
    skipsUnsupportedCases: true,
    each: oneShapeEach(operations),
    async body(t, refuses, { key, shape }) {
      const op = operations.find((op) => op.key === key)!;
      const pen = await op.pen(t, await start(t), shape, 1);
      await draw(pen);
      await pen.prepare?.(ZERO);
      await release(t);
      await refuses(() => pen.call(ZERO));
    },
  }),
  rule({
    id: "direct/force-release/gives-up",
    statement: "force_release gives up the display however deeply it is held.",
    level: "manual",
    source: "Header (summary only)",
    about: ["forceRelease"],
    modes: ["direct"],
    each: [1, 4, DEEP].map((depth) => ({ depth })),
    async body(t, { depth }) {
      await init(t);
      await acquireTimes(t, depth);
      t.incidental(await t.gpr.forceRelease());
      await expectHeld(t, false);
    },
  }),
  rule({
    id: "direct/force-release/count",
    statement: "force_release returns the number of acquires that were outstanding.",
    level: "inferred",
    source: "DAXCAD uses it to acquire as often again",
    about: ["forceRelease", "releaseDisplay"],
    modes: ["direct"],
    given: { depth: between(1, 6) },
    each: [{ depth: DEEP }],
    async body(t, { depth }) {
      await init(t);
      await acquireTimes(t, depth + 1);
      await release(t);
      t.expect(await t.gpr.forceRelease(), depth);
    },
  }),
  waitWhileHeld({
    id: "direct/wait/lets-go",
    statement: "event_wait gives up the display while it waits, and then takes it again.",
    level: "manual",
    source: "release_display page (SR10.3.5); set_obscured_opt page (SR10.4.1)",
  }, 1),
  waitWhileHeld({
    id: "direct/wait/keeps-depth",
    statement: "After event_wait, the display is held as deeply as before.",
    level: "inferred",
    source: "pyxis and getap release after it as if it had not let go",
  }, 3),
  rule({
    id: "direct/wait/poll-holds-on",
    statement: "cond_event_wait never gives up the display.",
    level: "manual",
    source: "cond_event_wait page (SR10.3.5)",
    about: ["condEventWait"],
    modes: ["direct"],
    async body(t) {
      const own = await t.host.openWindow(FIRST);
      const other = await t.host.openWindow(SECOND);
      await t.host.paintWindow(other, 0);
      await start(t, STAGE, own);
      await t.gpr.enableInput("keystroke", "a");
      await expectScreenUnchanged(t, SECOND, async () => {
        await t.host.paintWindow(other, 1);
        t.expect(await t.gpr.condEventWait(), { type: "no_event" });
      }, "the other window's waiting output showed during the poll");
    },
  }),
  rule({
    id: "direct/time-out/set",
    statement:
      "A program that holds the display past its time-out, while another process wants it, gets a fault and then loses it.",

    level: "manual",
    source: "set_acq_time_out page (SR10.4); time_$intro page (SR10.4)",
    about: ["setAcqTimeOut"],
    modes: ["direct"],
    // The longer ones need more than 32 bits of the clock.
    given: { seconds: fc.oneof(between(1, 20), between(1, 1000), between(1, 40_000)) },
    async body(t, { seconds }) {
      await init(t);
      await t.gpr.setAcqTimeOut(seconds * TICKS_PER_SECOND);
      await expectTimeOut(t, seconds * TICKS_PER_SECOND);
    },
  }),
  rule({
    id: "direct/time-out/default",
    statement: "The time-out starts as one minute.",
    ...timeOutPage,
    about: ["acquireDisplay"],
    modes: ["direct"],
    async body(t) {
      await init(t);
      await expectTimeOut(t, 60 * TICKS_PER_SECOND);
    },
  }),
  rule({
    id: "direct/time-out/once-for-each-hold",
    statement: "A program gets one fault each time that it holds the display too long, and no more.",
    level: "inferred",
    source: "set_acq_time_out page (SR10.4) has one fault, and does not say what follows it",
    about: ["setAcqTimeOut"],
    modes: ["direct"],
    async body(t) {
      await init(t);
      await t.gpr.setAcqTimeOut(TICKS_PER_SECOND);
      for (const faults of [1, 2]) {
        await ifAllowed(t, "acquire_display after a time-out", () => t.gpr.acquireDisplay());
        await t.host.requestDisplay();
        for (const ticks of [1.1 * TICKS_PER_SECOND, 1, 1]) await t.host.advanceClock(Math.ceil(ticks));
        t.expect(await t.host.acquireTimeouts(), faults, "the number of faults");
        // The display may have been taken away already.
        await t.tolerate(() => t.gpr.releaseDisplay());
      }
    },
  }),
  rule({
    id: "direct/time-out/only-when-wanted",
    statement:
      "The time-out does nothing until another process wants the display; a program that then holds on loses it.",

    level: "inferred",
    source:
      "set_acq_time_out page (SR10.4) says what happens if another process wants the display, but not if none does",
    about: ["setAcqTimeOut"],
    modes: ["direct"],
    async body(t) {
      await init(t);
      await t.gpr.setAcqTimeOut(TICKS_PER_SECOND);
      await acquire(t);
      await t.host.advanceClock(600 * TICKS_PER_SECOND);
      t.expect(await t.host.acquireTimeouts(), 0, "the number of faults");
      await expectHeld(t, true);
      await t.host.requestDisplay();
      for (const seconds of [1, LONGEST_GRACE]) await t.host.advanceClock(seconds * TICKS_PER_SECOND);
      await expectHeld(t, false);
    },
  }),
];
