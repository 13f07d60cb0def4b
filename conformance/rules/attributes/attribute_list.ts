// Every attribute in a block, with the calls that set and report it.
import type { Gpr } from "../../contract/implementation.ts";
import type { CallKey } from "../../contract/routines.ts";
import { BACKGROUND, enumerations, type Mode, TRANSPARENT, type Window } from "../../contract/types.ts";
import { fc } from "../../packages/fast_check.ts";
import { sizeFor, whole, ZERO } from "../../runner/geometry.ts";
import { type Citation, record } from "../../runner/rule.ts";
import type { Expected, Trial } from "../../runner/trial.ts";
import { between, extents, listOf, pointsIn, rasterOps, STAGE, values, windowsIn } from "../support/arbitraries.ts";
import { allocate, type Canvas } from "../support/canvas.ts";
import { notFrame } from "../support/settings.ts";
import { loadAnyFont } from "../text/fonts.ts";

export interface Access<Value> {
  set(value: Value): unknown;
  /** Demands that the current bitmap reports this value. */
  expect(value: Value): Promise<void>;
}

export interface Attribute<Value = unknown> {
  /** As in a sentence, and with hyphens as in rule ids. */
  name: string;
  about: CallKey[];
  values(stage: Window): fc.Arbitrary<Value>;
  /** That the inquiry gives back what was set. */
  reported: Citation;
  /** That it lives in the attribute block, unless that is the guide's own list. */
  inBlock?: Citation;
  initial?: Citation & { value: Value; inWords: string };
  notOnFrames?: boolean;
  access(t: Trial, canvas: Canvas): Access<Value> | Promise<Access<Value>>;
}

/** The attribute's part of a rule id. */
export function idOf({ name }: Attribute): string {
  return name.replaceAll(" ", "-");
}

export function modesOf({ notOnFrames }: Attribute): Mode[] | undefined {
  return notOnFrames ? notFrame : undefined;
}

/** A rule about sharing needs both the inquiry, and that the attribute is in the block. */
export function citationOnSharing({ reported, inBlock }: Attribute): Citation {
  const { level, source } = inBlock ?? { level: "guide", source: "Guide §3.7.1, §3.7.2" };
  return {
    level: reported.level === "inferred" || level === "inferred" ? "inferred" : "manual",
    source: `${source}; ${reported.level === "inferred" ? "the inquiry has no page" : reported.source}`,
  };
}

function attribute<Value>(description: Attribute<Value>): Attribute {
  return description as Attribute;
}

const page = (name: string): Citation => ({ level: "manual", source: name });
const deduced = (source: string): Citation => ({ level: "inferred", source });
const newIn1984: Citation = { level: "guide", source: "Guide, summary of changes; §3.7.2" };

/** Access for an attribute that one call sets and one call reports. */
function through<Value, Result>(
  set: (gpr: Gpr, value: Value) => unknown,
  inquire: (gpr: Gpr) => Result | Promise<Result>,
  report: (value: Value) => Expected<Result>,
): Attribute<Value>["access"] {
  return (t) => ({
    set: (value) => set(t.gpr, value),
    expect: async (value) => t.expect(await inquire(t.gpr), report(value)),
  });
}

/** Whether an oversized value is reported whole or cut down is open, so only values that fit are set. */
function pixelValue(access: Attribute<number>["access"]): Attribute<number>["access"] {
  return async (t, canvas) => {
    const { set, expect } = await access(t, canvas);
    const fit = (value: number): number => value < 0 ? value : value & canvas.ones;
    return { set: (value) => set(fit(value)), expect: (value) => expect(fit(value)) };
  };
}

const same = <T>(value: T): T => value;
const valuesOrSpecial = fc.oneof(values, fc.constantFrom(TRANSPARENT, BACKGROUND));

