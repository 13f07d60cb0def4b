// Faults of the cursor, input and direct mode.
import { type InputEvent, TICKS_PER_SECOND, type Window } from "../../contract/types.ts";
import { plus, ZERO } from "../../runner/geometry.ts";
import { afterInit, around, type Change, onBitmap, refuse, under } from "../wrapper.ts";
import { type Fault, fault, nothing } from "./fault.ts";
import { misreports } from "./modes.ts";

const ALL_KEYS = String.fromCharCode(...Array(256).keys());

function events(alter: (event: InputEvent) => Partial<InputEvent>): Change {
  const altered = (event: InputEvent): InputEvent => ({ ...event, ...alter(event) });
  return (m) => ({ condEventWait: () => altered(m.condEventWait()), eventWait: () => m.eventWait().then(altered) });
}

function keySets(alter: (keys: string) => string): Change {
  return (m) => ({ enableInput: (type, keys) => m.enableInput(type, alter(keys)) });
}

const cursorFaults: Fault[] = [
  fault("the cursor's origin is ignored", "cursor/{reported,shown}", () => ({ setCursorOrigin: nothing })),
  fault(
    "the cursor cannot be turned off",
    "cursor/hidden-again",
    (m) => ({ setCursorActive: () => m.setCursorActive(true) }),
  ),
  fault(
    "releasing the display hides the cursor",
    "cursor/stays-when-released",
    (m) => ({
      releaseDisplay: () => {
        m.setCursorActive(false);
        m.releaseDisplay();
      },
    }),
  ),
  fault("the cursor never shows", "cursor/{stops-at-edge,in-display-memory}", () => ({ setCursorActive: nothing })),
  fault(
    "a frame's cursor ends at 4095",
    "cursor/frame-range",
    (m) => ({ setCursorPosition: (at) => Math.max(at.x, at.y) > 4095 ? refuse() : m.setCursorPosition(at) }),
  ),
];

const inputFaults: Fault[] = [
  fault("key sets are ignored", "input/{keys/in-key-set,keys/others-go-to-pad,buttons}", keySets(() => ALL_KEYS)),
  fault("a key set has seven bits", "input/keys/all-codes", keySets((keys) => keys.replace(/[\x80-\xff]/g, ""))),
  fault(
    "an event's x and y are swapped",
    "input/{locator/moved,locator/stopped,position/from-cursor}",
    events(({ position: { x, y } }) => ({ position: { x: y, y: x } })),
  ),
  fault("the cursor never follows the pointer", "input/position/cursor-follows", (m) => {
    let position = ZERO;
    return {
      setCursorPosition(given): void {
        m.setCursorPosition(given);
        position = given;
      },
      inqCursor: () => ({ ...m.inqCursor(), position }),
    };
  }),
  fault("with locator events on, inq_cursor gives (0, 0)", "input/position/cursor-with-locator", (m) => {
    let isOn = false;
    return {
      enableInput(type, keys): void {
        m.enableInput(type, keys);
        isOn ||= type === "locator";
      },
      inqCursor: () => ({ ...m.inqCursor(), ...isOn && { position: ZERO } }),
    };
  }),
  fault(
    "every event starts enabled",
    "input/{enabling/none-at-first,windows/entered}",
    (m) =>
      afterInit(
        m,
        () =>
          (["keystroke", "buttons", "locator", "entered_window"] as const).forEach((type) =>
            m.enableInput(type, ALL_KEYS)
          ),
      ),
  ),
  fault("disable_input stops every type", "input/enabling/disabled", (m) => ({
    disableInput: () => (["keystroke", "buttons", "locator"] as const).forEach((type) => m.disableInput(type)),
  })),
  fault("enabled events belong to the bitmap", "input/enabling/kept-in-block", () => ({ setAttributeBlock: nothing })),
  fault(
    "event_wait gives the first event again",
    "input/wait/pending",
    (m) => {
      let first: ReturnType<typeof m.eventWait> | undefined;
      return { eventWait: () => first ??= m.eventWait() };
    },
  ),
  fault(
    "event_wait only polls",
    ["input/wait/blocks", "direct/wait/{lets-go,keeps-depth}"],
    (m) => ({ eventWait: () => Promise.resolve(m.condEventWait()) }),
  ),
  fault("the event count stands still", "input/event-count", () => ({ eventCount: () => 0 })),
  fault(
    "entered_window has no id",
    "input/windows/{entered,entered-and-left,several-frames,left}",
    events(() => ({ data: "?" })),
  ),
  fault("input always comes from standard input", "input/stream", () => ({ setInputSid: nothing })),
];

