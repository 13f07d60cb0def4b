import { sizeFor } from "../../runner/geometry.ts";
import { expectPicture, Picture } from "../../runner/picture.ts";
import { rule, type RunnableRule } from "../../runner/rule.ts";
import type { Trial } from "../../runner/trial.ts";
import { printable } from "../support/arbitraries.ts";
import { fill, init, start, startAgain } from "../support/canvas.ts";
import { expectScreenUnchanged, FIRST, screen, screenChanges, SECOND } from "../support/screen.ts";
import { borrowed } from "../support/settings.ts";

/** Another process's window, full of one value. */
async function paintedWindow(t: Trial, value: number): Promise<number> {
  const stream = await t.host.openWindow(FIRST);
  await t.host.paintWindow(stream, value);
  return stream;
}

export const borrowRules: RunnableRule[] = [
  rule({
    id: "modes/borrow/starts-cleared",
    statement: "In borrow mode the initial bitmap starts as zeros, whatever was on the screen.",
    level: "guide",
    source: "Guide §2.2.1",
    about: ["init"],
    modes: ["borrow"],
    stage: { usual: sizeFor(FIRST) },
    share: 0.3,
    given: () => ({}),
    each: [{}],
    async body(t) {
      if (t.has("host.openWindow", "host.paintWindow")) await paintedWindow(t, 1);
      if (t.has("terminate")) {
        await start(t);
        await fill(t, t.stage, 1);
        await t.gpr.terminate(false);
      }
      const canvas = await (t.has("terminate") ? startAgain : start)(t);
      await canvas.expect(canvas.blank, "the new bitmap is not all zeros");
    },
  }),
  rule({
    id: "modes/borrow/nc-keeps-screen",
    statement: "In borrow_nc mode the initial bitmap holds what was on the screen.",
    level: "guide",
    source: "Guide §2.2.1",
    about: ["init"],
    modes: ["borrow_nc"],
    each: [{ value: 1 }, { value: 0xab }],
    async body(t, { value }) {
      const kept = value & 2 ** t.hardware.planes - 1;
      await paintedWindow(t, kept);
      const canvas = await start(t, t.hardware.visible);
      expectPicture(
        t,
        await canvas.read(canvas, FIRST),
        new Picture(FIRST).map(() => kept),
        "the window does not hold the pixels that it had",
      );
    },
  }),
  rule({
    id: "modes/borrow/windows-vanish",
    statement: "Borrowing the display removes the windows from the screen, even those outside the initial bitmap.",
    level: "guide",
    source: "Guide §2.2.1",
    about: ["init"],
    modes: ["borrow"],
    async body(t) {
      // What shows outside the bitmap is open, so it may look like one of the two.
      const windows = [FIRST, SECOND];
      const before = [];
      for (const [value, bounds] of windows.entries()) {
        await t.host.paintWindow(await t.host.openWindow(bounds), value);
        before.push(await screen(t, bounds));
      }
      await init(t);
      const after = [await screen(t, FIRST), await screen(t, SECOND)];
      t.require(
        before.some((picture, index) => !picture.equals(after[index])),
        "after init, the screen is the same where the windows were",
      );
    },
  }),
  rule({
    id: "modes/borrow/returned",
    statement: "terminate hands a borrowed display back, and the windows show again.",
    level: "guide",
    source: "Guide §2.2.1, §2.3.2",
    about: ["terminate"],
    modes: borrowed,
    async body(t) {
      await paintedWindow(t, 1);
      await expectScreenUnchanged(t, FIRST, async () => {
        await start(t, t.hardware.visible);
        await fill(t, FIRST, 0);
        await t.gpr.terminate(false);
      }, "the window does not look as it did before the session");
    },
  }),
  rule({
    id: "modes/borrow/other-output-waits",
    statement: "Other processes' output does not reach a borrowed screen until it is handed back.",
    level: "guide",
    source: "Guide §2.2.1",
    about: ["init", "terminate"],
    modes: borrowed,
    async body(t) {
      const stream = await paintedWindow(t, 0);
      const changes = await screenChanges(t, FIRST, async () => {
        await init(t);
        await expectScreenUnchanged(
          t,
          FIRST,
          () => t.host.paintWindow(stream, 1),
          "the output showed during the session",
        );
        await t.gpr.terminate(false);
      });
      expectPicture(t, changes, changes.map(() => 1), "the output did not show after the session");
    },
  }),
  rule({
    id: "modes/borrow/keyboard",
    statement: "While the display is borrowed no key reaches an input pad, but what was typed ahead can be read.",
    level: "guide",
    source: "Guide §2.2.1",
    about: ["init"],
    modes: borrowed,
    given: { ahead: printable, during: printable },
    async body(t, { ahead, during }) {
      await t.host.pressKey(ahead);
      await init(t);
      await t.host.pressKey(during);
      t.expect(await t.host.readPad(0), ahead, "the input pad");
    },
  }),
];
