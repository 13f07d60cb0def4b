// Which window an event comes from.
import type { Position } from "../../contract/types.ts";
import { placed, plus } from "../../runner/geometry.ts";
import { type Heading, rule, type RunnableRule } from "../../runner/rule.ts";
import type { Trial } from "../../runner/trial.ts";
import { twoWindows } from "../modes/windows.ts";
import { between, characters, listOf, printable, STAGE } from "../support/arbitraries.ts";
import { init } from "../support/canvas.ts";
import { FIRST, SECOND } from "../support/screen.ts";
import { windowed } from "../support/settings.ts";
import { enable, expectEvents, keystroke, throughBothWaits, type, type Wanted } from "./events.ts";

const NEITHER = { x: 180, y: 200 };

function justInside(corner: Position): Position {
  return plus(corner, { x: 3, y: 3 });
}

/** Starts a session in a window that the pointer is not in. */
async function windowToEnter(t: Trial): Promise<{ inside: Position; outside: Position }> {
  if (t.mode === "direct") {
    await t.host.movePointer(NEITHER);
    await init(t, STAGE, await t.host.openWindow(FIRST));
    return { inside: justInside(FIRST), outside: NEITHER };
  }
  // Only the first window's frame needs no set_input_sid. That window may fill the screen, so another goes on top.
  const own = await t.host.windowBounds(1);
  const other = placed({ width: 16, height: 16 }, plus(own, { x: 44, y: 44 }));
  await t.host.openWindow(other);
  await t.host.movePointer(justInside(other));
  await init(t);
  return { inside: justInside(own), outside: justInside(other) };
}

/** The pointer visits two windows, 0 and 1, and the place 2 that is in neither. A key is typed at each visit. */
function visiting(heading: Heading): RunnableRule[] {
  return throughBothWaits({
    ...heading,
    given: { ids: listOf(printable, 2), visits: listOf(between(0, 2), 1, 4) },
    async body(t, expectEvents, { ids, visits }) {
      await t.host.movePointer(NEITHER);
      const { canvases, streams } = await twoWindows(t);
      for (const [index, { bitmap }] of canvases.entries()) {
        await t.gpr.setBitmap(bitmap);
        if (t.mode === "frame") await t.gpr.setInputSid(await t.host.inputStream(streams[index]));
        await t.gpr.setWindowId(ids[index]);
        await enable(t, "entered_window", "left_window");
        await t.gpr.enableInput("keystroke", "k");
      }
      t.mustReach("a visit to each window", visits.includes(0) && visits.includes(1));
      let current = 2;
      for (const next of visits) {
        const expected: Wanted[] = [];
        if (next !== current && current < 2) expected.push({ type: "left_window" });
        if (next !== current && next < 2) expected.push({ type: "entered_window", data: ids[next] });
        if (next < 2) expected.push(keystroke("k"));
        await t.host.movePointer(justInside([FIRST, SECOND, NEITHER][next]));
        await type(t, "k");
        await expectEvents(...expected);
        current = next;
      }
    },
  });
}

export const windowInputRules: RunnableRule[] = [
  rule({
    id: "input/windows/each-frame",
    statement: "Input can come from each of several frames, once set_input_sid has named that frame's pad.",
    level: "manual",
    source: "Guide §3.6; set_input_sid page (SR10.4)",
    about: ["setInputSid", "enableInput"],
    modes: ["frame"],
    async body(t) {
      const { canvases, streams } = await twoWindows(t);
      for (const index of [0, 1, 0]) {
        await t.gpr.setBitmap(canvases[index].bitmap);
        await t.gpr.setInputSid(await t.host.inputStream(streams[index]));
        await t.gpr.enableInput("keystroke", "k");
        await t.host.movePointer(justInside([FIRST, SECOND][index]));
        await type(t, "k");
        await expectEvents(t, keystroke("k"));
      }
    },
  }),
  ...visiting({
    id: "input/windows/entered-and-left",
    statement: "Entering a window gives an entered_window event with its id, and leaving it gives a left_window event.",
    level: "manual",
    source: "Guide §3.6; enable_input page (SR10.4); event_wait and cond_event_wait pages (SR10.3.5)",
    about: ["setWindowId", "enableInput"],
    modes: ["direct"],
  }),
  ...visiting({
    id: "input/windows/several-frames",
    statement: "Input comes from each of several frames, between its entered_window and left_window events.",
    level: "inferred",
    source:
      "Guide §3.6 has input from several frames, but the set_input_sid page (SR10.4) does not say that each keeps a pad",
    about: ["setInputSid", "setWindowId", "enableInput"],
    modes: ["frame"],
  }),
  ...throughBothWaits({
    id: "input/windows/entered",
    statement:
      "In direct and in frame mode, entered_window is reported only when it has been enabled, with the window's id.",
    level: "manual",
    source: "Guide §3.6; enable_input page (SR10.4); event_wait and cond_event_wait pages (SR10.3.5)",
    about: ["setWindowId", "condEventWait"],
    modes: windowed,
    given: { id: characters },
    async body(t, expectEvents, { id }) {
      const { inside, outside } = await windowToEnter(t);
      await t.gpr.setWindowId(id);
      await t.gpr.enableInput("keystroke", "k");
      await t.host.movePointer(inside);
      if (t.has("host.pressKey")) {
        await type(t, "k");
        await expectEvents(keystroke("k"));
      } else await expectEvents();
      await t.host.movePointer(outside);
      await enable(t, "entered_window");
      await t.host.movePointer(inside);
      await expectEvents({ type: "entered_window", data: id });
    },
  }),
  ...throughBothWaits({
    id: "input/windows/left",
    statement: "In direct and in frame mode, a left_window event has no character.",
    level: "manual",
    source: "event_wait and cond_event_wait pages (SR10.3.5, in part summary only)",
    about: ["enableInput", "condEventWait"],
    modes: windowed,
    async body(t, expectEvents) {
      const { inside, outside } = await windowToEnter(t);
      await enable(t, "left_window");
      await t.host.movePointer(inside);
      await t.host.movePointer(outside);
      await expectEvents({ type: "left_window", data: null });
    },
  }),
  ...throughBothWaits({
    id: "input/windows/disabled",
    statement: "disable_input stops entered_window or left_window events, and leaves the other type enabled.",
    level: "manual",
    source: "Header (summary only)",
    about: ["disableInput"],
    modes: windowed,
    each: [
      { off: "entered_window", on: "left_window" } as const,
      { off: "left_window", on: "entered_window" } as const,
    ],
    async body(t, expectEvents, { off, on }) {
      const { inside, outside } = await windowToEnter(t);
      await enable(t, off, on);
      await t.gpr.disableInput(off);
      for (const place of [inside, outside, inside, outside]) await t.host.movePointer(place);
      await expectEvents({ type: on }, { type: on });
    },
  }),
  ...throughBothWaits({
    id: "input/stream",
    statement: "In frame mode, events are read from standard input, or from the input pad that set_input_sid names.",
    level: "manual",
    source: "set_input_sid page (SR10.4)",
    about: ["setInputSid"],
    modes: ["frame"],
    async body(t, expectEvents) {
      const stream = await t.host.openWindow(FIRST);
      await init(t, STAGE, stream);
      await t.gpr.setInputSid(await t.host.inputStream(stream));
      await t.gpr.enableInput("keystroke", "a");
      await t.host.movePointer(justInside(FIRST));
      await type(t, "a");
      await expectEvents(keystroke("a"));
    },
  }),
];
