import type { Workstation } from "./state.ts";

/** Only the host can end a wait, and it wakes the sleepers after all that it does. */
export async function until(station: Workstation, isOver: () => boolean): Promise<void> {
  while (!isOver()) await new Promise<void>((resolve) => station.sleepers.push(resolve));
}

export function wake(station: Workstation): void {
  for (const resolve of station.sleepers.splice(0)) resolve();
}
