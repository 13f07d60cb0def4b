// What a session may leave half done when it ends. None of it reaches the next session.
import { type Position, TICKS_PER_SECOND } from "../../contract/types.ts";
import { placed, whole } from "../../runner/geometry.ts";
import { expectPicture, Picture } from "../../runner/picture.ts";
import { rule, type RunnableRule } from "../../runner/rule.ts";
import type { Trial } from "../../runner/trial.ts";
import { expectHeld, expectTimeOut } from "../direct/acquiring.ts";
import { addLoop } from "../fills/operations.ts";
import { expectEvents } from "../input/events.ts";
import { STAGE } from "../support/arbitraries.ts";
import { acquire, fill, ifAllowed, init, release, start, startAgain } from "../support/canvas.ts";
import { coverAndUncover, FIRST, screenChanges } from "../support/screen.ts";
import { color, notFrame } from "../support/settings.ts";

const grounds = {
  level: "inferred",
  source: "terminate page (SR10.3.5) ends all of GPR's state, but does not list it",
} as const;

async function initAgain(t: Trial, stream = 1): Promise<void> {
  await t.gpr.terminate(true);
  await ifAllowed(t, "init after terminate", () => init(t, STAGE, stream));
}

export const leftBehindRules: RunnableRule[] = [
  rule({
    id: "modes/terminate/lets-go",
    statement: "terminate gives up the display if it is still held, and the next session starts with no acquires.",
    ...grounds,
    about: ["terminate"],
    modes: ["direct"],
    each: [{ depth: 1 }, { depth: 2 }],
    async body(t, { depth }) {
      await init(t);
      for (let count = 0; count < depth; count++) await t.gpr.acquireDisplay();
      await ifAllowed(t, "terminate while the display is held", () => t.gpr.terminate(true));
      await expectHeld(t, false);
      await startAgain(t);
      await expectHeld(t, true);
      await release(t);
      await expectHeld(t, false);
    },
  }),
  rule({
    id: "modes/terminate/time-out",
    statement: "A session after terminate starts with the time-out of one minute.",
    ...grounds,
    about: ["terminate", "setAcqTimeOut"],
    modes: ["direct"],
    async body(t) {
      await init(t);
      await t.gpr.setAcqTimeOut(TICKS_PER_SECOND);
      await initAgain(t);
      await expectTimeOut(t, 60 * TICKS_PER_SECOND);
    },
  }),
  rule({
    id: "modes/terminate/events",
    statement: "Events that are still waiting at terminate do not reach the next session.",
    ...grounds,
    about: ["terminate", "condEventWait"],
    modes: ["borrow", "direct"],
    async body(t) {
      await init(t);
      await t.gpr.enableInput("buttons", "a");
      await t.host.pressButton("a");
      await initAgain(t);
      await t.gpr.enableInput("buttons", "a");
      await expectEvents(t);
    },
  }),
  rule({
    id: "modes/terminate/refresh-procedure",
    statement: "A refresh procedure is not called in a later session.",
    ...grounds,
    about: ["terminate", "setRefreshEntry"],
    modes: ["direct"],
    async body(t) {
      let calls = 0;
      const stream = await t.host.openWindow(FIRST);
      await init(t, STAGE, stream);
      const count = (): void => {
        calls++;
      };
      await t.gpr.setRefreshEntry(count, count);
      await initAgain(t, stream);
      calls = 0;
      await coverAndUncover(t);
      await acquire(t);
      t.expect(calls, 0, "the number of calls of the first session's procedures");
    },
  }),
  rule({
    id: "modes/terminate/polygon",
    statement: "A polygon that is still open at terminate is no part of the next session's.",
    ...grounds,
    about: ["terminate", "startPgon"],
    modes: notFrame,
    async body(t) {
      const triangleAt = (x: number): Position[] => [{ x, y: 1 }, { x: x + 6, y: 1 }, { x, y: 7 }];
      const fillTriangle = async (): Promise<Picture> => {
        const canvas = await startAgain(t);
        await fill(t, canvas.area, 0);
        await t.gpr.setFillValue(1);
        await addLoop(t.gpr, triangleAt(1));
        await t.gpr.closeFillPgon();
        return await canvas.read();
      };
      const first = await fillTriangle();
      await addLoop(t.gpr, triangleAt(10));
      await release(t);
      await ifAllowed(t, "terminate while a polygon is open", () => t.gpr.terminate(true));
      expectPicture(t, await fillTriangle(), first, "the second session filled another polygon than the first");
    },
  }),
  rule({
    id: "modes/terminate/color-frame",
    statement: "A session after terminate shows the upper half of colour display memory.",
    ...grounds,
    about: ["terminate", "selectColorFrame"],
    modes: ["borrow"],
    displays: color,
    async body(t) {
      await start(t);
      await ifAllowed(t, "select_color_frame in an interactive format", () => t.gpr.selectColorFrame(1));
      await initAgain(t);
      const mark = placed({ width: 3, height: 2 }, { x: 1, y: 1 });
      const changes = await screenChanges(t, whole(STAGE), () => fill(t, mark, 1));
      expectPicture(t, changes, new Picture(STAGE).fill(mark, 1), "the screen does not show what was drawn");
    },
  }),
];
