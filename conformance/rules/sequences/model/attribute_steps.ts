// Steps that set attributes, and the one that asks for them all.
import { BACKGROUND, NIL, TRANSPARENT } from "../../../contract/types.ts";
import { fitted, inside, plus, range, ZERO } from "../../../runner/geometry.ts";
import { dotted } from "../../drawing/dashes.ts";
import { TILE } from "../../fills/tiles.ts";
import { rasterOps, sample } from "../../support/arbitraries.ts";
import { allocateCurrent } from "../../support/canvas.ts";
import { scramble } from "../../support/pattern.ts";
import { COPY } from "../../support/raster_ops.ts";
import { type Action, among, Program, type Step } from "./program.ts";

type Setter = "setDrawValue" | "setFillValue" | "setFillBackgroundValue" | "setTextValue" | "setTextBackgroundValue";
type ValueField = "drawValue" | "fillValue" | "fillBackground" | "textValue" | "textBackground";

/** `special` is for the values that may be -1 or -2. */
function pixelValue(key: Setter, field: ValueField, special: boolean): Action {
  return {
    needs: [key],
    weight: field === "drawValue" || field === "fillValue" ? 3 : 1,
    async perform(p, { value, pick }): Promise<void> {
      const specials = p.knowsBackground ? [TRANSPARENT, BACKGROUND] : [TRANSPARENT];
      const chosen = special && pick % 6 === 5 ? among(specials, value) : value & p.canvas.sureBits;
      await p.t.gpr[key](chosen);
      p.block[field] = chosen;
    },
  };
}

function offFrames(perform: Action["perform"]): Action["perform"] {
  return (p, step) => p.current.place === "frame" ? Promise.resolve() : perform(p, step);
}

async function setTile(p: Program, { pick, seed }: Step): Promise<void> {
  const { t, block, current } = p;
  if (pick % 3 === 2) {
    block.tile = undefined;
    return await t.gpr.setFillPattern(NIL, 1);
  }
  if (!p.hasRoomFor(TILE)) return;
  const planes = pick % 3 === 0 ? 1 : p.canvas.planes;
  // Whether a tile is copied is open, so each is a bitmap that nothing else touches.
  const tile = await allocateCurrent(t, TILE, planes);
  const picture = await tile.backdrop(seed);
  await t.gpr.setBitmap(current.canvas.bitmap);
  p.called("setBitmap");
  await t.gpr.setFillPattern(tile.bitmap, 1);
  block.tile = { picture, planes };
}

async function setStyle(p: Program, { pick, value }: Step): Promise<void> {
  const isSolid = pick % 2 === 0;
  await p.t.gpr.setLinestyle(isSolid ? "solid" : "dotted", 1 + value % 9);
  p.block.dashes = isSolid ? undefined : dotted(1 + value % 9);
}

async function setPattern(p: Program, { pick, value, seed }: Step): Promise<void> {
  const dashes = {
    repeat: pick % 4,
    words: range(4).map((word) => scramble(seed, word, 0) & 0xffff),
    length: 1 + value % 64,
  };
  await p.t.gpr.setLinePattern(dashes.repeat, dashes.words, dashes.length);
  p.block.dashes = dashes.repeat === 0 ? undefined : dashes;
}