export const attributes: Attribute[] = [
  attribute({
    name: "clip window",
    about: ["setClipWindow", "inqConstraints"],
    values: (stage) => windowsIn(sizeFor(stage)),
    reported: page("inq_constraints page (SR10.4)"),
    initial: { value: whole(STAGE), inWords: "the whole bitmap", ...page("set_clip_window page (SR10.4)") },
    notOnFrames: true,
    access: through(
      (gpr, window) => gpr.setClipWindow(window),
      (gpr) => gpr.inqConstraints(),
      (window) => ({ window }),
    ),
  }),
  attribute({
    name: "clipping switch",
    about: ["setClippingActive", "inqConstraints"],
    values: () => fc.boolean(),
    reported: page("inq_constraints page (SR10.4)"),
    notOnFrames: true,
    access: through((gpr, on) => gpr.setClippingActive(on), (gpr) => gpr.inqConstraints(), (active) => ({ active })),
  }),
  attribute({
    name: "coordinate origin",
    about: ["setCoordinateOrigin", "inqCoordinateOrigin"],
    values: (stage) => pointsIn(sizeFor(stage)),
    reported: deduced("The routine's name; no page was found"),
    initial: { value: ZERO, inWords: "(0, 0)", ...page("set_coordinate_origin page (SR10.3.5)") },
    notOnFrames: true,
    access: through((gpr, origin) => gpr.setCoordinateOrigin(origin), (gpr) => gpr.inqCoordinateOrigin(), same),
  }),
  attribute({
    name: "plane mask",
    about: ["setPlaneMask", "inqConstraints"],
    values: () => values,
    reported: page("inq_constraints page (SR10.4)"),
    initial: { value: 255, inWords: "every plane", ...page("set_plane_mask_32 page (SR10.3.5)") },
    access: (t, { ones }) => ({
      set: (mask) => t.gpr.setPlaneMask(mask & ones),
      expect: async (mask) => t.expect((await t.gpr.inqConstraints()).planeMask & ones, mask & ones, "the plane mask"),
    }),
  }),
  attribute({
    name: "raster op",
    about: ["setRasterOp", "inqRasterOps"],
    values: () => rasterOps,
    reported: page("inq_raster_ops page (SR10.4.1)"),
    initial: { value: Array(8).fill(3), inWords: "3 in every plane", level: "guide", source: "Guide Table 3-1" },
    access: (t, canvas) => ({
      set: (ops) => canvas.setAttributes({ ops }),
      expect: async (ops) =>
        t.expect((await t.gpr.inqRasterOps()).slice(0, canvas.planes), ops.slice(0, canvas.planes), "the raster ops"),
    }),
  }),
  attribute({
    name: "draw value",
    about: ["setDrawValue", "inqDrawValue"],
    values: () => valuesOrSpecial,
    reported: page("inq_draw_value page (SR10.3.5)"),
    initial: { value: 1, inWords: "1", ...page("set_draw_value page (SR10.4.1)") },
    access: pixelValue(through((gpr, value) => gpr.setDrawValue(value), (gpr) => gpr.inqDrawValue(), same)),
  }),
  attribute({
    name: "fill value",
    about: ["setFillValue", "inqFillValue"],
    values: () => values,
    reported: page("inq_fill_value page (SR10.3.5)"),
    initial: { value: 1, inWords: "1", ...page("set_fill_value page (SR10.4.1)") },
    access: pixelValue(through((gpr, value) => gpr.setFillValue(value), (gpr) => gpr.inqFillValue(), same)),
  }),
  attribute({
    name: "fill background value",
    about: ["setFillBackgroundValue", "inqFillBackgroundValue"],
    values: () => valuesOrSpecial,
    reported: page("inq_fill_background_value page (SR10.3.5)"),
    inBlock: newIn1984,
    initial: { value: BACKGROUND, inWords: "-2", ...page("set_fill_background_value page (SR10.3.5)") },
    access: pixelValue(
      through((gpr, value) => gpr.setFillBackgroundValue(value), (gpr) => gpr.inqFillBackgroundValue(), same),
    ),
  }),
  attribute({
    name: "text value",
    about: ["setTextValue", "inqTextValues"],
    values: () => values,
    reported: deduced("Used so by DAXCAD; no page was found"),
    access: pixelValue(
      through((gpr, value) => gpr.setTextValue(value), (gpr) => gpr.inqTextValues(), (text) => ({ text })),
    ),
  }),
  attribute({
    name: "text background value",
    about: ["setTextBackgroundValue", "inqTextValues"],
    values: () => valuesOrSpecial,
    reported: deduced("Used so by DAXCAD; no page was found"),
    initial: {
      value: BACKGROUND,
      inWords: "-2",
      ...deduced("set_text_background_value page (SR10.3.5), if -2 is reported as such"),
    },
    access: pixelValue(
      through(
        (gpr, value) => gpr.setTextBackgroundValue(value),
        (gpr) => gpr.inqTextValues(),
        (background) => ({ background }),
      ),
    ),
  }),
  attribute({
    name: "line style",
    about: ["setLinestyle", "inqLinestyle"],
    values: () => record({ style: fc.constantFrom(...enumerations.linestyle), scale: extents(1, 0x7fff, 9) }),
    reported: page("inq_linestyle page (SR10.3.5)"),
    access: through(
      (gpr, { style, scale }) => gpr.setLinestyle(style, scale),
      (gpr) => gpr.inqLinestyle(),
      ({ style, scale }) => style === "solid" ? { style } : { style, scale },
    ),
  }),
  attribute({
    name: "line pattern",
    about: ["setLinePattern", "inqLinePattern"],
    values: () =>
      record({
        repeat: extents(1, 0x7fff, 9),
        pattern: listOf(between(0, 0xffff), 4),
        length: fc.oneof(fc.constant(64), between(1, 64)),
      }),
    reported: page("inq_draw_pattern page (SR10.3.5), which says what inq_line_pattern returns"),
    inBlock: newIn1984,
    access: through(
      (gpr, { repeat, pattern, length }) => gpr.setLinePattern(repeat, pattern, length),
      (gpr) => gpr.inqLinePattern(),
      // Bits past the length need not be kept.
      ({ repeat, pattern, length }) => length === 64 ? { repeat, pattern, length } : { repeat, length },
    ),
  }),
  attribute({
    name: "fill pattern",
    about: ["setFillPattern", "inqFillPattern"],
    values: () => between(0, 1),
    reported: page("inq_fill_pattern page (SR10.4)"),
    inBlock: newIn1984,
    async access(t) {
      const tiles = [await allocate(t, { width: 32, height: 32 }, 1), await allocate(t, { width: 32, height: 32 }, 1)];
      return {
        set: (index) => t.gpr.setFillPattern(tiles[index].bitmap, 1),
        expect: async (index) => t.expect(await t.gpr.inqFillPattern(), { pattern: tiles[index].bitmap, scale: 1 }),
      };
    },
  }),
  attribute({
    name: "font",
    about: ["setTextFont", "inqText"],
    values: () => between(0, 1),
    reported: deduced("Used so by DAXCAD; no page was found"),
    async access(t) {
      const font = await loadAnyFont(t);
      const fonts = [font, t.has("replicateFont") ? await t.gpr.replicateFont(font) : await loadAnyFont(t)];
      return {
        set: (index) => t.gpr.setTextFont(fonts[index]),
        expect: async (index) => t.expect(await t.gpr.inqText(), { font: fonts[index] }),
      };
    },
  }),
  attribute({
    name: "text path",
    about: ["setTextPath", "inqTextPath"],
    values: () => fc.constantFrom(...enumerations.direction),
    reported: deduced("The routine's name; no page was found"),
    inBlock: deduced("inq_text reports it together with the font, which is in the block"),
    access: through((gpr, path) => gpr.setTextPath(path), (gpr) => gpr.inqTextPath(), same),
  }),
];
