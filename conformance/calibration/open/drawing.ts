// The open questions of chapter 5 that are about lines and curves.
import { GprError } from "../../contract/statuses.ts";
import type { Position } from "../../contract/types.ts";
import { cornersOf, groupsOf, grown, inside, plus, range, ZERO } from "../../runner/geometry.ts";
import { incremental, rounding } from "../honest/algorithms.ts";
import { drawableOf } from "../honest/fills.ts";
import { rasterising } from "../honest/rasteriser.ts";
import { overlooking, refusing } from "../refusals.ts";
import {
  afterInit,
  alwaysSolid,
  around,
  boundsOf,
  type Change,
  type Inner,
  moveAnywhere,
  under,
  unlessRefused,
} from "../wrapper.ts";
import { DOT, pictureAfter, type Question, question, SHEET } from "./question.ts";

const listTakers = ["polyline", "multiline", "splineCubicP", "splineCubicX", "splineCubicY", "pgonPolyline"];
const CORNER = [{ x: 9, y: 0 }, { x: 9, y: 9 }];
const XOR = Array(8).fill(6);

/** Whether clipping is off, and one of the points is off the bitmap once the origin is added. */
export function leavesBitmap(m: Inner, points: Position[]): boolean {
  const bounds = drawableOf(m);
  return !m.inqConstraints().active && points.some(({ x, y }) => !inside(bounds, x, y));
}

const lineByLine: Change = (m) => ({
  polyline(points): void {
    // The reference's checks come first, so that a refused call draws nothing.
    const from = m.inqCp();
    under(m, { mask: 0 }, () => m.polyline(points));
    moveAnywhere(m, from);
    for (const { x, y } of points) m.line(x, y);
  },
});

const strictAtTheEdge: Change = (m) => {
  const check = (points: readonly Position[]): void => {
    if (unlessRefused(() => leavesBitmap(m, [...points]))) throw new GprError("coord_out_of_bounds");
  };
  return {
    ...around(m, ["move", "line", "startPgon", "drawBox"], (call, numbers) => {
      check(groupsOf(2, numbers as number[]).map(([x, y]) => ({ x, y })));
      return call();
    }),
    ...around(m, listTakers, (call, [points]) => {
      check(points as Position[]);
      return call();
    }),
  };
};

const separateInquiries: Change = (m) => {
  const styles = new Map<number, ReturnType<Inner["inqLinestyle"]>>();
  const patterns = new Map<number, ReturnType<Inner["inqLinePattern"]>>();
  const block = (): number => m.attributeBlock(m.inqBitmap());
  return {
    setLinestyle(...style): void {
      m.setLinestyle(...style);
      styles.set(block(), m.inqLinestyle());
    },
    setLinePattern(...pattern): void {
      m.setLinePattern(...pattern);
      patterns.set(block(), m.inqLinePattern());
    },
    inqLinestyle: () => styles.get(block()) ?? { style: "solid", scale: 0 },
    inqLinePattern: () => patterns.get(block()) ?? { repeat: 0, pattern: [0, 0, 0, 0], length: 0 },
  };
};

/** For a level line that starts left of the clip window, and reaches it. */
const dashesFromClipEdge: Change = (m) => ({
  line(x, y): void {
    const { active, window } = m.inqConstraints();
    const from = m.inqCp();
    const edge = window.x - m.inqCoordinateOrigin().x;
    if (active && from.y === y && from.x < edge && x >= edge) m.move(edge, y);
    m.line(x, y);
  },
});

