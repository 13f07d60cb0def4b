// What became of the ids of earlier releases. Selections, lists of known failures and saved cases go on accepting them.
import { allRules } from "./mod.ts";

export interface Retirement {
  id: string;
  /** A withdrawn id names no rule any more. A narrowed one names a rule that now demands less. */
  fate: "withdrawn" | "narrowed";
  /** The other rules that took over what it demanded, as far as that still holds. */
  heirs: string[];
  why: string;
}

function withdrawn(id: string, heir: string, why: string): Retirement {
  return { id, fate: "withdrawn", heirs: [heir], why };
}

function narrowed(id: string, heirs: string[], why: string): Retirement {
  return { id, fate: "narrowed", heirs, why };
}

const splines = ["spline-cubic-p", "spline-cubic-x", "spline-cubic-y"];
const strokes = ["line", "polyline", "multiline", "draw-box", "circle", "arc-3p", ...splines];
const openShapes = [...strokes, "triangle", "trapezoid", "multitrapezoid", "circle-filled", "close-fill-pgon"];
const blts = ["pixel-blt", "bit-blt", "additive-blt"];
const endings = ["refused", "status"];

const BOUND = "the sources give a bound, and the same pixels are only inferred";
const EDGE = "programs draw to x = width and y = height, so a refusal there is open";
const NEGATIVE = "negative coordinates with clipping off are only inferred to work";
const KITS_BOUND = "the numeric bounds are the kit's, and so are only inferred";

export const retirements: readonly Retirement[] = [
  ...endings.map((ending) =>
    withdrawn(
      `color/map/past-the-end/${ending}`,
      "color/map/long-run",
      "programs set runs that go past the end of the map, so a refusal is open",
    )
  ),
  withdrawn(
    "input/position/cursor-left-to-program",
    "input/position/cursor-with-locator",
    "programs read the pointer with inq_cursor while locator events are on, so what it reports is open",
  ),
  ...openShapes.flatMap((shape) => [
    narrowed(`attributes/clip-window/${shape}`, [`attributes/clip-window/same-pixels/${shape}`], BOUND),
    narrowed(`attributes/shared-block/${shape}`, [`attributes/clip-window/same-pixels/${shape}`], BOUND),
    narrowed(`bitmaps/current/${shape}`, [`bitmaps/current/same-pixels/${shape}`], BOUND),
  ]),
  narrowed("fills/polygon/returned", ["fills/polygon/returned-same-pixels"], BOUND),
  narrowed("bitmaps/current/pixel-blt", ["blt/shallower-source"], "a shallower source is only inferred to work"),
  ...[...openShapes, "rectangle", "text", ...blts].map((routine) =>
    narrowed(`attributes/origin/${routine}`, ["attributes/origin/negative"], NEGATIVE)
  ),
  ...blts.map((blt) => narrowed(`blt/source-origin/${blt}`, [], NEGATIVE)),
  ...endings.flatMap((ending) => [
    ...strokes.map((stroke) => narrowed(`drawing/out-of-bounds/${stroke}/${ending}`, [], EDGE)),
    narrowed(`fills/polygon/out-of-bounds/${ending}`, [], EDGE),
    narrowed(`drawing/out-of-bounds/move/${ending}`, [`drawing/out-of-bounds/move-by-origin/${ending}`], EDGE),
    ...splines.slice(1).map((spline) =>
      narrowed(
        `drawing/${spline}/not-ascending/${ending}`,
        [`drawing/${spline}/not-past-position/${ending}`],
        "the page names the error for the points of the list, and not for the current position",
      )
    ),
    narrowed(
      `drawing/spline-cubic-p/repeated-point/${ending}`,
      [`drawing/spline-cubic-p/back-to-start/${ending}`],
      "the page names the error for the points of the list, and not for the current position",
    ),
  ]),
  ...splines.flatMap((spline) => [
    narrowed(`drawing/${spline}/through-points`, [`drawing/${spline}/near-points`], KITS_BOUND),
    narrowed(`drawing/${spline}/curved`, [`drawing/${spline}/smooth`], KITS_BOUND),
  ]),
  narrowed("text/position/lower-left", ["text/position/at-corner"], KITS_BOUND),
  ...["bitmaps/write-pixels", "drawing/value", "fills/value"].map((family) =>
    narrowed(`${family}/low-bits`, [`${family}/low-bits-of-eight`], "the pages say it of one plane and of four")
  ),
  narrowed("bitmaps/hidden/largest", ["bitmaps/hidden/too-large"], "a stated limit is no promise of a refusal"),
  narrowed("bitmaps/hidden/apart", ["bitmaps/hidden/two"], "no source promises room for two"),
  narrowed("modes/frame/scrolls", ["modes/frame/larger-than-screen"], "no source promises so large a frame"),
  narrowed("modes/direct/no-larger-than-window", ["modes/direct/oversized"], "the page says only that it may be cut"),

  narrowed("modes/borrow/windows-vanish", [], "what shows outside the bitmap is open"),
  narrowed("files/bitmap/outlasts-session", [], "whether terminate alone saves a file is open"),
  narrowed("direct/refresh/told-of-changes", [], "the Display Manager decides whether a move needs a redraw"),
  narrowed("color/monochrome/default", [], "programs disagree on which value is white in a window"),
  ...allRules.filter(({ id }) => /^attributes\/untouched\/[^/]+$/.test(id)).map(({ id }) =>
    narrowed(
      id,
      [id.replace("untouched/", "untouched/also/")],
      "that a routine keeps more than attributes is only inferred",
    )
  ),
  ...allRules.filter(({ id }) => /^attributes\/sharing\/[^/]+$/.test(id)).map(({ id }) =>
    narrowed(id, [id.replace("sharing/", "sharing/sequences/")], "random sequences have a rule of their own")
  ),
  narrowed("attributes/block/fresh-inquiries", [], "what inq_line_pattern does before any pattern is set is open"),
];

const byId = new Map(retirements.map((retirement) => [retirement.id, retirement]));

export function retirementOf(id: string | undefined): Retirement | undefined {
  return byId.get(id ?? "");
}

/** The rules that an id stands for today. */
export function successorsOf(id: string): string[] {
  const { fate, heirs = [] } = retirementOf(id) ?? {};
  return fate === "withdrawn" ? heirs : [id, ...heirs];
}

export function noteOn({ id, fate, heirs, why }: Retirement): string {
  if (fate === "withdrawn") return `${id} was withdrawn, and ${heirs.join(" and ")} takes its place: ${why}`;
  return `${id} ${
    heirs.length > 0 ? `was split, and ${heirs.join(" and ")} has its other part` : "was narrowed"
  }: ${why}`;
}
