import type { Position, Size, Window } from "../conformance/contract/types.ts";

export const ORIGIN: Position = { x: 0, y: 0 };

export function add(a: Position, b: Position): Position {
  return { x: a.x + b.x, y: a.y + b.y };
}

export function subtract(a: Position, b: Position): Position {
  return { x: a.x - b.x, y: a.y - b.y };
}

export function samePoint(a: Position, b: Position): boolean {
  return a.x === b.x && a.y === b.y;
}

export function windowAt({ x, y }: Position, { width, height }: Size): Window {
  return { x, y, width, height };
}

export function smaller(a: Size, b: Size): Size {
  return { width: Math.min(a.width, b.width), height: Math.min(a.height, b.height) };
}

export function fits(size: Size, room: Size): boolean {
  return size.width <= room.width && size.height <= room.height;
}

export function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(high, value));
}

export function contains(window: Window, { x, y }: Position): boolean {
  return x >= window.x && y >= window.y && x < window.x + window.width && y < window.y + window.height;
}

export function isWithin(size: Size, point: Position): boolean {
  return contains(windowAt(ORIGIN, size), point);
}

export function isEmpty({ width, height }: Size): boolean {
  return width <= 0 || height <= 0;
}

export function intersect(a: Window, b: Window): Window {
  const x = Math.max(a.x, b.x);
  const y = Math.max(a.y, b.y);
  const width = Math.max(0, Math.min(a.x + a.width, b.x + b.width) - x);
  return { x, y, width, height: Math.max(0, Math.min(a.y + a.height, b.y + b.height) - y) };
}

function withoutOne(window: Window, hole: Window): Window[] {
  const cut = intersect(window, hole);
  if (isEmpty(cut)) return [window];
  const right = cut.x + cut.width;
  const bottom = cut.y + cut.height;
  return [
    { ...window, height: cut.y - window.y },
    { ...cut, x: window.x, width: cut.x - window.x },
    { ...cut, x: right, width: window.x + window.width - right },
    { ...window, y: bottom, height: window.y + window.height - bottom },
  ].filter((part) => !isEmpty(part));
}

/** What is left of some windows when the holes are taken out, as windows that do not overlap. */
export function without(windows: Window[], holes: Window[]): Window[] {
  return holes.reduce((parts, hole) => parts.flatMap((part) => withoutOne(part, hole)), windows);
}
