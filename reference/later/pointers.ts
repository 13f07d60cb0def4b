// Pointers to bitmaps, and to the event count, as places in memory that a program shares. It is kept in step around
// each call, once the program has asked for a pointer.
import { blockParts, effects, type Part } from "../../conformance/contract/effects.ts";
import type { SyncGpr } from "../../conformance/contract/gpr.ts";
import type { Routine } from "../../conformance/contract/routines.ts";
import { pixelsOf } from "../bitmaps/storage.ts";
import { bitmapOf } from "../lookup.ts";
import { refuse } from "../refusal.ts";
import type { Bitmap } from "../state.ts";
import { retellWrites } from "./as_pixels.ts";
import { createMirror, type Mirror, showPixels, storeLine, wordCountOf, writtenLines } from "./mirror.ts";
import type { LaterWorkstation } from "./state.ts";

/** The event count comes first in the shared memory, and the bitmaps after it. */
export const EVENT_COUNT_OFFSET = 0;
const ALIGNMENT = 4096;

/** The first gap that is large enough. */
function freeOffset({ mirrors, sharedMemory }: LaterWorkstation, bytes: number): number {
  let offset = ALIGNMENT;
  for (const { words } of [...mirrors.keys()].sort((a, b) => a.words.byteOffset - b.words.byteOffset)) {
    if (offset + bytes <= words.byteOffset) break;
    offset = Math.ceil((words.byteOffset + words.byteLength) / ALIGNMENT) * ALIGNMENT;
  }
  if (offset + bytes > sharedMemory().byteLength) refuse("no_more_space", `no ${bytes} bytes are free for a pointer`);
  return offset;
}

function mirrorOf({ mirrors }: LaterWorkstation, bitmap: Bitmap): Mirror | undefined {
  return [...mirrors.keys()].find(({ raster }) => raster === bitmap.raster);
}

/** Bitmaps that lie in one raster, as all those on the screen do, share a mirror. */
function share(station: LaterWorkstation, descriptor: number): void {
  const bitmap = bitmapOf(station, descriptor);
  let mirror = mirrorOf(station, bitmap);
  if (!mirror) {
    const count = wordCountOf(station, bitmap.raster);
    mirror = createMirror(
      bitmap.raster,
      new Uint16Array(station.sharedMemory(), freeOffset(station, 2 * count), count),
    );
    station.mirrors.set(mirror, new Set());
  }
  station.mirrors.get(mirror)!.add(bitmap);
  showPixels(station, mirror);
}

export function inqBitmapPointer(
  station: LaterWorkstation,
  descriptor: number,
): { pointer: number; lineWidth: number } {
  const answer = station.plain.gpr.inqBitmapPointer(descriptor);
  share(station, descriptor);
  return answer;
}

export function openBitmapFile(
  station: LaterWorkstation,
  ...args: Parameters<SyncGpr["openBitmapFile"]>
): ReturnType<SyncGpr["openBitmapFile"]> {
  const opened = station.plain.gpr.openBitmapFile(...args);
  if (station.sharesFiles) share(station, opened.bitmap);
  return opened;
}

export function getEc(station: LaterWorkstation, key: "input_ec"): number {
  const eventCount = station.plain.gpr.getEc(key);
  station.eventCount ??= new Uint32Array(station.sharedMemory(), EVENT_COUNT_OFFSET, 1);
  return eventCount;
}

/** Where in the shared memory a pointer points, if its bitmap is there. The reference's pointers are descriptors. */
export function offsetOf(station: LaterWorkstation, pointer: number): number | undefined {
  const bitmap = bitmapOf(station, pointer);
  const { raster, corner } = bitmap;
  const mirror = mirrorOf(station, bitmap);
  return mirror && mirror.words.byteOffset + corner.y * raster.width / 8 + 2 * (corner.x >> 4);
}

/** The reverse; 0 if no bitmap starts there. */
export function pointerAt(station: LaterWorkstation, offset: number): number {
  const shared = [...station.mirrors.values()].flatMap((bitmaps) => [...bitmaps]);
  return shared.find(({ descriptor }) => offsetOf(station, descriptor) === offset)?.descriptor ?? 0;
}

const settings: Part[] = [...blockParts.filter((part) => part !== "tile"), "current position", "current bitmap"];

/** The mirrors whose pixels a call may read or change. */
export function mirrorsFor(station: LaterWorkstation, routine: Routine, args: unknown[]): Mirror[] {
  const { mirrors, session } = station;
  if (mirrors.size === 0) return [];
  const changes = routine.symbol.startsWith("gpr_$") ? effects[routine.key as keyof SyncGpr]?.changes : undefined;
  if (routine.key === "readPixels" || changes?.includes("pixels")) {
    const source = routine.inputs[0]?.type === "bitmap" ? session!.bitmaps.get(args[0] as number) : undefined;
    return [...mirrors.keys()].filter(({ raster }) => raster === session!.current.raster || raster === source?.raster);
  }
  const onlySetsOrAsks = /^(set|inq|move)/.test(routine.key) && changes?.every((part) => settings.includes(part));
  return onlySetsOrAsks && routine.key !== "inqBitmapPointer" ? [] : [...mirrors.keys()];
}

/** Stores what the program has written through its pointers. */
export function takeWrites(station: LaterWorkstation, mirrors: Iterable<Mirror>): void {
  for (const mirror of mirrors) {
    const lines = station.mirrors.has(mirror) ? writtenLines(mirror) : [];
    if (lines.length === 0) continue;
    const bitmaps = [...station.mirrors.get(mirror)!];
    if (bitmaps.every(({ file }) => file?.readOnly)) {
      station.warn("the program wrote through the pointer of a read-only file, which was left as it is");
      mirror.words.set(mirror.knownWords);
      continue;
    }
    const before = station.isWatched ? bitmaps.map((bitmap) => pixelsOf(bitmap)) : [];
    for (const line of lines) storeLine(station, mirror, line);
    for (const [index, pixels] of before.entries()) retellWrites(station, bitmaps[index], pixels);
    if (mirror.raster === station.memory) station.onScreenWritten();
  }
}

/** Shows the program what a call has changed, and forgets the bitmaps that it has freed. */
export function showChanges(station: LaterWorkstation, mirrors: Iterable<Mirror>): void {
  station.eventCount?.fill(station.inputCount);
  for (const mirror of mirrors) {
    const bitmaps = station.mirrors.get(mirror) ?? new Set();
    for (const bitmap of bitmaps) {
      if (!station.session?.bitmaps.has(bitmap.descriptor)) bitmaps.delete(bitmap);
    }
    if (bitmaps.size === 0) station.mirrors.delete(mirror);
    else showPixels(station, mirror);
  }
}
