// Finds the largest initial bitmap that an implementation's init grants. Rules keep within it, so that a small limit
// fails only the rule about init's size.
import { hardware, LARGEST_BITMAP } from "../contract/displays.ts";
import type { Implementation } from "../contract/implementation.ts";
import type { Size } from "../contract/types.ts";
import { Miss } from "./endings.ts";
import { probedOf } from "./probe_results.ts";
import type { Setting } from "./report.ts";
import { runCase } from "./run_case.ts";
import type { Staging } from "./stages.ts";
import type { Trial } from "./trial.ts";

/** Every implementation has a window of this size. */
export const LEAST_ROOM: Size = { width: 64, height: 64 };

export function smaller(a: Size, b: Size): Size {
  return { width: Math.min(a.width, b.width), height: Math.min(a.height, b.height) };
}

/** How large a frame can be is open, so none is asked to be larger than the screen. */
function ceilingOf({ mode, display }: Setting): Size {
  return mode === "no_display" ? LARGEST_BITMAP : hardware[display].visible;
}

/** The last coordinate that move accepts, which is no more than the side. None if it accepts them all. */
async function lastAccepted(t: Trial, side: number, moveTo: (place: number) => unknown): Promise<number | undefined> {
  if (await t.succeeds(() => moveTo(side + 1))) return undefined;
  if (await t.succeeds(() => moveTo(side - 1))) return side;
  let accepted = 0;
  let refused = side - 1;
  while (refused - accepted > 1) {
    const middle = Math.floor((accepted + refused) / 2);
    if (await t.succeeds(() => moveTo(middle))) accepted = middle;
    else refused = middle;
  }
  return accepted;
}

async function sizeByMoving(t: Trial, asked: Size): Promise<Size | undefined> {
  if (!t.has("move")) return undefined;
  if (t.has("setClippingActive")) await t.succeeds(() => t.gpr.setClippingActive(false));
  const width = await lastAccepted(t, asked.width, (x) => t.gpr.move(x, 0));
  const height = await lastAccepted(t, asked.height, (y) => t.gpr.move(0, y));
  return width && height ? { width, height } : undefined;
}

async function sizeGranted(t: Trial, asked: Size): Promise<Size> {
  const isDirect = t.mode === "direct";
  const window = isDirect && t.has("host.windowBounds") ? await t.host.windowBounds(1) : undefined;
  const bitmap = await t.gpr.init(t.mode, 1, asked, t.hardware.planes - 1);
  const known = t.has("inqBitmapDimensions")
    ? (await t.gpr.inqBitmapDimensions(bitmap)).size
    : window ?? await sizeByMoving(t, asked);
  if (!known) return isDirect ? LEAST_ROOM : asked;
  return smaller(smaller(known, asked), window ?? asked);
}

/** Asks for less and less, for as long as init refuses or crashes. */
async function findRoom(implementation: Implementation, setting: Setting, timeout?: number): Promise<Size> {
  for (let asked = ceilingOf(setting); asked.width > LEAST_ROOM.width;) {
    let granted: Size | undefined;
    const body = async (t: Trial): Promise<void> => {
      granted = await sizeGranted(t, asked);
    };
    const { ending } = await runCase(implementation, { about: [], body }, setting, {}, timeout);
    if (granted) {
      return { width: Math.max(granted.width, LEAST_ROOM.width), height: Math.max(granted.height, LEAST_ROOM.height) };
    }
    if (!(ending instanceof Miss) || ending.outcome === "timeout") break;
    asked = { width: asked.width >> 1, height: asked.height >> 1 };
  }
  return LEAST_ROOM;
}

/** The largest bitmap for a rule's stages in one setting. */
export async function roomFor(
  implementation: Implementation,
  setting: Setting,
  { room }: Staging,
  timeout?: number,
): Promise<Size> {
  if (typeof room === "object") return room;
  if (room === "promised" && setting.mode !== "direct" && setting.mode !== "frame") return ceilingOf(setting);
  const { rooms } = probedOf(implementation);
  return rooms[`${setting.mode} ${setting.display}`] ??= await findRoom(implementation, setting, timeout);
}
