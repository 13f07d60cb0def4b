// @ts-nocheck Tests carry no types.
import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { createBrush } from "./brush.ts";
import { arcPiece, drawPiece, splinePieces } from "./drawing/curves.ts";
import { createRaster } from "./raster.ts";
import { assertRefused, started, WHOLE } from "./testing.ts";

const MIN = -32768;
const MAX = 32767;
const zigzag = Array.from({ length: MAX }, (_, index) => ({ x: index % 2 ? MIN : MAX, y: index % 3 ? MIN : MAX }));

function inked(draw) {
  const { gpr } = started();
  gpr.setClippingActive(true);
  draw(gpr);
  return gpr.readPixels(WHOLE).filter((value) => value !== 0).length;
}

describe("at the limits of 16 bits", () => {
  const all = WHOLE.width * WHOLE.height;
  const corners = [{ x: MIN, y: MIN }, { x: MAX, y: MIN }, { x: MAX, y: MAX }, { x: MIN, y: MAX }];

  it("lines and curves have the pixels that cross the bitmap", () => {
    assertEquals(inked((gpr) => gpr.multiline([corners[0], corners[2]])), 48);
    assertEquals(inked((gpr) => gpr.drawBox(MIN, 5, MAX, MAX)), 64);
    assertEquals(inked((gpr) => gpr.circle({ x: 30, y: MAX }, MAX)), 64);
    assertEquals(
      inked((gpr) => {
        gpr.move(MIN, 9);
        gpr.splineCubicX([{ x: 0, y: 9 }, { x: MAX, y: 9 }]);
      }),
      64,
    );
    assertEquals(
      inked((gpr) => {
        gpr.move(MIN, 10);
        gpr.arc3p({ x: 0, y: 9 }, { x: MAX, y: 10 });
      }),
      64,
    );
  });

  it("fills cover the bitmap", () => {
    assertEquals(inked((gpr) => gpr.rectangle({ x: -9, y: -9, width: MAX, height: MAX })), all);
    assertEquals(inked((gpr) => gpr.circleFilled({ x: 0, y: 0 }, MAX)), all);
    assertEquals(
      inked((gpr) => {
        gpr.startPgon(MIN, MIN);
        gpr.pgonPolyline(corners);
        gpr.closeFillPgon();
      }),
      all,
    );
  });

  it("32767 far points are drawn", () => {
    for (const key of ["polyline", "multiline", "splineCubicP"]) assert(inked((gpr) => gpr[key](zigzag)) > 0, key);
    assert(
      inked((gpr) => {
        gpr.startPgon(0, 0);
        gpr.pgonPolyline(zigzag);
        gpr.closeFillPgon();
      }) > 0,
    );
  });

  it("a curve is not followed where it is clear of the bitmap", () => {
    const from = { x: MIN, y: 9 };
    const to = { x: MAX, y: 9 };
    const bitmap = { raster: createRaster(WHOLE, 1), corner: { x: 0, y: 0 }, size: WHOLE, planes: 1 };
    for (const piece of [arcPiece(from, to, { x: 0, y: MAX }), splinePieces([from, to], ({ x }) => x)[0]]) {
      let points = 0;
      const pen = { brush: createBrush(bitmap, { planeMask: 1 }, {}), ink: 1, at: from, width: 1, phase: 0 };
      drawPiece(pen, {
        ...piece,
        at: (t) => {
          points++;
          return piece.at(t);
        },
      }, WHOLE);
      assert(points < 100, `${points} points were worked out`);
    }
  });
});

describe("storage", () => {
  it("holds sixteen of the largest bitmaps, and has room again when one is freed", () => {
    const { gpr } = started();
    const allocate = (side) => gpr.allocateBitmap({ width: side, height: side }, 7, gpr.allocateAttributeBlock());
    const bitmaps = Array.from({ length: 16 }, () => allocate(4096));
    assertRefused(() => allocate(1), "no_more_space", "the limit is 268435456");
    gpr.deallocateBitmap(bitmaps[0]);
    assertEquals(gpr.inqBitmapDimensions(allocate(4096)).size.width, 4096);
  });

  it("refuses a side above 4096, or a ninth plane", () => {
    const { gpr } = started();
    assertRefused(() => gpr.allocateBitmap({ width: 4097, height: 1 }, 0, 0), "dimension_too_big", "4097 x 1");
    assertRefused(() => gpr.allocateBitmap({ width: 1, height: 1 }, 8, 0), "invalid_plane");
  });

  it("holds 16 hidden bitmaps at most on a colour display, and 64 fonts", () => {
    const { gpr } = started();
    const allocate = () => gpr.allocateHdmBitmap({ width: 1, height: 1 }, 0, 0);
    Array.from({ length: 16 }, allocate);
    assertRefused(allocate, "no_more_space");
    Array.from({ length: 64 }, () => gpr.loadFontFile("std"));
    assertRefused(() => gpr.loadFontFile("std"), "font_table_full");
  });
});
