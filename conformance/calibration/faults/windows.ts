// Faults in how a window shares the screen: auto refresh, the calls that let go of the display, and stray drawing.
import type { InputEvent, Position, WindowProcedure } from "../../contract/types.ts";
import { inside } from "../../runner/geometry.ts";
import { around, type Change } from "../wrapper.ts";
import { type Fault, fault } from "./fault.ts";

/** Other windows' output waits for release_display, whatever other call lets go. */
const onlyReleaseLetsGo: Change = (m) => {
  const postponed: [stream: number, value: number][] = [];
  return {
    paintWindow(stream, value): void {
      if (m.mode === "direct" && m.displayHeld()) postponed.push([stream, value]);
      else m.paintWindow(stream, value);
    },
    releaseDisplay(): void {
      m.releaseDisplay();
      for (const [stream, value] of postponed.splice(0)) m.paintWindow(stream, value);
    },
  };
};

/** Each call of the routine changes the look of one pixel of the screen. */
function strays(key: string, { x, y }: Position): Change {
  return (m) => {
    let calls = 0;
    return {
      ...around(m, [key], (call) => {
        calls++;
        return call();
      }),
      screen(window): Uint32Array {
        const colors = m.screen(window);
        if (inside(window, x, y)) colors[(y - window.y) * window.width + x - window.x] ^= calls;
        return colors;
      },
    };
  };
}

const autoRefreshFaults: Fault[] = [
  fault("auto refresh starts on", "direct/auto-refresh/off-at-first", (m) => ({
    init(mode, ...rest): number {
      const bitmap = m.init(mode, ...rest);
      if (mode === "direct") m.setAutoRefresh(true);
      return bitmap;
    },
  })),
  fault(
    "auto refresh cannot be switched off",
    "direct/auto-refresh/switched-off",
    (m) => ({ setAutoRefresh: () => m.setAutoRefresh(true) }),
  ),
  fault("auto refresh belongs to the window", "direct/auto-refresh/lost-with-block", (m) => {
    let isOn = false;
    return {
      setAutoRefresh(active): void {
        isOn = active;
        m.setAutoRefresh(active);
      },
      setAttributeBlock(block): void {
        m.setAttributeBlock(block);
        if (isOn) m.setAutoRefresh(true);
      },
    };
  }),
  fault("set_attribute_block switches auto refresh off", "direct/auto-refresh/returns-with-block", (m) => ({
    setAttributeBlock(block): void {
      m.setAttributeBlock(block);
      if (m.mode === "direct") m.setAutoRefresh(false);
    },
  })),
];

const reacquiringFaults: Fault[] = [
  fault("only release_display lets the Display Manager run", "direct/reacquire/*", onlyReleaseLetsGo),
  fault(
    "inq_vis_list and set_auto_refresh do not acquire the display again",
    ["direct/reacquire/*", "attributes/untouched/{inq-vis-list,set-auto-refresh}"],
    (m) =>
      around(m, ["inqVisList", "setAutoRefresh"], (call) => {
        m.forceRelease();
        return call();
      }),
  ),
  fault("event_wait ignores the obscured option", "direct/obscured/{pop,block}-during-wait", (m) => ({
    async eventWait(): Promise<InputEvent> {
      m.setObscuredOpt("ok_if_obs");
      return { ...await m.eventWait(), unobscured: true };
    },
  })),
  fault("event_wait calls no refresh procedure", "direct/refresh/at-end-of-wait", (m) => {
    let isWaiting = false;
    return {
      setRefreshEntry(window, hiddenMemory): void {
        const unlessWaiting: WindowProcedure = (...args) => isWaiting ? undefined : window?.(...args);
        m.setRefreshEntry(unlessWaiting, hiddenMemory);
      },
      async eventWait(): Promise<InputEvent> {
        isWaiting = true;
        const event = await m.eventWait();
        isWaiting = false;
        return event;
      },
    };
  }),
];

const strayFaults: Fault[] = [
  fault(
    "init marks the screen far from its corner",
    "modes/no-display/bypasses-screen",
    strays("init", { x: 799, y: 799 }),
  ),
  fault("clear reaches left of its window", "modes/windows/stay-apart", strays("clear", { x: 100, y: 95 })),
];

export const sharingFaults: Fault[] = [...autoRefreshFaults, ...reacquiringFaults, ...strayFaults];
