// Which pixels a polygon has: by the even-odd rule, with its boundary included.
import type { Position, Segment, Trapezoid } from "../../conformance/contract/types.ts";
import { refuse } from "../refusal.ts";

export interface Edge {
  top: Position;
  bottom: Position;
}

export function edgesOf(loops: Position[][]): Edge[] {
  const edges: Edge[] = [];
  for (const loop of loops) {
    for (let index = 0; index < loop.length; index++) {
      const a = loop[index];
      const b = loop[(index + 1) % loop.length];
      edges.push(a.y <= b.y ? { top: a, bottom: b } : { top: b, bottom: a });
    }
  }
  return edges;
}

export function rowsOf(edges: Edge[]): [first: number, last: number] {
  return [
    edges.reduce((y, { top }) => Math.min(y, top.y), Infinity),
    edges.reduce((y, { bottom }) => Math.max(y, bottom.y), -Infinity),
  ];
}

/** Takes the pixels of a row from `left` to `right`, both included. */
export type TakeRun = (left: number, right: number, y: number) => void;

function crossingOf({ top, bottom }: Edge, y: number): number {
  return top.x + Math.round((y - top.y) * (bottom.x - top.x) / (bottom.y - top.y));
}

/** The runs between the first and second crossing, the third and fourth, and so on. */
function runsBetween(edges: Edge[], y: number): Segment[] {
  const crossings = edges.map((edge) => crossingOf(edge, y));
  const sorted = crossings.length > 16 ? new Int32Array(crossings).sort() : crossings.sort((a, b) => a - b);
  const runs: Segment[] = [];
  for (let index = 1; index < sorted.length; index += 2) {
    runs.push({ left: sorted[index - 1], right: sorted[index], y });
  }
  return runs;
}

/** A row through a vertex has what is inside just above it and just below, and its level edges. */
function runsThroughVertex(edges: Edge[], y: number): Segment[] {
  const above = runsBetween(edges.filter(({ top }) => top.y < y), y);
  const below = runsBetween(edges.filter(({ bottom }) => bottom.y > y), y);
  const level = edges.filter(({ top, bottom }) => top.y === bottom.y)
    .map(({ top, bottom }) => ({ left: Math.min(top.x, bottom.x), right: Math.max(top.x, bottom.x), y }));
  return above.concat(below, level).sort((a, b) => a.left - b.left);
}

/** Runs that touch are taken as one. */
function takeMerged(runs: Segment[], take: TakeRun): void {
  for (let next = 0; next < runs.length;) {
    let { left, right, y } = runs[next++];
    while (next < runs.length && runs[next].left <= right + 1) right = Math.max(right, runs[next++].right);
    take(left, right, y);
  }
}

/** Takes the runs of the rows from `first` to `last`, from the top and from the left. */
export function scan(edges: Edge[], first: number, last: number, take: TakeRun): void {
  const waiting = edges.filter(({ top, bottom }) => top.y <= last && bottom.y >= first)
    .sort((a, b) => b.top.y - a.top.y);
  let crossed: Edge[] = [];
  let y = Math.max(first, waiting.at(-1)?.top.y ?? Infinity);
  while (y <= last) {
    while (waiting.length > 0 && waiting[waiting.length - 1].top.y <= y) crossed.push(waiting.pop()!);
    takeMerged(runsThroughVertex(crossed, y), take);
    crossed = crossed.filter(({ bottom }) => bottom.y > y);
    let nextVertex = waiting.at(-1)?.top.y ?? last + 1;
    for (const { bottom } of crossed) nextVertex = Math.min(nextVertex, bottom.y);
    if (crossed.length > 0) takeRowsBetween(crossed, y + 1, nextVertex, take);
    y = nextVertex;
  }
}

/** From `first` up to but not including `end`. No vertex is in them, so the same edges cross them all. */
function takeRowsBetween(crossed: Edge[], first: number, end: number, take: TakeRun): void {
  for (let y = first; y < end; y++) {
    if (crossed.length === 2) {
      const one = crossingOf(crossed[0], y);
      const other = crossingOf(crossed[1], y);
      take(Math.min(one, other), Math.max(one, other), y);
    } else takeMerged(runsBetween(crossed, y), take);
  }
}

/** The same runs as `scan` gives, by a shorter way: only its two sides cross a trapezoid's rows. */
export function scanTrapezoid(corners: Position[], first: number, last: number, take: TakeRun): void {
  const edges = edgesOf([corners]);
  const [, right, , left] = edges;
  if (left.top.y === left.bottom.y) return scan(edges, first, last, take);
  takeRowsBetween([left, right], Math.max(first, left.top.y), Math.min(last, left.bottom.y) + 1, take);
}

/** Whether a trapezoid that took in the next row would still have exactly the same pixels in its others. */
function continues({ top, bottom }: Trapezoid, next: Segment): boolean {
  const height = bottom.y - top.y;
  return (["left", "right"] as const).every((side) =>
    (next[side] - bottom[side]) * height === bottom[side] - top[side]
  );
}

/** The same pixels as trapezoids. Sides that do not move by whole pixels give one for every two rows. */
export function trapezoidsOf(edges: Edge[]): Trapezoid[] {
  const [first, last] = rowsOf(edges);
  const trapezoids: Trapezoid[] = [];
  const rows: Segment[][] = Array.from({ length: last - first + 1 }, () => []);
  scan(edges, first, last, (left, right, y) => rows[y - first].push({ left, right, y }));
  let open: Trapezoid[] = [];
  for (const row of rows) {
    open = row.map((segment, index) => {
      const above = row.length === open.length ? open[index] : undefined;
      if (above && continues(above, segment)) return Object.assign(above, { bottom: segment });
      if (trapezoids.push({ top: segment, bottom: { ...segment } }) > 0x7fff) {
        refuse("no_more_space", "the polygon needs more than 32767 trapezoids");
      }
      return trapezoids.at(-1)!;
    });
  }
  return trapezoids;
}
