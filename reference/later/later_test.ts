// @ts-nocheck Tests carry no types.
import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { allCalls } from "../../conformance/contract/routines.ts";
import { memoryFiles } from "../files/store.ts";
import { reference } from "../mod.ts";
import { effects } from "../../conformance/contract/effects.ts";
import { routinesOf } from "./as_pixels.ts";
import { assertRefused } from "../testing.ts";
import { bootLater } from "./mod.ts";
import { laterCalls } from "./table.ts";

const DISPLAY = "color_1024x1024x4";
const WHOLE = { x: 0, y: 0, width: 96, height: 96 };
const XOR = 6;
const ALL_PRIMITIVES = 7;
const CENTER = { x: 48, y: 48 };

/** A session, and another on the plain reference that gets each call that a trace would hold. */
function started() {
  const replayed = reference.boot(DISPLAY);
  const copying = (gpr) => ([key, call]) => [key, (...args) => {
    gpr[key](...args);
    return call(...args);
  }];
  const watch = (machine) => ({
    ...machine,
    gpr: Object.fromEntries(Object.entries(machine.gpr).map(copying(replayed.gpr))),
  });
  const { perform, unwatched } = bootLater(DISPLAY, { warn() {}, watch });
  const routines = [...allCalls, ...laterCalls].filter(({ symbol }) => symbol.startsWith("gpr_$"));
  const gpr = Object.fromEntries(routines.map((routine) => [routine.key, (...args) => perform(routine, args)]));
  const screen = gpr.init("borrow", 1, WHOLE, 3);
  return { gpr, screen, replayed, pixels: () => unwatched.gpr.readPixels(WHOLE) };
}

function distancesFromCenter(pixels, value) {
  const distanceAt = (at) => Math.hypot(at % WHOLE.width - CENTER.x, Math.floor(at / WHOLE.width) - CENTER.y);
  return [...pixels.keys()].filter((at) => pixels[at] === value).map(distanceAt);
}

function tileWithStripes({ gpr, screen }) {
  const tile = gpr.allocateBitmap({ width: 32, height: 32 }, 0, gpr.allocateAttributeBlock());
  gpr.setBitmap(tile);
  gpr.writePixels(Array.from({ length: 1024 }, (_, at) => at & 1), { x: 0, y: 0, width: 32, height: 32 });
  gpr.setBitmap(screen);
  gpr.setFillPattern(tile, 1);
}

describe("the later routines", () => {
  it("are absent from the reference", () => {
    const { gpr } = reference.boot(DISPLAY);
    assertEquals(laterCalls.filter(({ key }) => key in gpr), []);
  });

  const rings = {
    circle: (gpr) => gpr.circle(CENTER, 30),
    arcs(gpr) {
      gpr.move(18, 48);
      gpr.arc3p({ x: 48, y: 18 }, { x: 78, y: 48 });
      gpr.arc3p({ x: 48, y: 78 }, { x: 18, y: 48 });
    },
  };
  for (const [name, draw] of Object.entries(rings)) {
    it(`draw a wide ring with no hole in it, as ${name}`, () => {
      const { gpr, pixels } = started();
      gpr.setDrawWidth(9);
      draw(gpr);
      assertEquals(distancesFromCenter(pixels(), 0).filter((distance) => Math.abs(distance - 30) < 2.3), []);
      assertEquals(distancesFromCenter(pixels(), 1).filter((distance) => Math.abs(distance - 30) > 5.5), []);
    });
  }

  it("fill with a tile under a raster op", () => {
    const session = started();
    const { gpr, pixels } = session;
    gpr.clear(12);
    tileWithStripes(session);
    gpr.setFillValue(5);
    gpr.setFillBackgroundValue(2);
    gpr.rasterOpPrimSet(ALL_PRIMITIVES);
    gpr.setRasterOpMask(15, XOR);
    gpr.rectangle({ x: 0, y: 0, width: 3, height: 1 });
    assertEquals([...pixels().slice(0, 4)], [12 ^ 2, 12 ^ 5, 12 ^ 2, 12]);
  });

  it("show a trace only calls of 1984, which leave the same pixels and position", () => {
    const { gpr, pixels, replayed } = started();
    gpr.setCoordinateOrigin({ x: 2, y: 3 });
    gpr.setDrawWidth(4);
    gpr.splineCubicP([{ x: 30, y: 60 }, { x: 80, y: 10 }]);
    gpr.rasterOpPrimSet(4);
    gpr.setRasterOp(0, XOR);
    for (const corner of [5, 25]) {
      gpr.startPgon(corner, corner);
      gpr.pgonPolyline([{ x: 70, y: 9 }, { x: 40, y: 80 }]);
      gpr.closeFillPgon();
    }
    gpr.setDrawWidth(1);
    gpr.line(3, 90);
    gpr.rasterOpPrimSet(ALL_PRIMITIVES);
    gpr.setRasterOp(0, 3);
    gpr.startPgon(80, 80);
    gpr.pgonPolyline([{ x: 90, y: 80 }, { x: 90, y: 90 }]);
    gpr.closeFillPgon();
    assert(pixels().includes(1));
    assertEquals(replayed.gpr.readPixels(WHOLE), pixels());
    assertEquals(replayed.gpr.inqCp(), gpr.inqCp());
  });
});

it("a bitmap file's colour map does not replace a file of another kind", () => {
  const files = memoryFiles();
  files.write("picture.colors.json", Uint8Array.of(1));
  const { perform, unwatched: { gpr } } = bootLater(DISPLAY, { warn() {}, files });
  gpr.init("no_display", 1, WHOLE, 0);
  const group = { sections: 1, pixelSize: 1, allocatedSize: 0, bytesPerLine: 0, bytesPerSection: 0, storage: 0 };
  const block = gpr.allocateAttributeBlock();
  const { bitmap } = gpr.openBitmapFile("create", "picture", { major: 1, minor: 1 }, WHOLE, [group], block);
  const routine = laterCalls.find(({ key }) => key === "setBitmapFileColorMap");
  assertRefused(() => perform(routine, [bitmap, 0, [1]]), "bad_file");
  assertEquals(files.read("picture.colors.json"), Uint8Array.of(1));
});

it("every routine that draws is a BLT, a line or a fill, but for those that always copy", () => {
  const drawing = Object.keys(effects).filter((key) => effects[key].changes.includes("pixels"));
  const listed = [...Object.values(routinesOf).flat(), "clear", "text", "writePixels"];
  assertEquals(listed.sort(), drawing.sort());
});
