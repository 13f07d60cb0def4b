import { BACKGROUND, NIL, type Size, TRANSPARENT } from "../../contract/types.ts";
import { fc } from "../../packages/fast_check.ts";
import { ZERO } from "../../runner/geometry.ts";
import type { Picture } from "../../runner/picture.ts";
import { rule, type RunnableRule } from "../../runner/rule.ts";
import type { Trial } from "../../runner/trial.ts";
import { backdrops, patterns, values } from "../support/arbitraries.ts";
import { allocate, allocateCurrent, type Canvas, fill, start } from "../support/canvas.ts";
import { across, draw, footprint, nameOf, type Operation, pairing } from "../support/operation.ts";
import { refusal } from "../support/refusal.ts";
import { color, windowed } from "../support/settings.ts";
import { fillOperations } from "./operations.ts";

export const TILE: Size = { width: 32, height: 32 };
const PATCH: Size = { width: 36, height: 35 };
/** The fill starts at the corner, so that it does not matter what the tile is anchored to. */
const TILE_STAGE = { usual: PATCH, whole: true };
const page = { level: "manual", source: "set_fill_pattern page (SR10.3)" } as const;

/** Whether a window's place on the screen shifts the tile is open, so window sessions draw on a memory bitmap. */
async function startOffWindows(t: Trial): Promise<Canvas> {
  const initial = await start(t);
  return windowed.includes(t.mode) ? await allocateCurrent(t, t.stage, initial.planes) : initial;
}

export async function useTile(t: Trial, canvas: Canvas, planes: number, seed: number): Promise<Picture> {
  const tile = await allocateCurrent(t, TILE, planes);
  const picture = await tile.backdrop(seed);
  await t.gpr.setBitmap(canvas.bitmap);
  await t.gpr.setFillPattern(tile.bitmap, 1);
  return picture;
}

function onePlane(
  id: string,
  statement: string,
  source: string,
  backgroundFor: (value: number) => number,
): RunnableRule {
  return rule({
    id: `fills/tile/${id}`,
    statement,
    level: "manual",
    source,
    about: ["setFillPattern", "setFillBackgroundValue"],
    stage: TILE_STAGE,
    given: () => ({ seed: patterns, value: values, other: values, backdrop: backdrops }),
    async body(t, { seed, value, other, backdrop }) {
      const canvas = await startOffWindows(t);
      const before = await canvas.backdrop(backdrop);
      const tile = await useTile(t, canvas, 1, seed);
      const background = backgroundFor(other & canvas.ones);
      await t.gpr.setFillValue(value & canvas.ones);
      await t.gpr.setFillBackgroundValue(background);
      await t.gpr.rectangle(t.stage);
      const forZero = (old: number): number => background === TRANSPARENT ? old : Math.max(background, 0);
      await canvas.expect(
        before.map((x, y, old) => tile.at(x % 32, y % 32) ? value & canvas.ones : forZero(old)),
        "the fill is not the tile",
      );
    },
  });
}

/** A tile of all zeros or all ones looks the same wherever it is anchored. */
function usesTile(op: Operation): RunnableRule {
  return pairing(op, {
    id: "fills/tile/used",
    statement: `${nameOf(op)} stores the fill value for a tile's ones, and the fill background value for its zeros.`,
    ...op.key === "multitrapezoid"
      ? { level: "inferred", source: "As for trapezoid; its own page names only the fill value" }
      : page,
    about: ["setFillPattern", "setFillBackgroundValue"],
    share: 0.5,
    given: { ones: fc.boolean() },
    async body(t, penFor, { ones, value }) {
      const canvas = await start(t);
      const pen = await penFor(canvas);
      const { touched, drawn } = await footprint(t, canvas, pen);
      await useTile(t, canvas, 1, Number(ones));
      await t.gpr.setFillBackgroundValue((ones ? value : ~value) & canvas.ones);
      await draw(pen, ones);
      await canvas.expect(
        drawn.flipped(touched),
        `the fill is not in the value for the tile's ${ones ? "ones" : "zeros"}`,
      );
    },
  });
}

const backgroundPage = "set_fill_background_value page (SR10.3.5)";