const acquiringFaults: Fault[] = [
  fault(
    "acquire_display returns `obscured`",
    "direct/{acquire/unobscured,obscured/ok}",
    misreports<boolean>("acquireDisplay", (unobscured) => !unobscured),
  ),
  fault("one release undoes every acquire", "direct/acquire/{nests,exclusive}", (m) => ({
    releaseDisplay: () => {
      m.forceRelease();
    },
    paintWindow: (stream, value) => {
      const held = m.mode ? m.forceRelease() : 0;
      m.paintWindow(stream, value);
      if (held) m.acquireDisplay();
    },
  })),
  fault(
    "acquire_display needs direct mode",
    "direct/acquire/other-modes",
    (m) => around(m, ["acquireDisplay"], (call) => m.mode === "direct" ? call() : refuse()),
  ),
  fault(
    "force_release is one release",
    "direct/force-release/*",
    (m) => ({
      forceRelease: () => {
        m.releaseDisplay();
        return 1;
      },
    }),
  ),
  fault(
    "polling lets go of the display",
    "direct/wait/poll-holds-on",
    (m) => ({
      condEventWait: () => {
        m.forceRelease();
        return m.condEventWait();
      },
    }),
  ),
  fault(
    "the time-out is in seconds",
    "direct/time-out/set",
    (m) => ({ setAcqTimeOut: (ticks) => m.setAcqTimeOut(Math.min(2 ** 47, ticks * TICKS_PER_SECOND)) }),
  ),
  fault(
    "the time-out starts as half a minute",
    "direct/time-out/default",
    (m) => afterInit(m, () => m.setAcqTimeOut(30 * TICKS_PER_SECOND)),
  ),
  fault("the time-out runs unasked", "direct/time-out/only-when-wanted", (m) => afterInit(m, m.requestDisplay)),
  fault(
    "acquire_display goes to the last window made",
    "direct/most-recently-current",
    (m) => around(m, ["acquireDisplay"], (call) => onBitmap(m, m.initial, call)),
  ),
];

type VisibleList = { total: number; windows: Window[] };

const windowFaults: Fault[] = [
  fault(
    "every obscured option is ok_if_obs",
    "direct/obscured/{pop,block}",
    (m) => ({ setObscuredOpt: () => m.setObscuredOpt("ok_if_obs") }),
  ),
  fault("the waits always say unobscured", "direct/obscured/waits-report-it", events(() => ({ unobscured: true }))),
  fault(
    "the visible list is a pixel off",
    "direct/visible/{whole,covers}",
    misreports<VisibleList>("inqVisList", ({ total, windows }) => ({
      total,
      windows: windows.map((window) => ({ ...window, ...plus(window, { x: 1, y: 0 }) })),
    })),
  ),
  fault("the visible list names a rectangle twice", "direct/visible/tiles", (m) => ({
    inqVisList(capacity): VisibleList {
      const { total, windows } = m.inqVisList(capacity);
      return total > 1
        ? { total: total + 1, windows: [...windows, windows[0]].slice(0, capacity) }
        : { total, windows };
    },
  })),
  fault(
    "inq_vis_list counts only what it stored",
    "direct/visible/count",
    misreports<VisibleList>("inqVisList", ({ windows }) => ({ total: windows.length, windows })),
  ),
  fault(
    "auto refresh reads its flag backwards",
    "direct/refresh/automatic",
    (m) => ({ setAutoRefresh: (active) => m.setAutoRefresh(!active) }),
  ),
  fault("the procedure is called twice", "direct/refresh/at-next-acquire", (m) => ({
    setRefreshEntry: (window, hidden) =>
      m.setRefreshEntry(
        window && ((a, b) => {
          window(a, b);
          window(a, b);
        }),
        hidden,
      ),
  })),
  fault("the procedure's arguments are swapped", "direct/refresh/told-of-changes", (m) => ({
    setRefreshEntry: (window, hidden) => m.setRefreshEntry(window && ((a, b) => window(b, a)), hidden),
  })),
  fault("the window is cleared after its procedure", "direct/refresh/procedure-draws", (m) => ({
    setRefreshEntry: (window, hidden) =>
      m.setRefreshEntry(
        async (a, b) => {
          await window?.(a, b);
          under(m, { clipping: false }, () => m.clear(-2));
        },
        hidden,
      ),
  })),
  fault("a bitmap does not follow its window", "direct/window/*", () => ({ moveWindow: nothing })),
];

export const interactionFaults: Fault[] = [...cursorFaults, ...inputFaults, ...acquiringFaults, ...windowFaults];
