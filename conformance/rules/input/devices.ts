import { keys } from "../../contract/keys.ts";
import type { Position } from "../../contract/types.ts";
import { fc } from "../../packages/fast_check.ts";
import { clamp } from "../../runner/choices.ts";
import { distance, grown, named, range } from "../../runner/geometry.ts";
import { record, rule, type RunnableRule } from "../../runner/rule.ts";
import type { Staging } from "../../runner/stages.ts";
import type { Trial } from "../../runner/trial.ts";
import { clearOfEdges } from "../cursor/cursor.ts";
import { characters, listOf, pointsIn, positions, printable } from "../support/arbitraries.ts";
import { init } from "../support/canvas.ts";
import { shownStage } from "../support/screen.ts";
import { inDisplayMemory, onScreen, windowed } from "../support/settings.ts";
import { stringsOf } from "../text/fonts.ts";
import {
  canCause,
  cause,
  enable,
  type ExpectEvents,
  expectEvents,
  keystroke,
  pointAt,
  throughBothWaits,
  type,
  type Wanted,
} from "./events.ts";

const BUTTONS = "abcdABCD";
const waitPages = {
  level: "manual",
  source: "event_wait and cond_event_wait pages (SR10.3.5, in part summary only)",
} as const;
const anyKey = fc.oneof(printable, characters, fc.constantFrom(...Object.values(keys), "\x01", "\x1a"));
const ROOM = { width: 48, height: 48 };
const roomy: Staging = { least: ROOM, usual: ROOM };

/** The same point of the stage, or in a frame one that the window shows. */
async function shown(t: Trial, point: Position, margin = 0): Promise<Position> {
  const area = grown(await shownStage(t), -margin);
  return { x: clamp(point.x, area.x, area.x + area.width - 1), y: clamp(point.y, area.y, area.y + area.height - 1) };
}

/** CTRL/Q raises a fault, even when it is in the key set. */
const QUIT = "\x11";
const EVERY_KEY = range(256).map((code) => String.fromCharCode(code)).filter((key) => key !== QUIT);
/** The queue's length is open, so only a few events wait in it. */
const KEYS_AT_ONCE = 8;

function parityOf(key: string): number {
  return range(8).filter((bit) => key.charCodeAt(0) >> bit & 1).length % 2;
}

/** Enables half of the codes, no two of which differ in just one bit, and types them all. */
async function sweep(t: Trial, expectEvents: ExpectEvents, parity: number): Promise<void> {
  const isWanted = (key: string): boolean => parityOf(key) === parity;
  await t.gpr.enableInput("keystroke", EVERY_KEY.filter(isWanted).join(""));
  for (let first = 0; first < EVERY_KEY.length; first += KEYS_AT_ONCE) {
    const some = EVERY_KEY.slice(first, first + KEYS_AT_ONCE);
    const wanted = some.filter(isWanted);
    // In a window the other keys would be commands to the Display Manager.
    await type(t, (t.mode === "direct" ? wanted : some).join(""));
    await expectEvents(...wanted.map(keystroke));
  }
}

