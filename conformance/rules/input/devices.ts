import fc from "fast-check";
import { keys } from "../../contract/keys.ts";
import { record, rule, type RunnableRule } from "../../runner/rule.ts";
import { listOf, pointsIn, positions, printable, STAGE } from "../support/arbitraries.ts";
import { init } from "../support/canvas.ts";
import { inDisplayMemory, onScreen, windowed } from "../support/settings.ts";
import { stringsOf } from "../text/fonts.ts";
import { enable, expectEvents, keystroke, pointAt, type, type Wanted } from "./events.ts";

const BUTTONS = "abcdABCD";
const waitPages = { level: "manual", source: "event_wait and cond_event_wait pages (SR10.3.5)" } as const;
const enablePage = { level: "manual", source: "enable_input page (SR10.4)" } as const;
const anyKey = fc.oneof(printable, fc.constantFrom(...Object.values(keys), "\x01", "\x1a"));
const CLEAR_OF_EDGES = positions(16, 30);
const ROOM = { width: 48, height: 48 };

export const deviceRules: RunnableRule[] = [
  rule({
    id: "input/keys/in-key-set",
    statement:
      "A key in the key set comes as a keystroke event with its code, in the order typed, and other keys do not come.",
    ...waitPages,
    about: ["enableInput", "condEventWait"],
    modes: onScreen,
    given: { wanted: stringsOf("ab1 Z~", 1, 4), typed: stringsOf("ab1 Z~", 1, 5) },
    async body(t, { wanted, typed }) {
      await init(t);
      await t.gpr.enableInput("keystroke", wanted);
      await type(t, typed);
      await expectEvents(t, ...[...typed].filter((key) => wanted.includes(key)).map(keystroke));
    },
  }),
  rule({
    id: "input/keys/all-codes",
    statement: "A key set tells apart all 256 codes, among them those of Apollo's special keys.",
    level: "manual",
    source: "kbd header; event_wait page (SR10.3.5)",
    about: ["enableInput"],
    modes: inDisplayMemory,
    given: { key: anyKey },
    async body(t, { key }) {
      await init(t);
      await t.gpr.enableInput("keystroke", key);
      const lookalikes = [0x80, 0x20, 0x18, 0x07].map((bits) => String.fromCharCode(key.charCodeAt(0) ^ bits));
      await type(t, lookalikes.join("") + key);
      await expectEvents(t, keystroke(key));
    },
  }),
  rule({
    id: "input/keys/others-go-to-pad",
    statement: "In a window, the keys that are not enabled go to the Display Manager, and the enabled ones do not.",
    ...enablePage,
    about: ["enableInput"],
    modes: windowed,
    given: { typed: stringsOf("abxy", 1, 5) },
    async body(t, { typed }) {
      await init(t);
      await t.gpr.enableInput("keystroke", "ab");
      await type(t, typed);
      t.expect(await t.host.readPad(0), typed.replace(/[ab]/g, ""), "the input pad");
    },
  }),
  rule({
    id: "input/buttons",
    statement: "Buttons come as buttons events, lower case for down, filtered by a key set of their own.",
    ...waitPages,
    about: ["enableInput", "condEventWait"],
    modes: onScreen,
    given: {
      wanted: stringsOf(BUTTONS, 1, 4),
      presses: listOf(record({ data: fc.constantFrom(...BUTTONS), isKey: fc.boolean() }), 1, 5),
    },
    async body(t, { wanted, presses }) {
      await init(t);
      await t.gpr.enableInput("buttons", wanted);
      await t.gpr.enableInput("keystroke", "aB");
      const expected: Wanted[] = [];
      for (const { data, isKey } of presses) {
        await (isKey ? t.host.pressKey(data) : t.host.pressButton(data));
        if ((isKey ? "aB" : wanted).includes(data)) expected.push({ type: isKey ? "keystroke" : "buttons", data });
      }
      await expectEvents(t, ...expected);
    },
  }),
  rule({
    id: "input/locator/moved",
    statement:
      "Moving the pointer gives a locator event with its position on the screen or in the window, and no character.",
    ...waitPages,
    about: ["enableInput", "condEventWait"],
    modes: onScreen,
    given: { position: pointsIn(STAGE) },
    async body(t, { position }) {
      await init(t);
      await pointAt(t, { x: position.x ^ 1, y: position.y });
      await enable(t, "locator");
      await pointAt(t, position);
      await expectEvents(t, { type: "locator", position, data: null });
    },
  }),
  rule({
    id: "input/locator/stopped",
    statement: "When the pointer comes to rest, there is a locator_stop event with its position.",
    level: "inferred",
    source: "event_wait page (SR10.3.5); the event is not proven for 1984",
    about: ["enableInput"],
    modes: onScreen,
    given: { position: positions(1, 19) },
    async body(t, { position }) {
      await init(t);
      await enable(t, "locator_stop");
      await pointAt(t, position);
      await t.host.stopPointer();
      await expectEvents(t, { type: "locator_stop", position });
    },
  }),
  rule({
    id: "input/position/from-cursor",
    statement: "An event reports the position last given to set_cursor_position, until the pointer moves.",
    level: "manual",
    source: "cond_event_wait and set_cursor_position pages (SR10.3.5)",
    about: ["setCursorPosition", "condEventWait"],
    modes: onScreen,
    given: { set: CLEAR_OF_EDGES, pointed: CLEAR_OF_EDGES },
    async body(t, { set, pointed }) {
      await init(t, ROOM);
      await t.gpr.enableInput("keystroke", "k");
      await t.gpr.setCursorPosition(set);
      await type(t, "k");
      await expectEvents(t, { ...keystroke("k"), position: set });
      if (!t.has("host.movePointer")) return;
      await pointAt(t, pointed);
      await type(t, "k");
      await expectEvents(t, { ...keystroke("k"), position: pointed });
    },
  }),
  rule({
    id: "input/position/cursor-follows",
    statement: "While locator events are not enabled, GPR itself moves the cursor with the pointer.",
    level: "manual",
    source: "cond_event_wait page (SR10.3.5)",
    about: ["inqCursor", "condEventWait"],
    modes: inDisplayMemory,
    given: { position: CLEAR_OF_EDGES },
    async body(t, { position }) {
      await init(t, ROOM);
      await t.gpr.enableInput("keystroke", "k");
      await pointAt(t, position);
      await expectEvents(t);
      t.expect(await t.gpr.inqCursor(), { position });
    },
  }),
  rule({
    id: "input/position/cursor-left-to-program",
    statement: "While locator events are enabled, the pointer does not move the cursor.",
    level: "inferred",
    source: "gsetup and the X10 server move it themselves",
    about: ["inqCursor", "enableInput"],
    modes: inDisplayMemory,
    given: { position: positions(21, 30) },
    async body(t, { position }) {
      await init(t, ROOM);
      await t.gpr.setCursorPosition({ x: 20, y: 20 });
      await enable(t, "locator");
      await pointAt(t, position);
      await expectEvents(t, { type: "locator" });
      t.expect(await t.gpr.inqCursor(), { position: { x: 20, y: 20 } });
    },
  }),
  rule({
    id: "input/enabling/none-at-first",
    statement: "No event comes of a type that has not been enabled.",
    ...enablePage,
    about: ["enableInput"],
    modes: onScreen,
    async body(t) {
      await init(t);
      await t.gpr.enableInput("buttons", "c");
      await type(t, "c");
      if (t.has("host.movePointer")) await pointAt(t, { x: 5, y: 5 });
      await expectEvents(t);
    },
  }),
  rule({
    id: "input/enabling/disabled",
    statement: "disable_input stops one type of event, and leaves the others enabled.",
    level: "manual",
    source: "Header",
    about: ["disableInput"],
    modes: onScreen,
    each: [{ off: "keystroke", on: "buttons" } as const, { off: "buttons", on: "keystroke" } as const],
    async body(t, { off, on }) {
      await init(t);
      await t.gpr.enableInput("keystroke", "a");
      await t.gpr.enableInput("buttons", "a");
      await t.gpr.disableInput(off);
      await t.host.pressKey("a");
      await t.host.pressButton("a");
      await expectEvents(t, { type: on, data: "a" });
    },
  }),
  rule({
    id: "input/enabling/kept-in-block",
    statement:
      "Enabled events are kept in the attribute block: they go when the bitmap gets another, and return with it.",
    level: "manual",
    source: "enable_input page (SR10.4); set_attribute_block page (SR10.3.5)",
    about: ["enableInput", "setAttributeBlock"],
    modes: onScreen,
    async body(t) {
      const first = await t.gpr.attributeBlock((await init(t)).bitmap);
      await t.gpr.enableInput("keystroke", "a");
      await t.gpr.setAttributeBlock(await t.gpr.allocateAttributeBlock());
      await t.gpr.enableInput("buttons", "b");
      await type(t, "a");
      await expectEvents(t);
      await t.gpr.setAttributeBlock(first);
      await type(t, "a");
      await expectEvents(t, keystroke("a"));
    },
  }),
];
