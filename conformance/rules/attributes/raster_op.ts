// Which routines obey the raster ops, and which ops may be set. truth_table.ts has what each op does.
import { differenceOf, expectPicture } from "../../runner/picture.ts";
import { rule, type RunnableRule } from "../../runner/rule.ts";
import { operations } from "../operations.ts";
import { backdrops, between, rasterOps } from "../support/arbitraries.ts";
import { start } from "../support/canvas.ts";
import { nearness } from "../support/ideal.ts";
import {
  draw,
  drawInverted,
  footprint,
  nameOf,
  type Operation,
  pairing,
  PAIRING_SHARE,
  VARIATION_SHARE,
} from "../support/operation.ts";
import { combiner } from "../support/raster_ops.ts";
import { refusal } from "../support/refusal.ts";

function obeys(op: Operation): RunnableRule {
  const isSpline = op.key.startsWith("spline");
  return pairing(op, {
    id: "attributes/raster-op",
    share: PAIRING_SHARE,
    statement: `${nameOf(op)} combines each plane with the bitmap by that plane's own raster op.`,
    level: isSpline ? "inferred" : "guide",
    source: isSpline
      ? "Guide §3.7.1 says drawing; later pages list no spline"
      : "Guide §3.7.1; raster_op_prim_set page (SR10.4.1)",
    about: ["setRasterOp"],
    given: { ops: rasterOps, backdrop: backdrops },
    async body(t, penFor, { ops, backdrop, shape }) {
      const canvas = await start(t);
      const before = await canvas.backdrop(backdrop);
      const pen = await penFor(canvas);
      await canvas.withAttributes({ ops }, () => draw(pen));
      const actual = await canvas.read();
      const { touched, drawn } = await footprint(t, canvas, pen);
      const combine = combiner(ops);
      const again = (x: number, y: number, old: number): number => {
        const index = drawn.indexOf(x, y);
        return combine(drawn.pixels[index], old, touched.pixels[index]);
      };
      const once = before.map(again);
      const complaint = "the first drawing did not follow the raster ops; the two after it only show what it covers";
      t.mustReach("an op that differs from a copy", !once.equals(drawn));
      if (!op.overdraws || actual.equals(once)) return expectPicture(t, actual, once, complaint);
      const twice = once.map(again);
      const segments = op.overdraws === "at joints" ? nearness(once, op.outline!(shape).paths, 1.5) : undefined;
      const mayRepeat = (x: number, y: number): boolean => !segments || segments.at(x, y) > 1;
      const allowed = once.map((x, y, value) =>
        actual.at(x, y) === twice.at(x, y) && mayRepeat(x, y) ? twice.at(x, y) : value
      );
      expectPicture(t, actual, allowed, complaint);
      const everyPixelTells = once.changesFrom(twice).count() === touched.count();
      t.require(
        !(everyPixelTells && actual.equals(twice)),
        "every pixel is as if the raster op had been applied to it twice",
        () => differenceOf(actual, once),
      );
    },
  });
}

function ignores(op: Operation): RunnableRule {
  return pairing(op, {
    id: "attributes/raster-op-ignored",
    statement: `${nameOf(op)} stores its values whatever the raster ops are.`,
    ...op.kind === "fill" && op.key !== "multitrapezoid"
      ? { level: "manual", source: "raster_op_prim_set page (SR10.4.1): it obeys no op unless that later call is made" }
      : {
        level: "inferred",
        source: "raster_op_prim_set page (SR10.4.1) does not list it among the routines that can obey an op",
      },
    about: ["setRasterOp"],
    share: VARIATION_SHARE,
    given: { ops: rasterOps },
    async body(t, penFor, { ops }) {
      const canvas = await start(t);
      const pen = await penFor(canvas);
      const { touched, drawn } = await footprint(t, canvas, pen);
      await canvas.withAttributes({ ops }, () => drawInverted(pen));
      t.mustReach("an op other than 3", ops[0] !== 3);
      await canvas.expect(
        drawn.flipped(touched),
        "the last drawing should have been a plain copy",
      );
    },
  });
}

export const rasterOpRules: RunnableRule[] = [
  ...operations.map((op) => op.kind === "line" || op.kind === "blt" ? obeys(op) : ignores(op)),
  rule({
    id: "attributes/raster-op/alters-no-pixel",
    statement: "Choosing a raster op changes no pixel.",
    level: "guide",
    source: "Guide §3.7.1",
    about: ["setRasterOp"],
    given: () => ({ ops: rasterOps, backdrop: backdrops }),
    async body(t, { ops, backdrop }) {
      const canvas = await start(t);
      const before = await canvas.backdrop(backdrop);
      await canvas.setAttributes({ ops });
      await canvas.expect(before, "set_raster_op changed pixels");
    },
  }),
  ...refusal({
    id: "attributes/raster-op/above-15",
    what: "A raster op above 15",
    level: "inferred",
    source: "set_raster_op page (SR10.4.1) gives the range, but not what happens outside it",
    status: "invalid_raster_op",
    about: ["setRasterOp"],
    each: [{ op: 16 }, { op: 19 }, { op: 259 }],
    async body(t, refuses, { op }) {
      await start(t);
      await t.gpr.setRasterOp(0, 15);
      await refuses(() => t.gpr.setRasterOp(0, op));
    },
  }),
  ...refusal({
    id: "attributes/raster-op/missing-plane",
    what: "A raster op for a plane that the bitmap lacks",
    level: "inferred",
    source: "set_raster_op page (SR10.4.1) gives the range, but not what happens outside it",
    status: "invalid_plane",
    about: ["setRasterOp"],
    given: { beyond: between(0, 8), op: between(0, 15) },
    async body(t, refuses, { beyond, op }) {
      const { planes } = await start(t);
      await t.gpr.setRasterOp(planes - 1, op);
      await refuses(() => t.gpr.setRasterOp(planes + beyond, op));
    },
  }),
];
