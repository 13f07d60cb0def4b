// Faults that obey a rule for one routine or kind of bitmap, and break it for another.
import { BACKGROUND, NIL, type Position, TRANSPARENT } from "../../contract/types.ts";
import { blts } from "../../rules/blt/operations.ts";
import { fillOperations } from "../../rules/fills/operations.ts";
import { along, idealArc } from "../../rules/support/ideal.ts";
import { nameOf, slugOf } from "../../rules/support/operation.ts";
import { inside, minus, named, pairs, plus } from "../../runner/geometry.ts";
import { drawableOf } from "../honest/fills.ts";
import { afterInit, alwaysSolid, around, type Change, type Inner, moveAnywhere, under } from "../wrapper.ts";
import { stores } from "./drawing.ts";
import { type Fault, fault } from "./fault.ts";

/** Knows the bitmaps that one routine made. */
function forBitmapsOf(
  maker: string,
  change: (m: Inner, isMade: (bitmap: number) => boolean) => Partial<Inner>,
): Change {
  return (m) => {
    const made = new Set<number>();
    return {
      ...around(m, [maker], (call) => {
        const result = call() as number | { bitmap: number };
        made.add(typeof result === "number" ? result : result.bitmap);
        return result;
      }),
      ...change(m, (bitmap) => made.has(bitmap)),
    };
  };
}

/** Right to the inquiries, which go on giving the documented default. */
function drawsWithDefault(what: string, id: string, set: (m: Inner) => unknown): Fault {
  return fault(
    `${what} starts otherwise for drawing`,
    `attributes/default-drawn/${id}`,
    (m) => afterInit(m, () => set(m)),
  );
}

export const wholeSentenceFaults: Fault[] = [
  fault("the first bitmap has the descriptor 0", "bitmaps/allocate/not-nil", (m) => ({
    init: (...args) => m.init(...args) && NIL,
  })),
  fault("a block has the descriptor 0", "attributes/block/not-nil", () => ({ allocateAttributeBlock: () => NIL })),
  ...Object.entries({ hidden: "allocateHdmBitmap", file: "openBitmapFile" }).map(([kind, maker]) =>
    fault(
      `clear takes -2 for all ones in a ${kind} bitmap`,
      `bitmaps/clear/background-of-${kind}`,
      forBitmapsOf(maker, (m, isMade) => ({
        clear: (value) => m.clear(value === BACKGROUND && isMade(m.inqBitmap()) ? 0xff : value),
      })),
    )
  ),
  ...blts.map((blt) =>
    fault(
      `${nameOf(blt)} does nothing with a hidden bitmap`,
      `blt/{from,to}-hidden/${slugOf(blt)}`,
      forBitmapsOf(
        "allocateHdmBitmap",
        (m, isMade) =>
          around(m, [blt.key], (call, [source]) => isMade(source as number) || isMade(m.inqBitmap()) || call()),
      ),
    )
  ),
  drawsWithDefault("the draw value", "line", (m) => m.setDrawValue(0)),
  drawsWithDefault("the fill value", "rectangle", (m) => m.setFillValue(0)),
  drawsWithDefault("the fill background value", "fill-background", (m) => m.setFillBackgroundValue(TRANSPARENT)),
  drawsWithDefault("the text background value", "text", (m) => m.setTextBackgroundValue(TRANSPARENT)),
  ...(["polyline", "multiline"] as const).map((key) =>
    fault(`${key} is always solid`, `drawing/dashes/{dotted,pattern}-${key}`, alwaysSolid([key]))
  ),
  fault(
    "a spline is dashed by a pattern, but not by the dotted style",
    "drawing/dashes/style-applied",
    alwaysSolid(["splineCubicP"], (m) => m.inqLinestyle().style === "dotted"),
  ),
  ...fillOperations.map((op) =>
    fault(
      `${nameOf(op)} takes no notice of the tile`,
      `fills/tile/used/${slugOf(op)}`,
      (m) =>
        around(m, [op.key], (call) => {
          const { pattern } = m.inqFillPattern();
          m.setFillPattern(NIL, 1);
          call();
          m.setFillPattern(pattern, 1);
        }),
    )
  ),
  fault(
    "a tile's zeros store nothing in a frame",
    "fills/tile/background-of-frame",
    stores("setFillBackgroundValue", (value, m) => m.mode === "frame" && value === BACKGROUND ? TRANSPARENT : value),
  ),
  fault("the text value saturates", "text/values/low-bits*", stores("setTextValue", (value) => Math.min(value, 255))),
  fault(
    "the text background -1 is all ones",
    "text/values/special-backgrounds",
    stores("setTextBackgroundValue", (value) => value === TRANSPARENT ? 0xff : value),
  ),
  fault("a circle writes the pixels on its axes twice", "attributes/raster-op/circle", (m) => ({
    circle({ x, y }, radius): void {
      m.circle({ x, y }, radius);
      const from = m.inqCp();
      const ends: Position[] = [{ x: x - radius, y }, { x: x + radius, y }, { x, y: y - radius }, { x, y: y + radius }];
      under(m, { clipping: true }, () => m.multiline(ends.flatMap((end) => [end, end])));
      m.move(from.x, from.y);
    },
  })),
  fault("an arc goes round every corner of its staircase", "drawing/arc-3p/end-points", (m) => ({
    arc3p(through, end): void {
      const from = m.inqCp();
      under(m, { mask: 0 }, () => m.arc3p(through, end));
      const path = along(idealArc([from, through, end].map((point) => minus(point, from))))
        .map(({ x, y }) => plus(from, { x: Math.round(x), y: Math.round(y) }));
      const stairs = pairs(path).flatMap(([a, b]) => [a, { x: b.x, y: a.y }, b]);
      const bounds = drawableOf(m);
      const dots = new Map(stairs.filter(({ x, y }) => inside(bounds, x, y)).map((dot) => [named(dot), dot]));
      alwaysSolid(["multiline"])(m).multiline!([...dots.values()].flatMap((dot) => [dot, dot]));
      moveAnywhere(m, end);
    },
  })),
];
