import type { Position, Size, Window } from "../contract/types.ts";

export const ZERO: Position = { x: 0, y: 0 };

export function plus(a: Position, b: Position): Position {
  return { x: a.x + b.x, y: a.y + b.y };
}

export function minus(a: Position, b: Position): Position {
  return { x: a.x - b.x, y: a.y - b.y };
}

export function whole({ width, height }: Size): Window {
  return { x: 0, y: 0, width, height };
}

/** A window, or the whole of a bitmap of some size. */
export type Area = Size | Window;

export function windowOf(area: Area): Window {
  return "x" in area ? placed(area, area) : whole(area);
}

/** The size of the bitmap that ends with an area. */
export function sizeFor(area: Area): Size {
  const { x, y, width, height } = windowOf(area);
  return { width: x + width, height: y + height };
}

export function intersection(a: Window, b: Window): Window {
  const x = Math.max(a.x, b.x);
  const y = Math.max(a.y, b.y);
  const width = Math.max(0, Math.min(a.x + a.width, b.x + b.width) - x);
  const height = Math.max(0, Math.min(a.y + a.height, b.y + b.height) - y);
  return { x, y, width, height };
}

export function isEmpty({ width, height }: Size): boolean {
  return width <= 0 || height <= 0;
}

/** With a margin all round, or less one if it is negative. */
export function grown({ x, y, width, height }: Window, by: number): Window {
  return { x: x - by, y: y - by, width: width + 2 * by, height: height + 2 * by };
}

export function boxAround(points: Position[]): Window {
  let { x: left, y: top } = points[0];
  let { x: right, y: bottom } = points[0];
  for (const { x, y } of points) {
    left = Math.min(left, x);
    right = Math.max(right, x);
    top = Math.min(top, y);
    bottom = Math.max(bottom, y);
  }
  const corner = { x: Math.floor(left), y: Math.floor(top) };
  return { ...corner, width: Math.ceil(right) - corner.x + 1, height: Math.ceil(bottom) - corner.y + 1 };
}

/** Clockwise from the top left. */
export function cornersOf({ x, y, width, height }: Window): Position[] {
  return [{ x, y }, { x: x + width - 1, y }, { x: x + width - 1, y: y + height - 1 }, { x, y: y + height - 1 }];
}

export function placed({ width, height }: Size, { x, y }: Position): Window {
  return { x, y, width, height };
}

export function shifted(window: Window, by: Position): Window {
  return placed(window, plus(window, by));
}

export function inside(window: Window, x: number, y: number): boolean {
  return x >= window.x && x < window.x + window.width && y >= window.y && y < window.y + window.height;
}

export function distance(a: Position, b: Position): number {
  return Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
}

export function distanceToSegment(point: Position, from: Position, to: Position): number {
  const dx = to.x - from.x;
  const dy = to.y - from.y;
  const along = ((point.x - from.x) * dx + (point.y - from.y) * dy) / (dx * dx + dy * dy || 1);
  const share = Math.min(1, Math.max(0, along));
  return distance(point, { x: from.x + share * dx, y: from.y + share * dy });
}

/** Each point with the next. */
export function pairs<T>(items: readonly T[]): [T, T][] {
  return items.slice(1).map((item, index) => [items[index], item]);
}

export function onCircle(center: Position, radius: number, degrees: number): Position {
  const angle = degrees * Math.PI / 180;
  return { x: Math.round(center.x + radius * Math.cos(angle)), y: Math.round(center.y + radius * Math.sin(angle)) };
}

export function transposed({ x, y }: Position): Position {
  return { x: y, y: x };
}

export function transposedWindow({ x, y, width, height }: Window): Window {
  return { x: y, y: x, width: height, height: width };
}

/** Runs of `length` items. A shorter rest is left out. */
export function groupsOf<T>(length: number, items: readonly T[]): T[][] {
  return range(Math.floor(items.length / length)).map((group) => items.slice(group * length, (group + 1) * length));
}

export function range(length: number): number[] {
  const numbers = [];
  for (let index = 0; index < length; index++) numbers.push(index);
  return numbers;
}

export function named({ x, y }: Position): string {
  return `(${x}, ${y})`;
}

/** A window moved and cut so that it lies on a bitmap. */
export function fitted(window: Window, size: Size): Window {
  const width = Math.min(window.width, size.width);
  const height = Math.min(window.height, size.height);
  return { x: window.x % (size.width - width + 1), y: window.y % (size.height - height + 1), width, height };
}
