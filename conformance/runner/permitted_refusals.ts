// Set-up calls that no source promises will succeed. If one is refused, a guide or manual rule counts as unsupported,
// and does not fail.
import { LARGEST_BITMAP } from "../contract/displays.ts";
import type { Mode, Size } from "../contract/types.ts";
import { Excused, type Miss, Refused } from "./endings.ts";
import type { Call } from "./recorder.ts";
import type { Level } from "./report.ts";

interface Store {
  what: string;
  /** How many must fit at once. The sources say only "multiple", or nothing. */
  least: number;
  takers: string[];
  giver: string;
}

const memoryTakers = ["allocateBitmap", "allocateBitmapNc", "openBitmapFile"];
const stores: Store[] = [
  { what: "bitmaps", least: 4, takers: memoryTakers, giver: "deallocateBitmap" },
  { what: "hidden bitmaps", least: 1, takers: ["allocateHdmBitmap"], giver: "deallocateBitmap" },
  { what: "attribute blocks", least: 4, takers: ["allocateAttributeBlock"], giver: "deallocateAttributeBlock" },
  { what: "fonts", least: 2, takers: ["loadFontFile", "replicateFont"], giver: "unloadFontFile" },
];
const LEAST_ACQUIRES = 2;
/** The largest bitmap, and a screenful beside it. */
const LEAST_PIXELS = LARGEST_BITMAP.width * LARGEST_BITMAP.height + 1024 * 1024;

function handleOf({ result }: Call): unknown {
  return (result as { bitmap?: number } | undefined)?.bitmap ?? result;
}

/** The calls whose results the session still holds. */
function heldOf(session: Call[], takers: string[], giver: string): Call[] {
  let held: Call[] = [];
  for (const call of session) {
    if (takers.includes(call.routine.key)) held.push(call);
    if (call.routine.key === giver) held = held.filter((taker) => handleOf(taker) !== call.args[0]);
  }
  return held;
}

function pixelsAskedIn({ routine, args }: Call): number {
  const { width, height } = args[routine.inputs.findIndex(({ type }) => type === "size")] as Size;
  return width * height;
}

function acquiresIn(session: Call[]): number {
  const since = session.slice(session.findLastIndex(({ routine }) => routine.key === "forceRelease") + 1);
  const count = (key: string): number => since.filter(({ routine }) => routine.key === key).length;
  return count("acquireDisplay") - count("releaseDisplay");
}

function wantOfRoom(earlier: Call[], refused: Call): string | undefined {
  const done = earlier.filter(({ status }) => status === undefined);
  const session = done.slice(done.findLastIndex(({ routine }) => routine.key === "terminate") + 1);
  const { key } = refused.routine;
  if (key === "acquireDisplay" && acquiresIn(session) >= LEAST_ACQUIRES) {
    return `needs more than ${LEAST_ACQUIRES} acquires to nest`;
  }
  const store = stores.find(({ takers }) => takers.includes(key));
  if (!store) return undefined;
  if (heldOf(session, store.takers, store.giver).length >= store.least) {
    return `needs room for more ${store.what} than ${store.least}`;
  }
  if (store.takers !== memoryTakers) return undefined;
  const bitmaps = [...heldOf(session, ["init", ...memoryTakers], store.giver), refused];
  const pixels = bitmaps.reduce((sum, call) => sum + pixelsAskedIn(call), 0);
  return pixels > LEAST_PIXELS ? "needs room for more than the largest bitmap and a screenful" : undefined;
}

/** Guide §2.2.3 bars a frame program from all that depends on pixel values. Only later pages allow it these. */
const laterInFrames = new Set([
  ...memoryTakers,
  ...["setBitmap", "setAttributeBlock", "setRasterOp", "setPlaneMask", "setColorMap"],
  ...["readPixels", "writePixels", "inqBitmapPointer", "pixelBlt", "bitBlt", "additiveBlt"],
]);

function wantOfLaterPages(calls: Call[]): string | undefined {
  const refused = calls.find(({ routine, status, expect }) =>
    status !== undefined && !expect?.refused && laterInFrames.has(routine.key)
  );
  return refused && `needs ${refused.routine.name} in frame mode, which only later pages allow`;
}

/** Inferred rules excuse nothing, so that such a refusal still warns. */
export function excuseFor(miss: Miss, calls: Call[], level: Level | undefined, mode: Mode): Excused | undefined {
  if (miss.outcome !== "fail" || (level !== "guide" && level !== "manual")) return undefined;
  const reason = (level === "guide" && mode === "frame" ? wantOfLaterPages(calls) : undefined) ??
    (miss instanceof Refused ? wantOfRoom(calls.slice(0, miss.callIndex), calls[miss.callIndex]) : undefined);
  return reason === undefined ? undefined : new Excused(reason);
}
