// Attribute blocks, and the settings that govern all output. Only the current bitmap's block can be changed, and the
// canvas is compiled afresh for another bitmap, so a shared block needs no more care than any other.

import { Block, NIL } from "../attributes.ts";
import { FramePort } from "../frame_port.ts";
import { contains, intersect } from "../geometry.ts";
import { refuse } from "../refuse.ts";
import type { Workstation } from "../workstation.ts";
import type { Gpr } from "./routines.ts";

type Routines = Pick<
  Gpr,
  | "allocateAttributeBlock"
  | "deallocateAttributeBlock"
  | "attributeBlock"
  | "setAttributeBlock"
  | "setClipWindow"
  | "setClippingActive"
  | "setPlaneMask"
  | "inqConstraints"
  | "setCoordinateOrigin"
  | "inqCoordinateOrigin"
  | "setRasterOp"
  | "inqRasterOps"
>;

export function attributeRoutines(station: Workstation): Routines {
  function refuseFrame(): void {
    if (station.canvas.bitmap.port instanceof FramePort) refuse("illegal_for_frame");
  }

  return {
    allocateAttributeBlock() {
      station.needSession();
      return station.blocks.add((id) => new Block(id)).id;
    },
    deallocateAttributeBlock(id) {
      station.needSession();
      station.blocks.remove(id);
    },
    attributeBlock: (bitmap) => station.bitmap(bitmap).block?.id ?? NIL,
    setAttributeBlock(id) {
      const { canvas } = station;
      canvas.bitmap.block = station.blocks.get(id);
      canvas.compiled = {};
    },
    setClipWindow(window) {
      refuseFrame();
      const { bitmap, block, compiled } = station.canvas;
      if (!contains(bitmap.bounds, window)) refuse("window_out_of_bounds");
      block.clipWindow = intersect(window, bitmap.bounds);
      compiled.clip = undefined;
    },
    setClippingActive(active) {
      if (active) refuseFrame();
      const { block, compiled } = station.canvas;
      block.isClipping = active;
      compiled.clip = undefined;
    },
    setPlaneMask(mask) {
      const { block, compiled } = station.canvas;
      block.planeMask = mask;
      compiled.rasterOps = undefined;
      compiled.copyOps = undefined;
      compiled.line = undefined;
      compiled.fill = undefined;
      compiled.ink = undefined;
      compiled.paper = undefined;
    },
    inqConstraints() {
      const { bitmap, block } = station.canvas;
      return { window: { ...block.clipWindow ?? bitmap.bounds }, active: block.isClipping, planeMask: block.planeMask };
    },
    setCoordinateOrigin({ x, y }) {
      refuseFrame();
      station.block.origin = { x, y };
    },
    inqCoordinateOrigin: () => ({ ...station.block.origin }),
    setRasterOp(plane, op) {
      const { bitmap, block, compiled } = station.canvas;
      if (plane >= bitmap.depth) refuse("invalid_plane");
      if (op > 15) refuse("invalid_raster_op");
      block.rasterOps[plane] = op;
      compiled.rasterOps = undefined;
      compiled.line = undefined;
    },
    inqRasterOps: () => [...station.block.rasterOps],
  };
}