/** The position, and the inquiries that have no page, are asked only where inferred rules count. */
async function inquire(p: Program): Promise<void> {
  const { t, t: { gpr }, block, canvas, position } = p;
  if (t.has("inqBitmap")) t.expect(await gpr.inqBitmap(), canvas.bitmap);
  if (t.has("inqBitmapDimensions")) t.expect(await gpr.inqBitmapDimensions(canvas.bitmap), { size: canvas.size });
  if (t.has("attributeBlock") && block.descriptor !== undefined) {
    t.expect(await gpr.attributeBlock(canvas.bitmap), block.descriptor);
  }
  if (t.has("inqDrawValue")) t.expect(await gpr.inqDrawValue(), block.drawValue);
  if (t.has("inqFillValue")) t.expect(await gpr.inqFillValue(), block.fillValue);
  if (t.has("inqFillBackgroundValue") && block.fillBackground !== undefined) {
    t.expect(await gpr.inqFillBackgroundValue(), block.fillBackground);
  }
  if (t.has("inqRasterOps")) {
    t.expect((await gpr.inqRasterOps()).slice(0, canvas.planes), block.ops.slice(0, canvas.planes), "the raster ops");
  }
  if (t.has("inqConstraints") && p.current.place !== "frame") {
    const constraints = await gpr.inqConstraints();
    t.expect(constraints.planeMask & canvas.ones, block.mask, "the plane mask");
    if (block.clipping) t.expect(constraints, { active: true, window: block.clip });
  }
  if (!p.inferred) return;
  // What becomes of a position off the bitmap, once clipping has been off, is open.
  const isFixed = position && inside(canvas.area, position.x, position.y) && block.origin.x === 0 &&
    block.origin.y === 0;
  if (t.has("inqCp") && isFixed) t.expect(await gpr.inqCp(), position);
  if (t.has("inqCoordinateOrigin") && p.current.place !== "frame") {
    t.expect(await gpr.inqCoordinateOrigin(), block.origin);
  }
  if (t.has("inqTextValues") && block.textValue !== undefined) {
    t.expect(await gpr.inqTextValues(), { text: block.textValue });
  }
  if (t.has("inqText") && block.font !== undefined) t.expect(await gpr.inqText(), { font: block.font });
  if (t.has("inqTextPath") && block.textPath) t.expect(await gpr.inqTextPath(), block.textPath);
}

export const attributeActions: Record<string, Action> = {
  "set_fill_value": pixelValue("setFillValue", "fillValue", false),
  "set_draw_value": pixelValue("setDrawValue", "drawValue", true),
  "set_fill_background_value": pixelValue("setFillBackgroundValue", "fillBackground", true),
  "set_text_value": pixelValue("setTextValue", "textValue", false),
  "set_text_background_value": pixelValue("setTextBackgroundValue", "textBackground", true),
  "set_plane_mask": {
    needs: ["setPlaneMask"],
    weight: 2,
    perform: (p, { value, pick }) => p.setMask(pick % 3 === 2 ? p.canvas.ones : value & p.canvas.ones),
  },
  "set_raster_op": {
    needs: ["setRasterOp"],
    weight: 3,
    perform: (p, { seed, pick }) => p.setOps(pick % 4 === 3 ? COPY : sample(rasterOps, seed)),
  },
  "set_clip_window": {
    needs: ["setClipWindow", "setClippingActive"],
    weight: 3,
    perform: offFrames((p, { window }) => p.clip(fitted(window, p.canvas.size))),
  },
  "set_clipping_active": {
    needs: ["setClippingActive"],
    weight: 2,
    async perform(p): Promise<void> {
      // That the window outlasts a time with clipping off is only inferred.
      if (p.block.clipping || !p.block.clip || !p.inferred) return await p.unclip();
      await p.setOrigin(ZERO);
      await p.t.gpr.setClippingActive(true);
      p.block.clipping = true;
    },
  },
  "set_coordinate_origin": {
    needs: ["setCoordinateOrigin"],
    weight: 2,
    perform: offFrames((p, { window, pick }) =>
      p.setOrigin(pick % 4 === 3 ? ZERO : plus(fitted(window, p.canvas.size), ZERO))
    ),
  },
  "set_fill_pattern": {
    needs: ["setFillPattern", "setFillBackgroundValue", "allocateAttributeBlock", "allocateBitmap", "setBitmap"],
    weight: 2,
    perform: setTile,
  },
  "set_linestyle": { needs: ["setLinestyle"], perform: setStyle },
  "set_line_pattern": { needs: ["setLinePattern"], perform: setPattern },
  "set_text_path": {
    needs: ["setTextPath"],
    async perform(p, { pick }): Promise<void> {
      p.block.textPath = among(["right", "up", "right", "down", "right", "left"] as const, pick);
      await p.t.gpr.setTextPath(p.block.textPath);
    },
  },
  "the inquiries": { needs: [], weight: 2, perform: inquire },
};
