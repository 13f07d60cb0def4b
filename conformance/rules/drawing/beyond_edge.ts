// Shapes that are far larger than their bitmap, which clipping allows.
import { LARGEST_BITMAP } from "../../contract/displays.ts";
import { fc } from "../../packages/fast_check.ts";
import {
  boxAround,
  distance,
  distanceToSegment,
  grown,
  inside,
  intersection,
  isEmpty,
  minus,
  pairs,
  plus,
  range,
  shifted,
  whole,
  ZERO,
} from "../../runner/geometry.ts";
import { rule, type RunnableRule } from "../../runner/rule.ts";
import { STAGE } from "../../runner/stages.ts";
import { Trial } from "../../runner/trial.ts";
import { fillOperations } from "../fills/operations.ts";
import { CLIPPING_SLACK } from "../support/similar_shapes.ts";
import { between } from "../support/arbitraries.ts";
import { start } from "../support/canvas.ts";
import { along, withEdges } from "../support/ideal.ts";
import { draw, nameOf, type Operation, slugOf } from "../support/operation.ts";
import { notFrame } from "../support/settings.ts";
import { shapeOf } from "../support/shape.ts";
import { stroked } from "./lines.ts";
import { drawingOperations, pageOf } from "./operations.ts";

/** So far, no sum overflows that would not on a bitmap. */
const BITMAP_SPAN = LARGEST_BITMAP.width;
const WIDEST_SPAN = 32_000;

interface Crossing {
  shape: unknown;
  /** How far along its outline, in thousandths, the shape crosses the bitmap. */
  along: number;
}

/** An implementation may visit every pixel of a fill, on the bitmap or off it, so a long fill is also thin. */
function shapesWithin(op: Operation, span: number): fc.Arbitrary<unknown> {
  const within = (width: number, height: number): fc.Arbitrary<unknown> => op.shapes(whole({ width, height }));
  if (op.kind === "line") return within(span, span);
  if (op.key === "circleFilled") return span > BITMAP_SPAN ? within(4096, 4096) : within(1024, 1024);
  return fc.oneof(within(span, 32), within(32, span), within(700, 700));
}

async function expectCrossing(t: Trial, op: Operation, { shape, along: share }: Crossing): Promise<void> {
  const canvas = await start(t, STAGE);
  await canvas.setAttributes({ clip: canvas.area });
  const { paths, tolerance } = op.outline!(shape);
  const segments = paths.flatMap(pairs);
  const place = segments.length * share / 1000;
  const [from, to] = segments[Math.floor(place)];
  const by = {
    x: (STAGE.width >> 1) - Math.round(from.x + (to.x - from.x) * (place % 1)),
    y: (STAGE.height >> 1) - Math.round(from.y + (to.y - from.y) * (place % 1)),
  };
  const pen = await op.pen(t, canvas, shape, 0);
  const drawn = await shapeOf(t, canvas, (value) => draw(pen, value !== 0, by));

  const moved = segments.map((ends) => ends.map((point) => plus(point, by)));
  if (op.interior) {
    const verdicts = op.interior(shape, shifted(canvas.area, minus(ZERO, by))).movedTo(ZERO);
    return drawn.fills(withEdges(verdicts, moved, tolerance + CLIPPING_SLACK));
  }
  const inner = grown(canvas.area, -3);
  const crossing = moved.filter((ends) => !isEmpty(intersection(boxAround(ends), inner)));
  drawn.staysNear(tolerance + CLIPPING_SLACK, moved);
  drawn.follows(1 + CLIPPING_SLACK, crossing.flatMap(along).filter(({ x, y }) => inside(inner, x, y)));
}

const shaped = [...drawingOperations.filter(({ key }) => !key.startsWith("spline")), ...fillOperations];

function beyondEdge(op: Operation): RunnableRule {
  const isDocumented = op.kind === "line" || op.key === "closeFillPgon";
  return rule<Crossing>({
    id: `${op.kind === "line" ? "drawing" : "fills"}/beyond-edge/${slugOf(op)}`,
    statement: `With clipping on, ${nameOf(op)} of up to 4096 pixels across crosses a small bitmap where it should.`,
    level: isDocumented ? "manual" : "inferred",
    source: isDocumented
      ? `${pageOf(op)} allows points outside the bitmap when clipping is on`
      : "The pages of lines and polygons allow points outside the bitmap when clipping is on",
    about: [op.key],
    share: 0.4,
    modes: notFrame,
    given: { shape: shapesWithin(op, BITMAP_SPAN), along: between(0, 999) },
    body: (t, crossing) => expectCrossing(t, op, crossing),
  });
}

// A later status tells of arcs that overflow 16 bits, so how large one can be is open.
const unlimited = shaped.filter(({ key }) => key !== "arc3p");

export const beyondEdgeRules: RunnableRule[] = [
  ...shaped.map(beyondEdge),
  rule({
    id: "drawing/far/any",
    statement:
      "With clipping on, lines, circles and fills of up to 32000 pixels across cross the bitmap where they should.",
    level: "inferred",
    source: "Header (coordinates have 16 bits); the pages of lines and polygons allow points outside the bitmap",
    about: ["setClippingActive"],
    modes: notFrame,
    skipsUnsupportedCases: true,
    given: {
      call: fc.constantFrom(...unlimited).chain((op) =>
        shapesWithin(op, WIDEST_SPAN).map((shape) => ({ key: op.key, shape }))
      ),
      along: between(0, 999),
    },
    body(t, { call: { key, shape }, along }) {
      t.need(key);
      return expectCrossing(t, unlimited.find((op) => op.key === key)!, { shape, along });
    },
  }),
  rule({
    id: "drawing/far/line",
    statement:
      "With clipping on, a line between the limits of the 16-bit coordinates crosses the bitmap where it should.",
    level: "inferred",
    source: "Header (coordinates have 16 bits); line page (SR10.3)",
    about: ["line"],
    modes: notFrame,
    given: { y: between(4, 15), rise: between(-2000, 2000) },
    async body(t, { y, rise }) {
      const canvas = await start(t);
      const from = { x: -32768, y: y - rise };
      const to = { x: 32767, y: y + rise };
      await canvas.setAttributes({ clip: whole(canvas.size) });
      const shape = await stroked(t, canvas, from, (gpr) => gpr.line(to.x, to.y));
      shape.staysWithin(1, (point) => distanceToSegment(point, from, to));
      shape.follows(1.5, range(STAGE.width).map((x) => ({ x, y: from.y + (x - from.x) * (to.y - from.y) / 65535 })));
    },
  }),
  rule({
    id: "drawing/far/circle",
    statement: "With clipping on, a circle of radius 32767 crosses the bitmap where it should.",
    level: "inferred",
    source: "circle page (SR10.3) allows the radius; the outline then leaves the 16-bit range",
    about: ["circle"],
    modes: notFrame,
    async body(t) {
      const canvas = await start(t);
      const center = { x: 18, y: 10 - 32767 };
      await canvas.setAttributes({ clip: whole(canvas.size) });
      const shape = await stroked(t, canvas, ZERO, (gpr) => gpr.circle(center, 32767));
      shape.staysWithin(1, (point) => Math.abs(distance(point, center) - 32767));
      shape.follows(1, range(STAGE.width).map((x) => ({ x, y: 10 })));
    },
  }),
];
