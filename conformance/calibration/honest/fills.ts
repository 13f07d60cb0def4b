// Replaces every fill whose edge pixels are open. The wrapped machine fills the rows.
import type { Position, Segment, Trapezoid, Window } from "../../contract/types.ts";
import { minus, pairs, shifted, ZERO } from "../../runner/geometry.ts";
import { boundsOf, type Calls, type Inner } from "../wrapper.ts";

export interface FillAlgorithms {
  /** For each row from the centre down, how far a disc reaches each way. */
  disc(radius: number): number[];
  /** The first and last pixel of a run between two exact crossings. */
  run(left: number, right: number): [number, number];
}

/** The current bitmap, in the coordinates that calls are given. */
export function drawableOf(m: Inner): Window {
  return shifted(boundsOf(m), minus(ZERO, m.inqCoordinateOrigin()));
}

/** By the even-odd rule, just above and just below the middle of each row. `within` spares rows that cannot show. */
function rowsOf(loops: Position[][], { run }: FillAlgorithms, within?: Window): Segment[] {
  const [first] = loops[0];
  const rows: Segment[] = [];
  const justAbove = new Map<number, number[]>();
  const justBelow = new Map<number, number[]>();
  const cross = (side: Map<number, number[]>, y: number, x: number): unknown =>
    side.get(y)?.push(x) ?? side.set(y, [x]);
  for (const [a, b] of loops.flatMap((loop) => pairs([...loop, loop[0]]))) {
    if (a.y === b.y) rows.push({ left: Math.min(a.x, b.x), right: Math.max(a.x, b.x), y: a.y });
    const top = Math.min(a.y, b.y);
    const bottom = Math.max(a.y, b.y);
    const last = within ? Math.min(bottom, within.y + within.height - 1) : bottom;
    for (let y = Math.max(top, within?.y ?? top); y <= last; y++) {
      const x = a.x - first.x + (y - a.y) * (b.x - a.x) / (b.y - a.y);
      if (y > top) cross(justAbove, y, x);
      if (y < bottom) cross(justBelow, y, x);
    }
  }
  for (const [y, crossings] of [...justAbove, ...justBelow]) {
    crossings.sort((a, b) => a - b);
    for (let index = 1; index < crossings.length; index += 2) {
      const [left, right] = run(crossings[index - 1], crossings[index]);
      if (left <= right) rows.push({ left: first.x + left, right: first.x + right, y });
    }
  }
  return merged(rows);
}

function merged(rows: Segment[]): Segment[] {
  const kept: Segment[] = [];
  for (const row of rows.sort((a, b) => a.y - b.y || a.left - b.left)) {
    const last = kept.at(-1);
    if (last?.y === row.y && row.left <= last.right + 1) last.right = Math.max(last.right, row.right);
    else kept.push(row);
  }
  return kept;
}

function cornersOf({ top, bottom }: Trapezoid): Position[] {
  return [
    { x: top.left, y: top.y },
    { x: top.right, y: top.y },
    { x: bottom.right, y: bottom.y },
    { x: bottom.left, y: bottom.y },
  ];
}

export function fills(m: Inner, algorithms: FillAlgorithms): Partial<Calls> {
  let loops: Position[][] = [];
  const fill = (rowsIn: (bounds: Window) => Segment[]): void => {
    // Even a fill of no pixels may be refused.
    m.multitrapezoid([]);
    const bounds = drawableOf(m);
    for (const { left, right, y } of rowsIn(bounds)) {
      const x = Math.max(left, bounds.x);
      const width = Math.min(right + 1, bounds.x + bounds.width) - x;
      if (width > 0 && y >= bounds.y && y < bounds.y + bounds.height) m.rectangle({ x, y, width, height: 1 });
    }
  };
  const fillEach = (shapes: Position[][][]): void =>
    fill((bounds) => shapes.flatMap((shape) => rowsOf(shape, algorithms, bounds)));
  const close = (): Position[][] => {
    m.closeReturnPgon(0);
    return loops.splice(0);
  };
  return {
    triangle: (...corners) => fillEach([[corners]]),
    trapezoid: (trapezoid) => fillEach([[cornersOf(trapezoid)]]),
    multitrapezoid: (trapezoids) => fillEach(trapezoids.map((trapezoid) => [cornersOf(trapezoid)])),
    circleFilled: ({ x, y }, radius) =>
      fill(() =>
        algorithms.disc(radius).flatMap((reach, row) =>
          [y - row, y + row].map((y) => ({ left: x - reach, right: x + reach, y }))
        )
      ),
    startPgon(x, y): void {
      m.startPgon(x, y);
      loops.push([{ x, y }]);
    },
    pgonPolyline(points): void {
      m.pgonPolyline(points);
      loops.at(-1)!.push(...points);
    },
    closeFillPgon: () => fillEach([close()]),
    closeReturnPgon(capacity): { trapezoids: Trapezoid[]; total: number } {
      const rows = rowsOf(close(), algorithms);
      return { trapezoids: rows.slice(0, capacity).map((row) => ({ top: row, bottom: row })), total: rows.length };
    },
    terminate(deletes): void {
      m.terminate(deletes);
      loops = [];
    },
  };
}
