import { type Display, type Mode, type Size, TICKS_PER_SECOND } from "../conformance/contract/types.ts";
import { allocateAttributeBlock } from "./attributes.ts";
import { register, setBitmap } from "./bitmaps/allocation.ts";
import { checkDimensions, createBitmap, createMemoryBitmap, LARGEST } from "./bitmaps/storage.ts";
import { defaultColors } from "./color.ts";
import { defaultCursor } from "./cursor.ts";
import { blankFrame, catchUp, repaint, repaintScreen, showFrames, viewIn } from "./display_manager.ts";
import { saveFileBitmap } from "./files/bitmap_container.ts";
import { ORIGIN, smaller, windowAt } from "./geometry.ts";
import { blockOf, currentView, isBorrowed, sessionOf } from "./lookup.ts";
import { createRaster, patch } from "./raster.ts";
import { refuse } from "./refusal.ts";
import type { Bitmap, Pad, Session, View, Workstation } from "./state.ts";

/** The four standard streams all belong to the window that exists at boot. */
function padOf(station: Workstation, stream: number): Pad {
  return station.pads.get(stream >= 0 && stream <= 3 ? 1 : stream) ??
    refuse("bad_stream", `stream ${stream} is not a window`);
}

function borrowScreen(station: Workstation, size: Size, hiPlane: number, keep: boolean): Bitmap {
  const { visible, memory, planes } = station.hardware;
  const dimensions = checkDimensions(smaller(size, visible), hiPlane, LARGEST);
  if (keep) showFrames(station, windowAt(ORIGIN, visible));
  else patch(station.memory, windowAt(ORIGIN, visible), 0);
  const bitmap = createBitmap(station, "borrowed", dimensions, station.memory);
  bitmap.limit = { size: memory, planes };
  return bitmap;
}

function borrowWindow(station: Workstation, pad: Pad, size: Size, hiPlane: number): Bitmap {
  const asked = checkDimensions(smaller(size, station.hardware.visible), hiPlane, LARGEST);
  const corner = { x: pad.bounds.x, y: pad.bounds.y };
  if (pad.frame) repaint(station, pad);
  pad.frame = undefined;
  const bitmap = createBitmap(station, "window", asked, station.memory, corner);
  bitmap.size = smaller(size, pad.bounds);
  bitmap.pad = pad;
  return bitmap;
}

function createFrame(station: Workstation, pad: Pad, size: Size, hiPlane: number): Bitmap {
  const dimensions = checkDimensions(size, hiPlane, LARGEST);
  pad.frame = { size: dimensions.size, raster: createRaster(size, station.hardware.planes), calls: [], hasBlt: false };
  pad.scroll = ORIGIN;
  blankFrame(pad.frame, pad.background);
  const bitmap = createBitmap(station, "frame", dimensions, pad.frame.raster);
  bitmap.pad = pad;
  return bitmap;
}

function initialBitmap(station: Workstation, mode: Mode, unit: number, size: Size, hiPlane: number): Bitmap {
  const isWindow = mode === "direct" || mode === "frame";
  if (station.session && !(isWindow && station.session.view?.pad)) refuse("already_initialized");
  if (mode === "no_display") return createMemoryBitmap(station, "memory", checkDimensions(size, hiPlane, LARGEST));
  const granted = Math.min(hiPlane, station.hardware.planes - 1);
  if (!isWindow) return borrowScreen(station, size, granted, mode === "borrow_nc");
  const pad = padOf(station, unit);
  if (viewIn(station, pad)) refuse("already_initialized", `stream ${unit} has a bitmap already`);
  return (mode === "direct" ? borrowWindow : createFrame)(station, pad, size, granted);
}

function createSession(station: Workstation, mode: Mode, current: Bitmap): Session {
  return {
    mode,
    current,
    bitmaps: new Map(),
    blocks: new Map(),
    fonts: new Map(),
    views: [],
    view: undefined,
    polygon: undefined,
    colors: current.place === "borrowed" ? defaultColors(station.hardware.planes) : station.sharedColors,
    format: "interactive",
    colorFrame: 0,
    zoom: { x: 1, y: 1 },
    mapped: { half: 0, plane: 0 },
    acquired: 0,
    acquiredAt: 0,
    timeOut: 60 * TICKS_PER_SECOND,
    faultedAt: undefined,
    events: [],
  };
}

function createView(bitmap: Bitmap): View {
  const procedures = { window: null, hiddenMemory: null };
  return {
    bitmap,
    pad: bitmap.pad,
    id: "A",
    cursor: defaultCursor(),
    eventPosition: ORIGIN,
    inputStream: 0,
    obscuredOption: "error_if_obs",
    procedures,
  };
}

export function init(station: Workstation, mode: Mode, unit: number, size: Size, hiPlane: number): number {
  const bitmap = initialBitmap(station, mode, unit, size, hiPlane);
  station.session ??= createSession(station, mode, bitmap);
  const attributes = blockOf(station, allocateAttributeBlock(station));
  attributes.clipping = mode === "direct";
  if (mode === "frame" && station.hardware.planes > 1) attributes.textValue = 0;
  if (mode !== "no_display") station.session.views.push(createView(bitmap));
  setBitmap(station, register(station, bitmap, attributes));
  return bitmap.descriptor;
}

export function terminate(station: Workstation, deleteDisplay: boolean): void {
  const { bitmaps, views } = sessionOf(station);
  for (const bitmap of bitmaps.values()) saveFileBitmap(station, bitmap);
  if (isBorrowed(station)) repaintScreen(station);
  for (const { pad } of views) {
    if (!pad) continue;
    if (deleteDisplay || pad.frame?.hasBlt) pad.frame = undefined;
    repaint(station, pad);
  }
  station.session = undefined;
  catchUp(station);
}

export function inqConfig(station: Workstation): Display {
  return station.display;
}

export function setWindowId(station: Workstation, id: string): void {
  currentView(station).id = id;
}

export function inqWindowId(station: Workstation): string {
  return currentView(station).id;
}
