import { rule, type RunnableRule } from "../../runner/rule.ts";
import { twoWindows } from "../modes/windows.ts";
import { between, listOf, printable, STAGE } from "../support/arbitraries.ts";
import { init, start } from "../support/canvas.ts";
import { plus } from "../support/geometry.ts";
import { refusal } from "../support/refusal.ts";
import { FIRST, SECOND } from "../support/screen.ts";
import { onScreen, windowed } from "../support/settings.ts";
import { stringsOf } from "../text/fonts.ts";
import { enable, expectEvents, keystroke, type, type Wanted } from "./events.ts";

const waitPage = { level: "manual", source: "event_wait page (SR10.3.5)" } as const;
const NEITHER = { x: 180, y: 200 };

export const waitingRules: RunnableRule[] = [
  rule({
    id: "input/wait/pending",
    statement: "event_wait reports the events that have already come, one a call and in order.",
    ...waitPage,
    about: ["eventWait"],
    modes: onScreen,
    given: { typed: stringsOf("abc", 1, 4) },
    async body(t, { typed }) {
      await start(t);
      await t.gpr.enableInput("keystroke", "abc");
      await type(t, typed);
      for (const key of typed) t.expect(await t.gpr.eventWait(), { ...keystroke(key), unobscured: true });
    },
  }),
  rule({
    id: "input/wait/blocks",
    statement: "event_wait does not return until an enabled event comes.",
    ...waitPage,
    about: ["eventWait"],
    modes: onScreen,
    async body(t) {
      t.need("host.pressKey");
      await start(t);
      await t.gpr.enableInput("keystroke", "a");
      const wait = await t.start(() => t.gpr.eventWait());
      await type(t, "x");
      t.require(await wait.isWaiting(), "event_wait returned with no enabled event");
      await type(t, "a");
      t.expect(await wait.result, keystroke("a"));
    },
  }),
  ...refusal({
    id: "input/wait/nothing-enabled",
    what: "event_wait with no event type enabled",
    level: "inferred",
    source: "The meaning of no_input_enabled in Apollo's message table",
    status: "no_input_enabled",
    about: ["eventWait"],
    modes: onScreen,
    async body(t, refuses) {
      await start(t);
      await refuses(async () => {
        const wait = await t.start(() => t.gpr.eventWait());
        t.require(!await wait.isWaiting(), "event_wait should have been refused, but waits");
        await wait.result;
      });
      await t.gpr.enableInput("keystroke", "a");
      await type(t, "a");
      await t.gpr.eventWait();
    },
  }),
  rule({
    id: "input/event-count",
    statement: "The event count from get_ec advances whenever an event comes.",
    level: "manual",
    source: "get_ec page (SR10.3)",
    about: ["getEc"],
    modes: onScreen,
    async body(t) {
      await start(t);
      await t.gpr.enableInput("keystroke", "ab");
      const eventCount = await t.gpr.getEc("input_ec");
      for (const key of "ab") {
        const before = await t.host.eventCount(eventCount);
        await type(t, key);
        const after = await t.host.eventCount(eventCount);
        t.require(after > before, `the count went from ${before} to ${after}`);
        await expectEvents(t, keystroke(key));
      }
    },
  }),
  rule({
    id: "input/windows/entered-and-left",
    statement: "Entering a window gives an entered_window event with its id, and leaving it gives a left_window event.",
    level: "guide",
    source: "Guide §3.6",
    about: ["setWindowId", "enableInput"],
    modes: ["direct"],
    given: { ids: listOf(printable, 2), visits: listOf(between(0, 2), 1, 4) },
    async body(t, { ids, visits }) {
      await t.host.movePointer(NEITHER);
      for (const [index, { bitmap }] of (await twoWindows(t)).canvases.entries()) {
        await t.gpr.setBitmap(bitmap);
        await t.gpr.setWindowId(ids[index]);
        await enable(t, "entered_window", "left_window");
        await t.gpr.enableInput("keystroke", "k");
      }
      let current = 2;
      for (const next of visits) {
        const expected: Wanted[] = [];
        if (next !== current && current < 2) expected.push({ type: "left_window", data: null });
        if (next !== current && next < 2) expected.push({ type: "entered_window", data: ids[next] });
        await t.host.movePointer([FIRST, SECOND, NEITHER].map((corner) => plus(corner, { x: 3, y: 3 }))[next]);
        await type(t, "k");
        await expectEvents(t, ...expected, ...next < 2 ? [keystroke("k")] : []);
        current = next;
      }
    },
  }),
  rule({
    id: "input/windows/entered",
    statement:
      "In direct and in frame mode, entered_window is reported only when it has been enabled, with the window's id.",
    level: "guide",
    source: "Guide §3.6",
    about: ["setWindowId", "condEventWait"],
    modes: windowed,
    given: { id: printable },
    async body(t, { id }) {
      await t.host.movePointer(NEITHER);
      const stream = await t.host.openWindow(FIRST);
      await init(t, STAGE, stream);
      if (t.mode === "frame") await t.gpr.setInputSid(await t.host.inputStream(stream));
      await t.gpr.setWindowId(id);
      await t.gpr.enableInput("keystroke", "k");
      for (const enabled of [false, true]) {
        if (enabled) await enable(t, "entered_window");
        await t.host.movePointer(plus(FIRST, { x: 3, y: 3 }));
        await expectEvents(t, ...enabled ? [{ type: "entered_window", data: id } as const] : []);
        await t.host.movePointer(NEITHER);
      }
    },
  }),
  rule({
    id: "input/stream",
    statement: "In frame mode, events are read from standard input, or from the input pad that set_input_sid names.",
    level: "manual",
    source: "set_input_sid page (SR10.4)",
    about: ["setInputSid"],
    modes: ["frame"],
    async body(t) {
      const stream = await t.host.openWindow(FIRST);
      await init(t, STAGE, stream);
      await t.gpr.setInputSid(await t.host.inputStream(stream));
      await t.gpr.enableInput("keystroke", "a");
      await t.host.movePointer(plus(FIRST, { x: 3, y: 3 }));
      await type(t, "a");
      await expectEvents(t, keystroke("a"));
    },
  }),
];
