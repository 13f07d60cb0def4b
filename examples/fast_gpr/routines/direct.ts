// Taking turns with the Display Manager.

import { DirectPort } from "../direct_port.ts";
import { refuse } from "../refuse.ts";
import type { Workstation } from "../workstation.ts";
import type { Gpr } from "./routines.ts";

type Routines = Pick<
  Gpr,
  | "acquireDisplay"
  | "releaseDisplay"
  | "forceRelease"
  | "setAcqTimeOut"
  | "setObscuredOpt"
  | "inqVisList"
  | "setAutoRefresh"
  | "setRefreshEntry"
>;

export function directRoutines(station: Workstation): Routines {
  function directPort(): DirectPort | undefined {
    const { port } = station.needSession().home;
    return port instanceof DirectPort ? port : undefined;
  }

  function needDirectPort(): DirectPort {
    return directPort() ?? refuse("not_in_direct_mode");
  }

  return {
    acquireDisplay() {
      const port = directPort();
      return port ? port.acquire(port.hold.depth + 1) : true;
    },
    releaseDisplay() {
      const hold = directPort()?.hold;
      if (hold?.depth === 0) refuse("display_not_acq");
      hold?.releaseOne();
    },
    forceRelease: () => directPort()?.hold.releaseAll() ?? 0,
    setAcqTimeOut(ticks) {
      needDirectPort().hold.timeOut = ticks;
    },
    setObscuredOpt(option) {
      needDirectPort().whenObscured = option;
    },
    inqVisList(capacity) {
      const port = needDirectPort();
      port.desktop.catchUp();
      const { visible } = port;
      return { total: visible.length, windows: visible.slice(0, capacity) };
    },
    setAutoRefresh(active) {
      const { desktop } = needDirectPort();
      station.block.autoRefresh = active;
      desktop.catchUp();
    },
    setRefreshEntry(window, hiddenMemory) {
      const port = needDirectPort();
      port.windowProcedure = window;
      port.hiddenMemoryProcedure = hiddenMemory;
    },
  };
}
