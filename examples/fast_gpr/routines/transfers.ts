// Rectangles of pixels: to and from the program, and from one bitmap to another. None of this goes through the batch.

import type { Position, Window } from "../../../mod.ts";
import type { Bitmap } from "../bitmap.ts";
import { FramePort } from "../frame_port.ts";
import { contains, intersect, minus, plus, rectangleAt, shifted, ZERO } from "../geometry.ts";
import { pack, unpack } from "../pixels.ts";
import { blit, OP } from "../planes.ts";
import { refuse } from "../refuse.ts";
import type { Workstation } from "../workstation.ts";
import type { Gpr } from "./routines.ts";

type Routines = Pick<Gpr, "readPixels" | "writePixels" | "pixelBlt" | "bitBlt" | "additiveBlt">;

/** Which plane goes to which, in order. */
type Routes = (source: Bitmap, target: Bitmap) => { from: number; to: number }[];

function refuseFrame({ port }: Bitmap): void {
  if (port instanceof FramePort) refuse("illegal_for_frame");
}

function planesOf(depth: number): number[] {
  return Array.from({ length: depth }, (_, plane) => plane);
}

export function transferRoutines(station: Workstation): Routines {
  function blt(sourceId: number, window: Window, destination: Position, routesFor: Routes): void {
    const canvas = station.drawable();
    const { bitmap: target, rasterOps } = canvas;
    const source = station.bitmaps.get(sourceId);
    refuseFrame(source);
    const routes = routesFor(source, target);
    if (routes.some(({ from, to }) => from >= source.depth || to >= target.depth)) refuse("invalid_plane");
    const wanted = shifted(window, source.block?.origin ?? ZERO);
    const corner = canvas.translate(destination);
    if (!canvas.block.isClipping) {
      if (!contains(source.bounds, wanted)) refuse("source_out_of_bounds");
      if (!contains(target.bounds, corner)) refuse("dest_out_of_bounds");
    }

    const way = minus(corner, wanted);
    const landing = intersect(shifted(intersect(wanted, source.bounds), way), canvas.clip);
    const area = rectangleAt(plus(minus(landing, way), source), landing);
    const at = plus(landing, target);
    function transfer(): void {
      for (const { from, to } of routes) {
        if (rasterOps[to] !== OP.keep) {
          blit(source.planes.plane(from), area, target.planes.plane(to), at, rasterOps[to]);
        }
      }
    }
    station.batch.flush();
    if (target.port instanceof FramePort) target.port.remember(transfer);
    transfer();
  }

  return {
    readPixels(window) {
      const { bitmap } = station.canvas;
      station.needInteractive();
      refuseFrame(bitmap);
      if (!contains(bitmap.bounds, window)) refuse("source_out_of_bounds");
      if (window.width < 0 || window.height < 0) refuse("dimension_too_small");
      station.batch.flush();
      return unpack(bitmap, window);
    },
    writePixels(pixels, window) {
      const { bitmap, block, clip } = station.writable();
      refuseFrame(bitmap);
      if (!block.isClipping && !contains(bitmap.bounds, window)) refuse("dest_out_of_bounds");
      station.batch.flush();
      pack(bitmap, window, pixels, clip, block.planeMask);
    },
    pixelBlt(id, window, destination) {
      blt(id, window, destination, (source, target) => {
        return planesOf(Math.min(source.depth, target.depth)).map((plane) => ({ from: plane, to: plane }));
      });
    },
    bitBlt(id, window, from, destination, to) {
      blt(id, window, destination, () => [{ from, to }]);
    },
    additiveBlt(id, window, from, destination) {
      blt(id, window, destination, (_source, target) => {
        // The source plane may be one of the destinations, so it is written last.
        return planesOf(target.depth).map((step) => ({ from, to: (from + 1 + step) % target.depth }));
      });
    },
  };
}
