import { NIL, type Position, type Size, type Window } from "../../contract/types.ts";
import { minus, placed, plus, shifted, sizeFor, whole, ZERO } from "../../runner/geometry.ts";
import { differenceOf, expectPicture, Picture } from "../../runner/picture.ts";
import { LEAST_ROOM } from "../../runner/granted_size.ts";
import {
  type Arbitraries,
  type Given,
  givenOn,
  type Heading,
  record,
  rule,
  type RunnableRule,
} from "../../runner/rule.ts";
import type { Trial } from "../../runner/trial.ts";
import { fractions, partWayTo } from "../attributes/origin.ts";
import { allocateHidden } from "../bitmaps/hidden.ts";
import {
  between,
  clipsIn,
  extents,
  pointsOutside,
  positions,
  rasterOps,
  values,
  windowsIn,
} from "../support/arbitraries.ts";
import { allocateCurrent, fill, requireUnclipped, start } from "../support/canvas.ts";
import { nameOf, slugOf } from "../support/operation.ts";
import { refusal } from "../support/refusal.ts";
import { coverAndUncover, FIRST, screenChanges } from "../support/screen.ts";
import { color, inDisplayMemory, notFrame } from "../support/settings.ts";
import { type Blt, blts, type Planes } from "./operations.ts";
import {
  fitting,
  modelled,
  overlapsIn,
  painted,
  planesOf,
  type Scene,
  scenesOn,
  type Side,
  twoSides,
} from "./scenes.ts";

const SIZE: Size = { width: 35, height: 9 };
const DOT: Window = { x: 0, y: 0, width: 1, height: 1 };

