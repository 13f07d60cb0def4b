// The calls that release the display and acquire it again by themselves.
import type { InputEvent, ObscuredOption } from "../../contract/types.ts";
import { plus } from "../../runner/geometry.ts";
import { expectPicture } from "../../runner/picture.ts";
import { type Heading, rule, type RunnableRule } from "../../runner/rule.ts";
import type { Pending, Trial } from "../../runner/trial.ts";
import { keystroke, requireKeyCounted } from "../input/events.ts";
import { STAGE } from "../support/arbitraries.ts";
import { release, start } from "../support/canvas.ts";
import { COVER, expectScreenUnchanged, FIRST, screenChanges, SECOND } from "../support/screen.ts";
import { expectHeld, startBesideAnother } from "./acquiring.ts";

const optionPage = { level: "manual", source: "set_obscured_opt page (SR10.4.1)", modes: ["direct"] } as const;

function letsManagerRun(heading: Omit<Heading, "level">, call: (t: Trial) => unknown): RunnableRule {
  return rule({
    ...heading,
    level: "inferred",
    modes: ["direct"],
    async body(t) {
      const other = await startBesideAnother(t);
      const changes = await screenChanges(t, SECOND, async () => {
        await t.host.paintWindow(other, 1);
        await call(t);
      });
      expectPicture(t, changes, changes.map(() => 1), "another window's waiting output did not show during the call");
      await expectHeld(t, true);
      await release(t);
      await expectHeld(t, false);
    },
  });
}

/** Starts an event_wait, covers part of the window meanwhile, and types a key in the rest of it. */
async function coveredWhileWaiting(
  t: Trial,
  option: ObscuredOption,
): Promise<{ own: number; cover: number; wait: Pending<InputEvent> }> {
  t.need("host.pressKey", "host.paintWindow");
  const own = await t.host.openWindow(FIRST);
  await start(t, STAGE, own);
  await t.gpr.setObscuredOpt(option);
  await t.gpr.enableInput("keystroke", "a");
  await t.host.movePointer(plus(FIRST, { x: 2, y: 2 }));
  const wait = await t.start(() => t.gpr.eventWait());
  t.require(await wait.isWaiting(), "event_wait returned with no event");
  const cover = await t.host.openWindow(COVER);
  await t.host.paintWindow(cover, 0);
  await t.host.pressKey("a");
  return { own, cover, wait };
}

export const reacquiringRules: RunnableRule[] = [
  letsManagerRun({
    id: "direct/reacquire/inq-vis-list",
    statement: "inq_vis_list lets the Display Manager catch up, and holds the display again.",
    source: "inq_vis_list page (SR10.4) has it release and reacquire, but does not say what is painted meanwhile",
    about: ["inqVisList"],
  }, (t) => t.gpr.inqVisList(5)),
  letsManagerRun({
    id: "direct/reacquire/set-auto-refresh",
    statement: "set_auto_refresh lets the Display Manager catch up, and holds the display again.",
    source: "set_auto_refresh page (SR10.3.5) has it release and reacquire, but does not say what is painted meanwhile",
    about: ["setAutoRefresh"],
  }, (t) => t.gpr.setAutoRefresh(true)),
  rule({
    id: "direct/obscured/pop-during-wait",
    statement: "Under pop_if_obs, event_wait brings a window that was covered meanwhile to the top.",
    ...optionPage,
    about: ["eventWait", "setObscuredOpt"],
    async body(t) {
      const { cover, wait } = await coveredWhileWaiting(t, "pop_if_obs");
      await requireKeyCounted(wait);
      t.expect(await wait.result, { ...keystroke("a"), unobscured: true });
      await release(t);
      await expectScreenUnchanged(
        t,
        FIRST,
        () => t.host.paintWindow(cover, 1),
        "the screen does not show the whole window",
      );
    },
  }),
  rule({
    id: "direct/obscured/block-during-wait",
    statement: "Under block_if_obs, event_wait does not return until a window that was covered meanwhile is on top.",
    ...optionPage,
    about: ["eventWait", "setObscuredOpt"],
    async body(t) {
      t.need("host.popWindow");
      const { own, wait } = await coveredWhileWaiting(t, "block_if_obs");
      t.require(await wait.isWaiting(), "event_wait returned while the window was covered");
      await t.host.popWindow(own);
      // Whether the key that was typed in the covered window counts is open.
      await t.host.pressKey("a");
      t.expect(await wait.result, { ...keystroke("a"), unobscured: true });
      await expectHeld(t, true);
    },
  }),
];