export const deviceRules: RunnableRule[] = [
  ...throughBothWaits({
    id: "input/keys/in-key-set",
    statement:
      "A key in the key set comes as a keystroke event with its code, in the order typed, and other keys do not come.",
    ...waitPages,
    about: ["enableInput", "condEventWait"],
    modes: onScreen,
    given: { wanted: stringsOf("ab1 Z~", 1, 4), typed: stringsOf("ab1 Z~", 1, 5) },
    async body(t, expectEvents, { wanted, typed }) {
      await init(t);
      await t.gpr.enableInput("keystroke", wanted);
      await type(t, typed);
      await expectEvents(...[...typed].filter((key) => wanted.includes(key)).map(keystroke));
    },
  }),
  ...throughBothWaits<{ key: string; sweeps?: boolean }>({
    id: "input/keys/all-codes",
    statement: "A key set tells apart all codes but the quit character, among them those of Apollo's special keys.",
    level: "manual",
    source: "kbd header (summary only); enable_input page (SR10.4); event_wait and set_quit_event pages (SR10.3.5)",
    about: ["enableInput"],
    modes: inDisplayMemory,
    given: { key: anyKey },
    // One key of each parity, so that the two sweeps enable every code between them.
    each: [{ key: "a", sweeps: true }, { key: "c", sweeps: true }],
    async body(t, expectEvents, { key, sweeps }) {
      await init(t);
      if (sweeps) return await sweep(t, expectEvents, parityOf(key));
      await t.gpr.enableInput("keystroke", key);
      const lookalikes = [0x80, 0x20, 0x18, 0x07].map((bits) => String.fromCharCode(key.charCodeAt(0) ^ bits));
      if (t.mode !== "direct") await type(t, lookalikes.filter((other) => other !== QUIT).join(""));
      await type(t, key);
      await expectEvents(keystroke(key));
    },
  }),
  rule({
    id: "input/keys/others-go-to-pad",
    statement: "In a window, the keys that are not enabled go to the Display Manager, and the enabled ones do not.",
    level: "manual",
    source: "enable_input page (SR10.4)",
    about: ["enableInput"],
    modes: windowed,
    given: { typed: stringsOf("abxy", 1, 5) },
    async body(t, { typed }) {
      await init(t);
      await t.gpr.enableInput("keystroke", "ab");
      await type(t, typed);
      // A frame's own keys may lie in the pad until they are asked for.
      if (t.has("condEventWait")) await expectEvents(t, ...[...typed.replace(/[xy]/g, "")].map(keystroke));
      t.expect(await t.host.readPad(0), typed.replace(/[ab]/g, ""), "the input pad");
      t.expect(await t.host.readPad(0), "", "the input pad, once its keys have been taken");
    },
  }),
  ...throughBothWaits({
    id: "input/buttons",
    statement: "Buttons come as buttons events, lower case for down, filtered by a key set of their own.",
    ...waitPages,
    about: ["enableInput", "condEventWait"],
    modes: onScreen,
    given: {
      wanted: stringsOf(BUTTONS, 1, 4),
      presses: listOf(record({ data: fc.constantFrom(...BUTTONS), isKey: fc.boolean() }), 1, 5),
    },
    async body(t, expectEvents, { wanted, presses }) {
      await init(t);
      await t.gpr.enableInput("buttons", wanted);
      await t.gpr.enableInput("keystroke", "aB");
      const expected: Wanted[] = [];
      for (const { data, isKey } of presses) {
        await (isKey ? t.host.pressKey(data) : t.host.pressButton(data));
        if ((isKey ? "aB" : wanted).includes(data)) expected.push({ type: isKey ? "keystroke" : "buttons", data });
      }
      await expectEvents(...expected);
    },
  }),
  ...throughBothWaits({
    id: "input/locator/moved",
    statement:
      "Moving the pointer gives a locator event with its position on the screen or in the window, and no character.",
    ...waitPages,
    about: ["enableInput", "condEventWait"],
    modes: onScreen,
    stage: { least: { width: 2, height: 1 } },
    given: (stage) => ({ position: pointsIn(stage) }),
    async body(t, expectEvents, { position: point }) {
      const position = await shown(t, point);
      await pointAt(t, { x: Math.abs(position.x - 1), y: position.y });
      await init(t);
      await enable(t, "locator");
      await pointAt(t, position);
      await expectEvents({ type: "locator", position, data: null });
    },
  }),
  ...throughBothWaits({
    id: "input/locator/stopped",
    statement: "When the pointer comes to rest, there is a locator_stop event with its position.",
    level: "inferred",
    source: "event_wait page (SR10.3.5); the event is not proven for 1984",
    about: ["enableInput"],
    modes: onScreen,
    stage: { least: { width: 3, height: 3 } },
    given: (stage) => ({ position: pointsIn(grown(stage, -1)) }),
    async body(t, expectEvents, { position: point }) {
      const position = await shown(t, point);
      await init(t);
      await enable(t, "locator_stop");
      await pointAt(t, position);
      await t.host.stopPointer();
      await expectEvents({ type: "locator_stop", position });
    },
  }),
  ...throughBothWaits({
    id: "input/position/from-cursor",
    statement:
      "An event reports the position last given to set_cursor_position, unless the pointer has moved since the last event.",
    level: "manual",
    source: "cond_event_wait page (SR10.3.5)",
    forWaiting: { level: "inferred", source: "As for cond_event_wait; text programs rely on it" },
    about: ["setCursorPosition", "condEventWait"],
    modes: onScreen,
    stage: roomy,
    given: (stage) => ({ set: clearOfEdges(stage), pointed: clearOfEdges(stage) }),
    async body(t, expectEvents, points) {
      const set = await shown(t, points.set, 16);
      const pointed = await shown(t, points.pointed, 16);
      await init(t);
      await t.gpr.enableInput("keystroke", "k");
      const hasButtons = canCause(t, "buttons");
      if (hasButtons) await t.gpr.enableInput("buttons", "a");
      await t.gpr.setCursorPosition(set);
      await type(t, "k");
      await expectEvents({ ...keystroke("k"), position: set });
      if (hasButtons) await expectEvents({ ...await cause(t, "buttons"), position: set });
      if (!t.has("host.movePointer")) return;
      await pointAt(t, pointed);
      await type(t, "k");
      await expectEvents({ ...keystroke("k"), position: pointed });
    },
  }),
  rule({
    id: "input/position/cursor-follows",
    statement: "While locator events are not enabled, GPR itself moves the cursor with the pointer.",
    level: "inferred",
    source: "cond_event_wait page (SR10.3.5) has GPR move the keyboard cursor; vogl polls inq_cursor for the pointer",
    about: ["inqCursor", "condEventWait"],
    modes: inDisplayMemory,
    stage: roomy,
    given: (stage) => ({ position: clearOfEdges(stage) }),
    async body(t, { position }) {
      await init(t);
      await t.gpr.enableInput("keystroke", "k");
      await pointAt(t, position);
      await expectEvents(t);
      t.expect(await t.gpr.inqCursor(), { position });
    },
  }),
  rule({
    id: "input/position/cursor-with-locator",
    statement:
      "While locator events are enabled, inq_cursor gives the pointer's place or the position that was set last.",
    level: "inferred",
    source: "Two 3D libraries read the pointer with inq_cursor; gsetup and the X10 server move the cursor themselves",
    about: ["inqCursor", "enableInput"],
    modes: inDisplayMemory,
    given: { position: positions(21, 30) },
    async body(t, { position }) {
      const set = { x: 20, y: 20 };
      await init(t, ROOM);
      await t.gpr.setCursorPosition(set);
      await enable(t, "locator");
      await pointAt(t, position);
      await expectEvents(t, { type: "locator" });
      const reported = (await t.gpr.inqCursor()).position;
      t.require(
        [set, position].some((place) => distance(place, reported) === 0),
        `inq_cursor gives ${named(reported)}, which is neither ${named(position)} nor ${named(set)}`,
      );
    },
  }),
];