function bltRules(blt: Blt): RunnableRule[] {
  const name = nameOf(blt);
  const about = [blt.key];
  const scenario = <Input>(
    id: string,
    heading: Omit<Heading, "id" | "about">,
    given: Given<Input>,
    body: (t: Trial, scene: Scene & Input) => Promise<void>,
  ): RunnableRule =>
    rule<Scene & Input>({
      id: `blt/${id}/${slugOf(blt)}`,
      about,
      share: 0.6,
      ...heading,
      stage: { usual: SIZE, ...heading.stage },
      given: (stage) => ({ ...scenesOn(stage), ...givenOn(stage, given) }) as Arbitraries<Scene & Input>,
      body,
    });

  /** Makes the call, which may name the window otherwise, and checks the destination against the model. */
  const expectCopy = async (
    t: Trial,
    scene: Scene,
    source: Side,
    target: Side,
    at: Position,
    named = scene.window,
  ): Promise<void> => {
    const planes = planesOf(t, blt, scene, source, target);
    await blt.call(t, source.canvas.bitmap, named, at, planes);
    await target.canvas.expect(
      modelled(blt, source, target, scene.window, at, planes),
      "the destination is not as the copy should leave it",
    );
  };

  const offBitmap = (end: "source" | "destination", source: string): RunnableRule[] =>
    refusal({
      id: `blt/${end}-outside/${slugOf(blt)}`,
      what: `With clipping off, ${name} whose ${end} corner is outside its bitmap`,
      level: "inferred",
      source,
      status: end === "source" ? "source_out_of_bounds" : "dest_out_of_bounds",
      about,
      modes: notFrame,
      stage: { usual: SIZE },
      given: (stage) => ({ corner: pointsOutside(sizeFor(stage)) }),
      async body(t, refuses, { corner }) {
        const { bitmap, size } = await start(t);
        await requireUnclipped(t);
        const call = (at: Position): unknown =>
          blt.call(t, bitmap, placed(DOT, end === "source" ? at : ZERO), end === "source" ? ZERO : at, {
            from: 0,
            to: 0,
          });
        await call({ x: size.width - 1, y: size.height - 1 });
        await refuses(() => call(corner));
      },
    });

  return [
    scenario(
      "from-memory",
      {
        statement: `${name} ${blt.moves}, from a memory bitmap to the current one, and changes nothing else in either.`,
        level: "manual",
        source: blt.source,
        stage: { thorough: true },
      },
      {},
      async (t, scene) => {
        const { initial, memory } = await twoSides(t, scene);
        await expectCopy(t, scene, memory, initial, fitting(t.stage, scene));
        await memory.canvas.expect(memory.picture, "the source changed", initial.canvas);
      },
    ),
    scenario(
      "to-memory",
      {
        statement: `${name} copies from the initial bitmap to a memory bitmap that is current.`,
        level: "manual",
        source: blt.source,
        modes: notFrame,
      },
      {},
      async (t, scene) => {
        const { initial, memory } = await twoSides(t, scene);
        await t.gpr.setBitmap(memory.canvas.bitmap);
        await expectCopy(t, scene, initial, memory, fitting(t.stage, scene));
      },
    ),
    ...(["from", "to"] as const).map((end) =>
      scenario(
        `${end}-hidden`,
        {
          statement: `${name} copies ${end} a bitmap in hidden display memory as it does ${end} any other.`,
          level: "manual",
          source: `Guide §3.3, §3.4; ${blt.source}`,
          modes: inDisplayMemory,
          stage: { room: LEAST_ROOM },
        },
        {},
        async (t, scene) => {
          const visible = await painted(await start(t), scene.seeds.x);
          const canvas = await allocateHidden(t, t.stage);
          await t.gpr.setBitmap(canvas.bitmap);
          const hidden = await painted(canvas, scene.seeds.y);
          if (end === "to") return await expectCopy(t, scene, visible, hidden, fitting(t.stage, scene));
          await t.gpr.setBitmap(visible.canvas.bitmap);
          await expectCopy(t, scene, hidden, visible, fitting(t.stage, scene));
        },
      )
    ),
    scenario(
      "other-depth",
      {
        statement: blt.key === "pixelBlt"
          ? "pixel_blt from a deeper bitmap drops the high planes."
          : `${name} copies between bitmaps of any two depths.`,
        ...blt.key === "pixelBlt"
          ? { level: "inferred", source: "pixel_blt page (SR10.4.1) says so of 32 planes into 24" }
          : { level: "manual", source: blt.source },
      },
      { depth: between(1, 8) },
      async (t, scene) => {
        const { initial, memory } = await twoSides(
          t,
          scene,
          blt.key === "pixelBlt" ? Math.max(scene.depth, t.hardware.planes) : scene.depth,
        );
        await expectCopy(t, scene, memory, initial, fitting(t.stage, scene));
      },
    ),
    scenario(
      "overlap",
      {
        statement:
          `Within one bitmap, ${name} acts as if it read the whole source first, whichever way the areas overlap.`,
        level: "inferred",
        source: "Apollo's X servers scroll windows this way; others invert an area by a BLT onto itself",
        modes: notFrame,
        stage: { thorough: true },
      },
      (stage) => ({ overlap: overlapsIn(stage), ops: rasterOps, plain: between(0, 1) }),
      async (t, scene) => {
        const side = await painted(await start(t), scene.seeds.x);
        const { window, at } = scene.overlap;
        const planes = {
          from: scene.from % side.canvas.planes,
          to: (scene.plain ? scene.from : scene.to) % side.canvas.planes,
        };
        const ops = scene.plain || !t.has("setRasterOp") ? undefined : scene.ops;
        await side.canvas.setAttributes({ ops });
        await blt.call(t, side.canvas.bitmap, window, at, planes);
        await side.canvas.expect(
          modelled(blt, side, side, window, at, planes, ops),
          "the destination is not what the source's old pixels and the raster ops should make it",
        );
      },
    ),
    scenario(
      "source-origin",
      {
        statement: `The source bitmap's own coordinate origin is added to the source window of ${name}.`,
        level: "manual",
        source: "bit_blt page (SR10.4); pixel_blt and additive_blt pages (SR10.4.1)",
      },
      { share: fractions },
      async (t, scene) => {
        const origin = partWayTo(scene.window, scene.share);
        const { initial, memory } = await twoSides(t, scene);
        await t.gpr.setBitmap(memory.canvas.bitmap);
        await t.gpr.setCoordinateOrigin(origin);
        await t.gpr.setBitmap(initial.canvas.bitmap);
        await expectCopy(
          t,
          scene,
          memory,
          initial,
          fitting(t.stage, scene),
          shifted(scene.window, minus(ZERO, origin)),
        );
      },
    ),
    scenario(
      "source-limits-ignored",
      {
        statement: `The source bitmap's clip window, plane mask and raster ops play no part in ${name}.`,
        level: "inferred",
        source: "Caption of Guide Figure 6-2; the X10 and X11 servers rely on it",
      },
      (stage) => ({ clip: clipsIn(stage), mask: values, ops: rasterOps }),
      async (t, scene) => {
        const { initial, memory } = await twoSides(t, scene);
        await t.gpr.setBitmap(memory.canvas.bitmap);
        await memory.canvas.setAttributes({ clip: scene.clip, mask: scene.mask, ops: scene.ops });
        await t.gpr.setBitmap(initial.canvas.bitmap);
        await expectCopy(t, scene, memory, initial, fitting(t.stage, scene));
      },
    ),
    scenario(
      "trimmed",
      {
        statement:
          `A window that starts inside but runs over the edge of either bitmap is trimmed by ${name}, not refused.`,
        level: "inferred",
        source: "Caption of Guide Figure 6-2; the bounds messages speak only of a window's corner",
      },
      { extra: record({ x: extents(0, 4096, 40), y: extents(0, 4096, 40) }) },
      async (t, scene) => {
        const { initial, memory } = await twoSides(t, scene);
        const window = {
          ...scene.window,
          width: scene.window.width + scene.extra.x,
          height: scene.window.height + scene.extra.y,
        };
        await expectCopy(t, { ...scene, window }, memory, initial, scene.corner);
      },
    ),
    scenario(
      "clipped-destination",
      {
        statement:
          `With clipping on, the destination of ${name} may be outside the bitmap, and the pixels that remain keep their places.`,
        level: blt.key === "additiveBlt" ? "manual" : "inferred",
        source: blt.key === "additiveBlt" ? blt.source : "As for additive_blt; Apollo's X server",
        modes: notFrame,
        stage: { whole: true },
      },
      ({ width, height }) => ({ at: positions(-width, width + 5, -height, height + 1) }),
      async (t, scene) => {
        const { initial, memory } = await twoSides(t, scene);
        await initial.canvas.setAttributes({ clip: t.stage });
        await expectCopy(t, scene, memory, initial, scene.at);
      },
    ),
    ...offBitmap(
      "destination",
      "additive_blt page (SR10.4.1) gives the range, but not what happens outside it",
    ),
    ...offBitmap("source", "The meaning of source_out_of_bounds in Apollo's message table"),
  ];
}

