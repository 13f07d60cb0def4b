// Filled shapes, as spans. Fills ignore the raster ops, so spans may overlap.

import type { Position, Trapezoid } from "../../mod.ts";
import type { Pen } from "./canvas.ts";
import { discReach } from "./outlines.ts";

/** An edge that is not level, from its upper end to its lower. */
type Edge = { top: Position; bottom: Position };

export function disc(pen: Pen, { x, y }: Position, radius: number): void {
  const end = Math.min(y + radius + 1, pen.clip.y + pen.clip.height);
  for (let row = Math.max(y - radius, pen.clip.y); row < end; row++) {
    const reach = discReach(radius, Math.abs(row - y));
    pen.box(x - reach, row, 2 * reach + 1, 1);
  }
}

function crossing({ top, bottom }: Edge, row: number): number {
  return top.x + Math.round((row - top.y) * (bottom.x - top.x) / (bottom.y - top.y));
}

/** Fills closed loops by the even-odd rule, edges included. */
export function polygon(pen: Pen, loops: Position[][]): void {
  // The scan leaves out level edges and the lower end of every other, so those are drawn here.
  const waiting: Edge[] = [];
  for (const loop of loops) {
    for (const [index, from] of loop.entries()) {
      const to = loop[(index + 1) % loop.length];
      if (from.y === to.y) {
        pen.box(Math.min(from.x, to.x), from.y, Math.abs(to.x - from.x) + 1, 1);
      } else {
        const edge = from.y < to.y ? { top: from, bottom: to } : { top: to, bottom: from };
        pen.box(edge.bottom.x, edge.bottom.y, 1, 1);
        waiting.push(edge);
      }
    }
  }
  if (waiting.length === 0) return;
  waiting.sort((a, b) => a.top.y - b.top.y);

  const crossings = new Int32Array(waiting.length);
  let active: Edge[] = [];
  let next = 0;
  for (let row = Math.max(waiting[0].top.y, pen.clip.y); row < pen.clip.y + pen.clip.height; row++) {
    while (next < waiting.length && waiting[next].top.y <= row) active.push(waiting[next++]);
    active = active.filter(({ bottom }) => bottom.y > row);
    if (active.length === 0 && next === waiting.length) break;
    for (let index = 0; index < active.length; index++) crossings[index] = crossing(active[index], row);
    crossings.subarray(0, active.length).sort();
    for (let index = 0; index < active.length; index += 2) {
      pen.box(crossings[index], row, crossings[index + 1] - crossings[index] + 1, 1);
    }
  }
}

export function trapezoid(pen: Pen, { top, bottom }: Trapezoid, origin: Position): void {
  if (top.left === bottom.left && top.right === bottom.right) {
    pen.box(origin.x + top.left, origin.y + top.y, top.right - top.left + 1, bottom.y - top.y + 1);
    return;
  }
  const corner = (x: number, y: number): Position => ({ x: origin.x + x, y: origin.y + y });
  polygon(pen, [[
    corner(top.left, top.y),
    corner(top.right, top.y),
    corner(bottom.right, bottom.y),
    corner(bottom.left, bottom.y),
  ]]);
}

/** A polygon's own spans as trapezoids. A span that repeats the one above it makes that one taller. */
export function decompose(loops: Position[][]): Trapezoid[] {
  const trapezoids: Trapezoid[] = [];
  const latest = new Map<number, Trapezoid>();
  function box(left: number, y: number, width: number): void {
    const right = left + width - 1;
    const above = latest.get(left);
    if (above?.bottom.right === right && above.bottom.y === y - 1) {
      above.bottom.y = y;
    } else {
      const fresh = { top: { left, right, y }, bottom: { left, right, y } };
      latest.set(left, fresh);
      trapezoids.push(fresh);
    }
  }
  polygon({ clip: { x: -0x8000, y: -0x8000, width: 0x10000, height: 0x10000 }, box }, loops);
  return trapezoids;
}