export const drawingQuestions: Question[] = [
  question("The pixels of a slanted line", "The nearest at each step, and of two the one further on", {
    chooses: "Bresenham's, which may take the other of two",
    change: rasterising(incremental),
    probe: pictureAfter((m) => m.multiline([{ x: 40, y: 20 }, { x: 0, y: 0 }, { x: 0, y: 20 }, { x: 40, y: 40 }])),
  }),
  question("The pixels of a circle", "The rim of the disc where `x² + y² <= r² + r`", {
    chooses: "Those of the midpoint method",
    change: rasterising(incremental),
    probe: pictureAfter((m) => range(20).forEach((radius) => m.circle({ x: 30, y: 24 }, radius + 1))),
  }),
  question("The pixels along a fill's slanted edge", "Each row runs to the pixel that is nearest the edge", {
    chooses: "Only those whose centres are inside",
    change: rasterising(incremental),
    probe: pictureAfter((m) => m.triangle({ x: 3, y: 3 }, { x: 50, y: 20 }, { x: 20, y: 40 })),
  }),
  question("The kind of spline", "Natural, with chord lengths as the parameter of `_p`", {
    chooses: "The cubic through the nearest four points",
    change: rasterising(rounding),
    probe: pictureAfter((m) => m.splineCubicP([{ x: 20, y: 40 }, { x: 40, y: 10 }, { x: 60, y: 45 }])),
  }),
  question("How often a joint is written, which shows under XOR", "Once", {
    chooses: "Twice",
    change: lineByLine,
    probe: pictureAfter((m) => under(m, { ops: XOR }, () => m.polyline(CORNER))),
  }),
  question("Whether the pattern carries on at a joint", "Yes", {
    chooses: "It starts again",
    change: lineByLine,
    probe: pictureAfter((m) => {
      m.setLinestyle("dotted", 2);
      m.polyline(CORNER);
    }),
  }),
  question("What each of the two dash inquiries says after the other's setter", "The equivalent setting", {
    chooses: "What its own setter was given last",
    change: separateInquiries,
    probe(m) {
      m.setLinePattern(1, [0xf000, 0, 0, 0], 8);
      return m.inqLinestyle().style;
    },
  }),
  question("Whether `draw_box` is dashed", "Yes", {
    chooses: "No",
    change: alwaysSolid(["drawBox"]),
    probe: pictureAfter((m) => {
      m.setLinestyle("dotted", 2);
      m.drawBox(1, 1, 9, 9);
    }),
  }),
  question("Whether `draw_box` takes any two opposite corners", "Yes", {
    chooses: "Only the top left and then the bottom right",
    change: refusing(["drawBox"], (_m, [x1, y1, x2, y2]: number[]) => x1 > x2 || y1 > y2),
    probe: (m) => m.drawBox(9, 9, 1, 1),
  }),
  question("Whether `draw_box` moves the position", "No", {
    chooses: "To its first corner",
    change: (m) => ({
      drawBox(x, y, ...opposite): void {
        m.drawBox(x, y, ...opposite);
        m.move(x, y);
      },
    }),
    probe(m) {
      m.drawBox(1, 1, 9, 9);
      return m.inqCp();
    },
  }),
  question("A point at x = width or y = height, with clipping off", "Drawn up to the edge, since programs rely on it", {
    chooses: "Refused, as later pages have it",
    change: strictAtTheEdge,
    probe: (m) => m.line(SHEET.width, 4),
  }),
  question("A circle whose centre is inside but that runs over the edge, with clipping off", "Trimmed", {
    chooses: "Refused",
    change: refusing(
      ["circle"],
      (m, [center, radius]: [Position, number]) =>
        !leavesBitmap(m, [center]) && leavesBitmap(m, cornersOf(grown({ ...DOT, ...center }, radius))),
    ),
    probe: (m) => m.circle({ x: 2, y: 2 }, 9),
  }),
  question("An empty list of points", "Nothing is drawn", {
    chooses: "Refused",
    change: refusing(listTakers, (_m, [points]: Position[][]) => points.length === 0),
    probe: (m) => m.polyline([]),
  }),
  question("A radius of 0", "One pixel", {
    chooses: "Refused",
    change: refusing(["circle", "circleFilled"], (_m, [_center, radius]) => radius === 0),
    probe: (m) => m.circle(ZERO, 0),
  }),
  question("A radius below 0", "`dimension_too_small`", {
    chooses: "Nothing is drawn",
    change: overlooking(["circle", "circleFilled"], "dimension_too_small"),
    probe: (m) => m.circle(ZERO, -1),
  }),
  question("A line from a position off the bitmap, once clipping is off", "Trimmed", {
    chooses: "Refused",
    change: (m) =>
      around(m, ["line", "polyline"], (call) => {
        if (unlessRefused(() => leavesBitmap(m, [m.inqCp()]))) throw new GprError("coord_out_of_bounds");
        return call();
      }),
    probe(m) {
      moveAnywhere(m, { x: -9, y: 0 });
      m.line(5, 5);
    },
  }),
  question("What is drawn of a list that is refused for one of its points", "Nothing", {
    chooses: "All that comes before that point",
    change: (m) => ({
      polyline(points): void {
        const bad = points.findIndex((point) => leavesBitmap(m, [point]));
        if (bad > 0) m.polyline(points.slice(0, bad));
        m.polyline(bad > 0 ? points.slice(bad) : points);
      },
    }),
    probe: pictureAfter((m) => unlessRefused(() => m.polyline([...CORNER, { x: -5, y: 0 }]))),
  }),
  question("The current position at the start", "(0, 0)", {
    chooses: "The bottom left",
    change: (m) => afterInit(m, () => m.move(0, boundsOf(m).height - 1)),
    probe: (m) => m.inqCp(),
  }),
  question("Whether a new origin moves the position on the bitmap", "No", {
    chooses: "Yes",
    change: (m) => ({
      setCoordinateOrigin(origin): void {
        const position = m.inqCp();
        m.setCoordinateOrigin(origin);
        moveAnywhere(m, position);
      },
    }),
    probe: (m) => under(m, { origin: { x: 3, y: 3 } }, m.inqCp),
  }),
  question("Whether `inq_cp` includes the origin", "No", {
    chooses: "Yes",
    change: (m) => ({ inqCp: () => plus(m.inqCp(), m.inqCoordinateOrigin()) }),
    probe: (m) => under(m, { origin: { x: 3, y: 3 } }, m.inqCp),
  }),
  question("Where a dashed line that is clipped starts its pattern", "At its own start", {
    chooses: "At the edge of the clip window",
    change: dashesFromClipEdge,
    probe: pictureAfter((m) => {
      m.setLinestyle("dotted", 4);
      m.setClipWindow({ x: 3, y: 0, width: 30, height: 9 });
      m.setClippingActive(true);
      m.move(0, 2);
      m.line(30, 2);
    }),
  }),
];
