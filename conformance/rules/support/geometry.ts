import type { Position, Size, Window } from "../../contract/types.ts";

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

export function range(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}

export function named({ x, y }: Position): string {
  return `(${x}, ${y})`;
}
