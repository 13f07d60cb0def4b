import type { HiddenMemoryProcedure, ObscuredOption, Window, WindowProcedure } from "../conformance/contract/types.ts";
import { catchUp, isObscured, raise, visibleParts } from "./display_manager.ts";
import { subtract, windowAt } from "./geometry.ts";
import { currentAttributes, sessionOf } from "./lookup.ts";
import { refuse } from "./refusal.ts";
import type { Pad, View, Workstation } from "./state.ts";
import { until } from "./waiting.ts";

type DirectView = View & { pad: Pad };

function directView(station: Workstation): DirectView | undefined {
  const { view } = sessionOf(station);
  return view?.bitmap.place === "window" ? view as DirectView : undefined;
}

function requireDirectView(station: Workstation): DirectView {
  return directView(station) ?? refuse("not_in_direct_mode");
}

/** What acquire_display and the waits return. */
export function countsAsUnobscured(station: Workstation): boolean {
  const view = directView(station);
  return view?.obscuredOption !== "ok_if_obs" || !isObscured(station, view.pad);
}

/** Calls the refresh procedures if they are due; gives a promise only if one of them does. */
function refresh(station: Workstation, view: DirectView): void | Promise<void> {
  const { refreshDue, procedures } = view;
  if (!refreshDue) return;
  view.refreshDue = undefined;
  const restoreHidden = (): void | Promise<void> => procedures.hiddenMemory?.();
  const repainted = procedures.window?.(!isObscured(station, view.pad), refreshDue.moved);
  return repainted instanceof Promise ? repainted.then(restoreHidden) : restoreHidden();
}

export function acquireDisplay(station: Workstation): boolean | Promise<boolean> {
  const session = sessionOf(station);
  const view = directView(station);
  if (!view) return true;
  if (session.acquired === 0 && isObscured(station, view.pad)) {
    if (view.obscuredOption === "error_if_obs") refuse("window_obscured");
    if (view.obscuredOption === "pop_if_obs") raise(station, view.pad);
    if (view.obscuredOption === "block_if_obs") {
      return until(station, () => !isObscured(station, view.pad)).then(() => acquireDisplay(station));
    }
  }
  if (session.acquired++ === 0) Object.assign(session, { acquiredAt: station.clock, faultedAt: undefined });
  const unobscured = countsAsUnobscured(station);
  const refreshed = refresh(station, view);
  return refreshed instanceof Promise ? refreshed.then(() => unobscured) : unobscured;
}

export function releaseDisplay(station: Workstation): void {
  const session = sessionOf(station);
  if (session.acquired > 0) session.acquired--;
  else if (directView(station)) refuse("display_not_acq");
  catchUp(station);
}

export function forceRelease(station: Workstation): number {
  const session = sessionOf(station);
  const count = session.acquired;
  session.acquired = 0;
  catchUp(station);
  return count;
}

export function setAcqTimeOut(station: Workstation, ticks: number): void {
  requireDirectView(station);
  sessionOf(station).timeOut = ticks;
}

export function setObscuredOpt(station: Workstation, option: ObscuredOption): void {
  requireDirectView(station).obscuredOption = option;
}

/** The Display Manager gets a turn, and the program then holds the display as before. */
function letManagerRun(station: Workstation): void {
  const count = forceRelease(station);
  sessionOf(station).acquired = count;
}

export function inqVisList(station: Workstation, capacity: number): { total: number; windows: Window[] } {
  const { pad } = requireDirectView(station);
  letManagerRun(station);
  const parts = visibleParts(station, pad).map((part) => windowAt(subtract(part, pad.bounds), part));
  return { total: parts.length, windows: parts.slice(0, Math.max(0, capacity)) };
}

export function setAutoRefresh(station: Workstation, active: boolean): void {
  requireDirectView(station);
  currentAttributes(station).autoRefresh = active;
  letManagerRun(station);
}

export function setRefreshEntry(
  station: Workstation,
  window: WindowProcedure | null,
  hiddenMemory: HiddenMemoryProcedure | null,
): void {
  requireDirectView(station).procedures = { window, hiddenMemory };
}
