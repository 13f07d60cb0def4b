// @ts-nocheck Tests carry no types.
import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { routines } from "../conformance/contract/routines.ts";
import { sampleOf } from "../conformance/contract/samples.ts";
import { reference } from "./mod.ts";
import { assertRefused, started, WHOLE } from "./testing.ts";

describe("a value that no GPR type can hold", () => {
  it("is an error that names the routine and the parameter, for every parameter of every routine", () => {
    const machine = started();
    for (const { group, key, name, inputs } of routines) {
      inputs.forEach((bad, position) => {
        for (const value of [NaN, 1.5, undefined, {}, 2 ** 53]) {
          const args = inputs.map(({ type }, index) => index === position ? value : sampleOf(type));
          const error = assertThrows(() => machine[group][key](...args), Error, `${name}: ${bad.name}`);
          assert(error instanceof TypeError || error instanceof RangeError, error.message);
        }
      });
    }
  });

  it("is shown in the message, with its place", () => {
    const { gpr } = started();
    assertThrows(() => gpr.line(70000, 0), RangeError, "line: x must be an integer from -32768 to 32767, but is 70000");
    assertThrows(() => gpr.setTextPath("sideways"), TypeError, 'one of up, down, left, right, but is "sideways"');
    assertThrows(() => gpr.polyline([{ x: 1, y: 1 }, { x: 2, y: NaN }]), RangeError, "points[1].y");
    assertThrows(() => gpr.writePixels([1], { ...WHOLE, width: 2, height: 1 }), RangeError, "must have 2 values");
    assertThrows(() => reference.boot("vga"), TypeError, '"vga"');
  });

  it("changes nothing, and neither does a refused call", () => {
    const { gpr } = started();
    assertThrows(() => gpr.polyline([{ x: 9, y: 9 }, { x: 1.5, y: 0 }]), RangeError);
    assertRefused(() => gpr.polyline([{ x: 9, y: 9 }, { x: 99, y: 0 }]), "coord_out_of_bounds", "(99, 0)");
    assertEquals(gpr.inqCp(), { x: 0, y: 0 });
    assert(gpr.readPixels(WHOLE).every((value) => value === 0));
  });
});

it("arguments and results are not shared with the caller", () => {
  const { gpr } = started();
  const window = { x: 1, y: 2, width: 3, height: 4 };
  gpr.setClipWindow(window);
  window.x = gpr.inqConstraints().window.y = gpr.inqRasterOps()[0] = 9;
  assertEquals([gpr.inqConstraints().window, gpr.inqRasterOps()[0]], [{ x: 1, y: 2, width: 3, height: 4 }, 3]);
});

it("two workstations share nothing", () => {
  const one = started("direct");
  const other = started("direct");
  one.gpr.setColorMap(1, [0x123456]);
  one.gpr.setHorizontalSpacing(one.gpr.replicateFont(one.gpr.loadFontFile("std")), 9);
  assertEquals([other.gpr.inqColorMap(1, 1), other.gpr.inqHorizontalSpacing(other.gpr.loadFontFile("std"))], [[
    0xff0000,
  ], 2]);
});
