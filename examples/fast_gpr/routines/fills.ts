// Fills, polygons and tiles.

import type { Position, Trapezoid } from "../../../mod.ts";
import { decompose, disc, polygon, trapezoid } from "../areas.ts";
import { NIL } from "../attributes.ts";
import { TILE_SIDE } from "../brushes.ts";
import type { Canvas } from "../canvas.ts";
import { refuse } from "../refuse.ts";
import type { Workstation } from "../workstation.ts";
import type { Gpr } from "./routines.ts";

type Routines = Pick<
  Gpr,
  | "clear"
  | "rectangle"
  | "triangle"
  | "trapezoid"
  | "multitrapezoid"
  | "circleFilled"
  | "startPgon"
  | "pgonPolyline"
  | "closeFillPgon"
  | "closeReturnPgon"
  | "setFillValue"
  | "inqFillValue"
  | "setFillBackgroundValue"
  | "inqFillBackgroundValue"
  | "setFillPattern"
  | "inqFillPattern"
>;

function fillLoops(canvas: Canvas, loops: Position[][]): void {
  polygon(canvas.fillPen(), loops.map((loop) => loop.map((point) => canvas.translate(point))));
}

export function fillRoutines(station: Workstation): Routines {
  function multitrapezoid(trapezoids: readonly Trapezoid[]): void {
    const canvas = station.drawable();
    const pen = canvas.fillPen();
    for (const each of trapezoids) trapezoid(pen, each, canvas.block.origin);
  }

  function closePolygon(): Position[][] {
    const { loops } = station.needSession();
    return loops.length > 0 ? loops.splice(0) : refuse("not_in_polygon");
  }

  return {
    clear(value) {
      const canvas = station.drawable();
      const { port, width, height } = canvas.bitmap;
      if (port) port.history = undefined;
      canvas.valuePen(value).box(0, 0, width, height);
    },
    rectangle(window) {
      const canvas = station.drawable();
      const { x, y } = canvas.translate(window);
      canvas.fillPen().box(x, y, window.width, window.height);
    },
    triangle: (first, second, third) => fillLoops(station.drawable(), [[first, second, third]]),
    trapezoid: (only) => multitrapezoid([only]),
    multitrapezoid,
    circleFilled(center, radius) {
      const canvas = station.drawable();
      disc(canvas.fillPen(), canvas.translate(center), radius);
    },
    startPgon(x, y) {
      const { canvas, loops } = station.needSession();
      canvas.locate({ x, y });
      loops.push([{ x, y }]);
    },
    pgonPolyline(points) {
      const { canvas, loops } = station.needSession();
      const loop = loops.at(-1) ?? refuse("not_in_polygon");
      for (const point of points) canvas.locate(point);
      for (const { x, y } of points) loop.push({ x, y });
    },
    closeFillPgon: () => fillLoops(station.drawable(), closePolygon()),
    closeReturnPgon(capacity) {
      const trapezoids = decompose(closePolygon());
      return { trapezoids: trapezoids.slice(0, capacity), total: trapezoids.length };
    },
    setFillValue(value) {
      const { block, compiled } = station.canvas;
      block.fillValue = value;
      compiled.fill = undefined;
    },
    inqFillValue: () => station.block.fillValue,
    setFillBackgroundValue(value) {
      const { block, compiled } = station.canvas;
      block.fillBackground = value;
      compiled.fill = undefined;
    },
    inqFillBackgroundValue: () => station.block.fillBackground,
    setFillPattern(id, scale) {
      const { block, compiled } = station.canvas;
      if (id === NIL) {
        block.tile = undefined;
      } else {
        const bitmap = station.bitmaps.get(id);
        if (bitmap.width !== TILE_SIDE || bitmap.height !== TILE_SIDE) refuse("illegal_fill_pattern");
        if (scale !== 1) refuse("illegal_fill_scale");
        station.batch.flush();
        block.tile = { id, picture: bitmap.snapshot() };
      }
      compiled.fill = undefined;
    },
    inqFillPattern: () => ({ pattern: station.block.tile?.id ?? NIL, scale: 1 }),
  };
}
