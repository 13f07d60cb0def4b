// The Display Manager's pad_$ calls. Borders and titles take their room, but are not drawn.
import { GprError } from "../../conformance/contract/statuses.ts";
import type { Window } from "../../conformance/contract/types.ts";
import { viewIn } from "../display_manager.ts";
import { clamp } from "../geometry.ts";
import type { Pad } from "../state.ts";
import type { LaterWorkstation, PadSettings } from "./state.ts";
import { windowOf } from "./streams.ts";
import { padStatuses } from "./table.ts";

const BORDER: Window = { x: 5, y: 28, width: 10, height: 33 };
const NO_BORDER: Window = { x: 0, y: 0, width: 0, height: 0 };
const DEFAULT_WINDOW: Window = { x: 40, y: 40, width: 650, height: 514 };
const FONT = { name: "/sys/dm/fonts/f7x13", width: 9, height: 19 };
const ABSOLUTE_SIZE = 1;

/** Every pad here has one window. */
function padOf(station: LaterWorkstation, stream: number, windowNumber = 1): Pad {
  const pad = station.pads.get(windowOf(stream));
  if (!pad) throw new GprError(padStatuses.stream_not_pad, `stream ${stream} is not a pad`);
  if (windowNumber > 1) throw new GprError(padStatuses.no_such_window, `the pad has no window ${windowNumber}`);
  return pad;
}

function settingsOf({ padSettings }: LaterWorkstation, pad: Pad): PadSettings {
  if (!padSettings.has(pad)) padSettings.set(pad, { scale: { x: FONT.width, y: FONT.height }, border: BORDER });
  return padSettings.get(pad)!;
}

/** A pad's window has the layout of GPR's, but with y first. */
function transposed({ x, y, width, height }: Window): Window {
  return { x: y, y: x, width, height };
}

/** The drawing area of a full window, moved and then cut down to fit the screen. */
function innerWindow({ hardware: { visible } }: LaterWorkstation, full: Window, border: Window): Window {
  const width = clamp(full.width - border.width, 1, visible.width);
  const height = clamp(full.height - border.height, 1, visible.height);
  const x = clamp(full.x + border.x, 0, visible.width - width);
  const y = clamp(full.y + border.y, 0, visible.height - height);
  return { x, y, width, height };
}

function fullWindow(station: LaterWorkstation, pad: Pad): Window {
  const { x, y, width, height } = pad.bounds;
  const { border } = settingsOf(station, pad);
  return { x: x - border.x, y: y - border.y, width: width + border.width, height: height + border.height };
}

export function createWindow(
  station: LaterWorkstation,
  _name: string,
  _type: number,
  _unit: number,
  window: Window,
): number {
  const full = window.width > 0 && window.height > 0 ? transposed(window) : DEFAULT_WINDOW;
  return station.plain.host.openWindow(innerWindow(station, full, BORDER));
}

/**
 * A pane is a window over one side of its parent: left, right, top or bottom.
 * `size` is a percentage, or with pad_$abs_size is in the units of the parent's scale.
 */
export function create(
  station: LaterWorkstation,
  _name: string,
  _type: number,
  parentStream: number,
  side: number,
  options: number,
  size: number,
): number {
  const parent = padOf(station, parentStream);
  const pane = { ...parent.bounds };
  const start = side < 2 ? "x" : "y";
  const extent = side < 2 ? "width" : "height";
  const unit = options & ABSOLUTE_SIZE ? settingsOf(station, parent).scale[start] : pane[extent] / 100;
  const share = clamp(Math.round(size * unit), 1, pane[extent]);
  if (side % 2 === 1) pane[start] += pane[extent] - share;
  pane[extent] = share;
  const stream = station.plain.host.openWindow(pane);
  settingsOf(station, padOf(station, stream)).parent = parent;
  return stream;
}

export function setScale(station: LaterWorkstation, stream: number, x: number, y: number): void {
  settingsOf(station, padOf(station, stream)).scale = { x: x || FONT.width, y: y || FONT.height };
}

export function inqWindows(
  station: LaterWorkstation,
  stream: number,
  capacity: number,
): { windows: Window[]; total: number } {
  const pad = padOf(station, stream);
  const { scale } = settingsOf(station, pad);
  const scaled = {
    x: Math.floor(pad.bounds.x / scale.x),
    y: Math.floor(pad.bounds.y / scale.y),
    width: Math.floor(pad.bounds.width / scale.x),
    height: Math.floor(pad.bounds.height / scale.y),
  };
  return { windows: capacity > 0 ? [transposed(scaled)] : [], total: 1 };
}

export function inqFont(station: LaterWorkstation, stream: number, capacity: number): typeof FONT {
  padOf(station, stream);
  return { ...FONT, name: FONT.name.slice(0, Math.max(0, capacity)) };
}

export function setFullWindow(station: LaterWorkstation, stream: number, number: number, window: Window): void {
  const pad = padOf(station, stream, number);
  station.plain.host.moveWindow(pad.stream, innerWindow(station, transposed(window), settingsOf(station, pad).border));
}

/** Of a pane, it is the window that holds it. */
export function inqFullWindow(station: LaterWorkstation, stream: number, number: number): Window {
  const outermost = (pad: Pad): Pad => {
    const { parent } = settingsOf(station, pad);
    return parent ? outermost(parent) : pad;
  };
  return transposed(fullWindow(station, outermost(padOf(station, stream, number))));
}

export function setBorder(station: LaterWorkstation, stream: number, number: number, hasBorder: boolean): void {
  const pad = padOf(station, stream, number);
  const border = hasBorder ? BORDER : NO_BORDER;
  station.plain.host.moveWindow(pad.stream, innerWindow(station, fullWindow(station, pad), border));
  settingsOf(station, pad).border = border;
}

export function selectWindow(station: LaterWorkstation, stream: number, number: number): void {
  station.plain.host.popWindow(padOf(station, stream, number).stream);
}

/** Every window goes when the run ends. */
export function setAutoClose(station: LaterWorkstation, stream: number, number: number): void {
  padOf(station, stream, number);
}

export function isa(station: LaterWorkstation, stream: number): void {
  padOf(station, stream);
}

export function makeInvisible(station: LaterWorkstation, stream: number, number: number): void {
  padOf(station, stream, number);
  station.warn("pad_$make_invisible leaves the window in view");
}

export function dmCmd(station: LaterWorkstation, stream: number, command: string): void {
  padOf(station, stream);
  station.warn(`the Display Manager command "${command}" was ignored`);
}

/** The first window stays until the end, and so does one that GPR still draws in. */
export function deleteStream(station: LaterWorkstation, stream: number): void {
  const pad = padOf(station, stream);
  if (pad.stream !== 1 && !viewIn(station, pad)) station.plain.host.closeWindow(pad.stream);
}
