// Points and rectangles.

import type { Position, Size, Window } from "../../mod.ts";

export const ZERO: Position = { x: 0, y: 0 };

export function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(value, high));
}

export function plus(a: Position, b: Position): Position {
  return { x: a.x + b.x, y: a.y + b.y };
}

export function minus(a: Position, b: Position): Position {
  return { x: a.x - b.x, y: a.y - b.y };
}

export function isSamePoint(a: Position, b: Position): boolean {
  return a.x === b.x && a.y === b.y;
}

export function rectangleAt({ x, y }: Position, { width, height }: Size): Window {
  return { x, y, width, height };
}

/** The rectangle that has both pixels as opposite corners. */
export function between(a: Position, b: Position): Window {
  const x = Math.min(a.x, b.x);
  const y = Math.min(a.y, b.y);
  return { x, y, width: Math.abs(a.x - b.x) + 1, height: Math.abs(a.y - b.y) + 1 };
}

export function shifted(area: Window, by: Position): Window {
  return rectangleAt(plus(area, by), area);
}

export function smaller(a: Size, b: Size): Size {
  return { width: Math.min(a.width, b.width), height: Math.min(a.height, b.height) };
}

export function isEmpty({ width, height }: Size): boolean {
  return width < 1 || height < 1;
}

export function contains({ x, y, width, height }: Window, point: Position): boolean {
  return point.x >= x && point.y >= y && point.x < x + width && point.y < y + height;
}

export function intersect(a: Window, b: Window): Window {
  const x = Math.max(a.x, b.x);
  const y = Math.max(a.y, b.y);
  const width = Math.min(a.x + a.width, b.x + b.width) - x;
  const height = Math.min(a.y + a.height, b.y + b.height) - y;
  return { x, y, width, height };
}

export function enclose(a: Window, b: Window): Window {
  const x = Math.min(a.x, b.x);
  const y = Math.min(a.y, b.y);
  const width = Math.max(a.x + a.width, b.x + b.width) - x;
  const height = Math.max(a.y + a.height, b.y + b.height) - y;
  return { x, y, width, height };
}

/** Tiles what is left of some rectangles outside a cover. */
export function subtract(parts: Window[], cover: Window): Window[] {
  return parts.flatMap((part) => {
    const hole = intersect(part, cover);
    if (isEmpty(hole)) return [part];
    const right = hole.x + hole.width;
    const bottom = hole.y + hole.height;
    return [
      { ...part, height: hole.y - part.y },
      { ...hole, x: part.x, width: hole.x - part.x },
      { ...hole, x: right, width: part.x + part.width - right },
      { ...part, y: bottom, height: part.y + part.height - bottom },
    ].filter((piece) => !isEmpty(piece));
  });
}
