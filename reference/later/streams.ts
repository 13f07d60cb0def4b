import { refuse } from "../refusal.ts";
import type { Pad } from "../state.ts";
import type { LaterWorkstation } from "./state.ts";

/** The four standard streams are all the window that exists at boot. */
export function windowOf(stream: number): number {
  return stream >= 0 && stream <= 3 ? 1 : stream;
}

export function padOf(station: LaterWorkstation, stream: number): Pad {
  return station.pads.get(windowOf(stream)) ?? refuse("bad_stream", `stream ${stream} is not a window`);
}
