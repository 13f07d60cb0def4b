import type { RunnableRule } from "../../runner/rule.ts";
import { init } from "../support/canvas.ts";
import { onScreen } from "../support/settings.ts";
import {
  canCause,
  cause,
  type DeviceType,
  deviceTypes,
  keystroke,
  parkPointer,
  throughBothWaits,
  type,
} from "./events.ts";

export const enablingRules: RunnableRule[] = [
  ...throughBothWaits<{ only?: DeviceType }>({
    id: "input/enabling/none-at-first",
    statement: "No event comes of a type that has not been enabled.",
    level: "manual",
    source: "enable_input page (SR10.4)",
    about: ["enableInput"],
    modes: onScreen,
    skipsUnsupportedCases: true,
    each: deviceTypes.map((only) => ({ only })),
    async body(t, expectEvents, { only = "buttons" }) {
      await parkPointer(t);
      await init(t);
      await t.gpr.enableInput(only, "a");
      for (const other of deviceTypes) {
        if (other !== only && canCause(t, other)) await cause(t, other);
      }
      await expectEvents(await cause(t, only));
    },
  }),
  ...throughBothWaits({
    id: "input/enabling/disabled",
    statement: "disable_input stops one type of event, and leaves the others enabled.",
    level: "manual",
    source: "Header (summary only)",
    about: ["disableInput"],
    modes: onScreen,
    skipsUnsupportedCases: true,
    each: deviceTypes.flatMap((off) => deviceTypes.filter((on) => on !== off).map((on) => ({ off, on }))),
    async body(t, expectEvents, { off, on }) {
      await parkPointer(t);
      await init(t);
      await t.gpr.enableInput(off, "a");
      await t.gpr.enableInput(on, "a");
      await t.gpr.disableInput(off);
      await cause(t, off);
      await expectEvents(await cause(t, on));
    },
  }),
  ...throughBothWaits({
    id: "input/enabling/kept-in-block",
    statement:
      "Enabled events are kept in the attribute block: they go when the bitmap gets another, and return with it.",
    level: "manual",
    source: "enable_input page (SR10.4); set_attribute_block page (SR10.3.5)",
    about: ["enableInput", "setAttributeBlock"],
    modes: onScreen,
    async body(t, expectEvents) {
      await init(t);
      const first = await t.gpr.allocateAttributeBlock();
      await t.gpr.setAttributeBlock(first);
      await t.gpr.enableInput("keystroke", "a");
      await t.gpr.setAttributeBlock(await t.gpr.allocateAttributeBlock());
      await t.gpr.enableInput("buttons", "a");
      await type(t, "a");
      if (canCause(t, "buttons")) await expectEvents(await cause(t, "buttons"));
      else await expectEvents();
      await t.gpr.setAttributeBlock(first);
      if (canCause(t, "buttons")) await cause(t, "buttons");
      await type(t, "a");
      await expectEvents(keystroke("a"));
    },
  }),
];
