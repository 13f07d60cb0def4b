// @ts-nocheck Tests carry no types.
import { assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import { fc } from "../../conformance/packages/fast_check.ts";
import { edgesOf, scan, scanTrapezoid } from "./polygon.ts";

it("a trapezoid has the runs of its polygon, even if it is flat, twisted or upside down", () => {
  const place = fc.integer({ min: -9, max: 9 });
  const side = fc.record({ left: place, right: place, y: place });
  const property = fc.property(side, side, place, place, (top, bottom, first, last) => {
    const corners = [[top.left, top.y], [top.right, top.y], [bottom.right, bottom.y], [bottom.left, bottom.y]]
      .map(([x, y]) => ({ x, y }));
    const runs = { short: [], general: [] };
    scanTrapezoid(corners, first, last, (...run) => runs.short.push(run.join()));
    scan(edgesOf([corners]), first, last, (...run) => runs.general.push(run.join()));
    assertEquals(runs.short, runs.general);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