export const tileRules: RunnableRule[] = [
  onePlane(
    "one-plane",
    "A one-plane tile repeats, with its ones in the fill value and its zeros in the fill background value.",
    page.source,
    (value) => value,
  ),
  onePlane(
    "stencil",
    "With the fill background value -1, a tile's zeros leave the bitmap alone.",
    backgroundPage,
    () => TRANSPARENT,
  ),
  onePlane(
    "background",
    "With the fill background value -2, a tile's zeros store 0 on a borrowed display or in memory.",
    backgroundPage,
    () => BACKGROUND,
  ),
  rule({
    id: "fills/tile/background-of-frame",
    statement: "With the fill background value -2, a tile's zeros store the window's background in a frame.",
    level: "manual",
    source: backgroundPage,
    about: ["setFillPattern", "setFillBackgroundValue"],
    modes: ["frame"],
    async body(t) {
      const background = await t.host.windowBackground(1);
      const canvas = await start(t);
      await fill(t, t.stage, background ^ 1);
      await t.gpr.setFillPattern((await allocate(t, TILE, 1)).bitmap, 1);
      await t.gpr.setFillBackgroundValue(BACKGROUND);
      await t.gpr.rectangle(t.stage);
      await canvas.expect(canvas.blank.fill(t.stage, background), "a tile of zeros did not store the background");
    },
  }),
  ...fillOperations.map(usesTile),
  rule({
    id: "fills/tile/several-planes",
    statement: "A tile with as many planes as the bitmap, and more than one, is filled in with its own pixel values.",
    ...page,
    about: ["setFillPattern"],
    displays: color,
    stage: TILE_STAGE,
    given: () => ({ seed: patterns, value: values }),
    async body(t, { seed, value }) {
      const canvas = await startOffWindows(t);
      const tile = await useTile(t, canvas, canvas.planes, seed);
      await t.gpr.setFillValue(value & canvas.ones);
      await t.gpr.rectangle(t.stage);
      await canvas.expect(canvas.blank.map((x, y) => tile.at(x % 32, y % 32)), "the fill is not the tile");
    },
  }),
  rule({
    id: "fills/tile/nil-is-solid",
    statement:
      "The nil bitmap as the pattern makes fills solid again, and a solid fill has no use for the fill background value.",

    level: "manual",
    source: "set_fill_pattern page (SR10.3); set_fill_background_value page (SR10.3.5)",
    about: ["setFillPattern"],
    given: { seed: patterns },
    async body(t, { seed }) {
      const canvas = await start(t);
      await useTile(t, canvas, 1, seed);
      await t.gpr.setFillPattern(NIL, 1);
      for (const value of [0, 1]) {
        if (t.has("setFillBackgroundValue")) await t.gpr.setFillBackgroundValue(value ^ canvas.ones);
        await t.gpr.setFillValue(value);
        await t.gpr.rectangle(t.stage);
        await canvas.expect(canvas.blank.fill(t.stage, value), "the fill is not solid");
      }
    },
  }),
  across(fillOperations, {
    id: "fills/tile/anchored",
    statement: "Every fill uses the tile, which is anchored to the bitmap and not to the shape.",
    level: "inferred",
    source: "The X10 and X11 servers shift the tile themselves to get another phase",
    about: ["setFillPattern"],
    share: 2,
    stage: { thorough: true },
    given: { seed: patterns },
    async body(t, { penFor }, { seed }) {
      const canvas = await startOffWindows(t);
      const pen = await penFor(canvas);
      const { touched, drawn } = await footprint(t, canvas, pen);
      const tile = await useTile(t, canvas, canvas.planes, seed);
      await t.gpr.setFillValue(1);
      await pen.prepare?.(ZERO);
      await pen.call(ZERO);
      await canvas.expect(
        drawn.map((x, y, old) => touched.at(x, y) ? tile.at(x % 32, y % 32) : old),
        "the fill is not the tile",
      );
    },
  }),
  ...refusal({
    id: "fills/tile/wrong-size",
    what: "A tile that is not 32 x 32",
    ...page,
    status: "illegal_fill_pattern",
    about: ["setFillPattern"],
    each: [{ width: 31, height: 32 }, { width: 32, height: 33 }, { width: 16, height: 16 }, { width: 64, height: 32 }],
    async body(t, refuses, size) {
      await start(t);
      const right = await allocate(t, TILE, 1);
      const wrong = await allocate(t, size, 1);
      await t.gpr.setFillPattern(right.bitmap, 1);
      await refuses(() => t.gpr.setFillPattern(wrong.bitmap, 1));
    },
  }),
  ...refusal({
    id: "fills/tile/wrong-scale",
    what: "A tile with a scale other than 1",
    ...page,
    status: "illegal_fill_scale",
    about: ["setFillPattern"],
    each: [{ scale: 2 }, { scale: 0 }],
    async body(t, refuses, { scale }) {
      await start(t);
      const { bitmap } = await allocate(t, TILE, 1);
      await t.gpr.setFillPattern(bitmap, 1);
      await refuses(() => t.gpr.setFillPattern(bitmap, scale));
    },
  }),
];