function missingPlane(blt: Blt, ends: (keyof Planes)[]): RunnableRule[] {
  return refusal({
    id: `blt/missing-plane/${slugOf(blt)}`,
    what: `${nameOf(blt)} with a plane that its bitmap lacks`,
    level: "inferred",
    source: `${blt.source} gives the range, but not what happens outside it`,
    status: "invalid_plane",
    about: [blt.key],
    modes: notFrame,
    each: ends.map((end) => ({ end })),
    async body(t, refuses, { end }) {
      const { bitmap, planes } = await start(t, SIZE);
      const highest = { from: planes - 1, to: planes - 1 };
      await blt.call(t, bitmap, DOT, ZERO, highest);
      await refuses(() => blt.call(t, bitmap, DOT, ZERO, { ...highest, [end]: planes }));
    },
  });
}

export const transferRules: RunnableRule[] = [
  ...blts.flatMap(bltRules),
  ...missingPlane(blts[1], ["from", "to"]),
  ...missingPlane(blts[2], ["from"]),
  rule({
    id: "blt/shallower-source",
    statement:
      "pixel_blt from a shallower bitmap copies the planes that it has; each higher plane is zeroed or left alone.",
    level: "inferred",
    source: "Header; no page says what becomes of the higher planes",
    about: ["pixelBlt"],
    displays: color,
    stage: { usual: SIZE },
    given: (stage) => ({ ...scenesOn(stage), depth: between(1, 3) }),
    async body(t, scene) {
      const { initial, memory } = await twoSides(t, scene, scene.depth);
      await t.gpr.pixelBlt(memory.canvas.bitmap, t.stage, plus(t.stage, ZERO));
      const actual = await initial.canvas.read();
      const kept = memory.picture.map((x, y, value) => value | initial.picture.at(x, y) & ~memory.canvas.ones);
      t.require(
        actual.equals(kept) || actual.equals(memory.picture),
        "the destination is not as the copy should leave it",
        () => differenceOf(actual, memory.picture),
      );
    },
  }),
  rule({
    id: "blt/source-without-block",
    statement: "A bitmap that was allocated with the nil attribute block can be the source of a BLT.",
    level: "inferred",
    source: "Apollo's X server makes such bitmaps for that",
    about: ["pixelBlt", "allocateBitmap"],
    async body(t) {
      const canvas = await start(t, SIZE);
      await fill(t, whole(SIZE), canvas.ones);
      await t.gpr.pixelBlt(await t.gpr.allocateBitmap(SIZE, canvas.planes - 1, NIL), whole(SIZE), ZERO);
      await canvas.expect(canvas.blank, "the destination does not hold the new bitmap's zeros");
    },
  }),
  rule({
    id: "blt/frame-repeats",
    statement: "A BLT to a frame is run again at each refresh, so later changes to its source show up.",
    level: "manual",
    source: "pixel_blt page (SR10.4.1)",
    about: ["pixelBlt"],
    modes: ["frame"],
    given: { mark: windowsIn({ width: 20, height: 15 }) },
    async body(t, { mark }) {
      const frame = await start(t, { width: FIRST.width, height: FIRST.height }, await t.host.openWindow(FIRST));
      const source = await allocateCurrent(t, { width: 20, height: 15 }, frame.planes);
      const at = { x: 15, y: 12 };
      await t.gpr.setBitmap(frame.bitmap);
      await t.gpr.pixelBlt(source.bitmap, whole(source.size), at);
      // What is drawn after the BLT must come back too. One of the two values is not the background.
      for (const value of [0, 1]) await fill(t, { x: 12 + 4 * value, y: 9, width: 3, height: 2 }, value);
      await t.gpr.setBitmap(source.bitmap);
      const changes = await screenChanges(t, FIRST, async () => {
        await fill(t, mark, 1);
        await coverAndUncover(t);
      });
      expectPicture(
        t,
        changes,
        new Picture(FIRST).fill(shifted(mark, at), 1),
        "the refresh did not show the source as it now is",
      );
    },
  }),
];
