// When the Display Manager keeps a window's picture.
import { minus, placed, whole } from "../../runner/geometry.ts";
import { rule, type RunnableRule } from "../../runner/rule.ts";
import type { Trial } from "../../runner/trial.ts";
import { fill, release, start } from "../support/canvas.ts";
import { COVER, coverAndUncover, FIRST, screenChanges } from "../support/screen.ts";

const autoPage = { level: "manual", source: "set_auto_refresh page (SR10.3.5)", modes: ["direct"] } as const;
const SIZE = { width: FIRST.width, height: FIRST.height };
/** It lies under the cover, so that no plain fill of the uncovered area looks like the picture. */
const MARK = placed({ width: 9, height: 7 }, minus(COVER, FIRST));

async function startInWindow(t: Trial): Promise<void> {
  await start(t, SIZE, await t.host.openWindow(FIRST));
}

/** Draws a picture, has it covered and uncovered, and demands that it is back, or that it is not. */
async function expectRestored(t: Trial, restored: boolean): Promise<void> {
  await fill(t, whole(SIZE), 0);
  await fill(t, MARK, 1);
  await release(t);
  const changes = await screenChanges(t, FIRST, () => coverAndUncover(t));
  t.require(
    changes.isBlank() === restored,
    restored ? "the picture did not come back when it was uncovered" : "the picture came back with auto refresh off",
  );
}

export const autoRefreshRules: RunnableRule[] = [
  rule({
    id: "direct/auto-refresh/off-at-first",
    statement: "Auto refresh starts off: the Display Manager does not restore a picture that was covered.",
    ...autoPage,
    about: ["init", "setAutoRefresh"],
    async body(t) {
      await startInWindow(t);
      await expectRestored(t, false);
    },
  }),
  rule({
    id: "direct/auto-refresh/switched-off",
    statement: "set_auto_refresh with false switches auto refresh off again.",
    ...autoPage,
    about: ["setAutoRefresh"],
    async body(t) {
      await startInWindow(t);
      await t.gpr.setAutoRefresh(true);
      await t.gpr.setAutoRefresh(false);
      await expectRestored(t, false);
    },
  }),
  rule({
    id: "direct/auto-refresh/lost-with-block",
    statement: "Auto refresh is lost when the bitmap gets another attribute block, unless it is set for that block.",
    ...autoPage,
    about: ["setAutoRefresh", "setAttributeBlock"],
    each: [{ setAgain: false }, { setAgain: true }],
    async body(t, { setAgain }) {
      await startInWindow(t);
      await t.gpr.setAutoRefresh(true);
      await t.gpr.setAttributeBlock(await t.gpr.allocateAttributeBlock());
      if (setAgain) await t.gpr.setAutoRefresh(true);
      await expectRestored(t, setAgain);
    },
  }),
  rule({
    id: "direct/auto-refresh/returns-with-block",
    statement: "Auto refresh returns with the attribute block that it was set for.",
    ...autoPage,
    level: "inferred",
    source: "set_auto_refresh page (SR10.3.5) has the flag set for a block",
    about: ["setAutoRefresh", "setAttributeBlock"],
    async body(t) {
      await startInWindow(t);
      const first = await t.gpr.allocateAttributeBlock();
      await t.gpr.setAttributeBlock(first);
      await t.gpr.setAutoRefresh(true);
      await t.gpr.setAttributeBlock(await t.gpr.allocateAttributeBlock());
      await t.gpr.setAttributeBlock(first);
      await expectRestored(t, true);
    },
  }),
];
