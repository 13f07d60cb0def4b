import { NIL, type Position, type Size, type Window } from "../../contract/types.ts";
import { fc } from "../../packages/fast_check.ts";
import { grown, minus, placed, plus, range, whole, ZERO } from "../../runner/geometry.ts";
import { expectPicture, Picture } from "../../runner/picture.ts";
import { record, rule, type RunnableRule } from "../../runner/rule.ts";
import type { Staging } from "../../runner/stages.ts";
import type { Trial } from "../../runner/trial.ts";
import { mapPlane, planeBehind } from "../bitmaps/pointer.ts";
import { between, listOf, patterns, pointsIn, positions, sizesUpTo, STAGE, values } from "../support/arbitraries.ts";
import { allocate, allocateCurrent, Canvas, fill, release, start } from "../support/canvas.ts";
import { refusal } from "../support/refusal.ts";
import { BLACK, expectScreenUnchanged, FIRST, screen, screenChanges, stageOnScreen, WHITE } from "../support/screen.ts";
import { borrowed, inDisplayMemory, monochrome } from "../support/settings.ts";

const AREA: Size = { width: 44, height: 40 };
const LARGEST: Size = { width: 16, height: 16 };
const looks = record({ size: sizesUpTo(LARGEST), seed: patterns, spot: positions(0, 15) })
  .map(({ size, seed, spot }) => ({ size, seed, origin: { x: spot.x % size.width, y: spot.y % size.height } }));
type Look = typeof looks extends fc.Arbitrary<infer Value> ? Value : never;
const roomy: Staging = { least: AREA, usual: AREA };

/** Where the whole of any cursor is on the stage. */
export function clearOfEdges(stage: Window): fc.Arbitrary<Position> {
  return pointsIn(grown(stage, -16));
}

/** Gives the cursor a pattern over a background of zeros. Its own value is open, so every other value is made white. */
async function dress(t: Trial, canvas: Canvas, area: Window, { size, seed, origin }: Look): Promise<Picture> {
  await fill(t, area, 0);
  if (canvas.planes > 1) {
    await t.gpr.setColorMap(
      0,
      range(2 ** canvas.planes).map((value) => value === 0 ? BLACK : WHITE),
    );
  }
  const pattern = await allocateCurrent(t, size, 1);
  const picture = await pattern.backdrop(seed);
  await t.gpr.setBitmap(canvas.bitmap);
  await t.gpr.setCursorActive(false);
  await t.gpr.setCursorPattern(pattern.bitmap);
  await t.gpr.setCursorOrigin(origin);
  return picture;
}

/** The pixels of an area, counted from its corner, that a pattern covers. */
function shownAt(pattern: Picture, place: Position, area: Window = whole(AREA)): Picture {
  const corner = minus(place, area);
  return new Picture(area).paint(placed(pattern, corner), (x, y) => pattern.at(x - corner.x, y - corner.y));
}

export const cursorRules: RunnableRule[] = [
  rule({
    id: "cursor/reported",
    statement: "inq_cursor reports whether the cursor is active, its position and its origin, and the raster op 3.",
    level: "manual",
    source: "inq_cursor page (SR10.4.1)",
    about: ["inqCursor", "setCursorActive", "setCursorPosition", "setCursorOrigin"],
    modes: inDisplayMemory,
    stage: roomy,
    given: (stage) => ({ active: fc.boolean(), position: clearOfEdges(stage), origin: positions(0, 15) }),
    async body(t, { active, position, origin: spot }) {
      const { planes } = await start(t);
      // The origin must be in the pattern, and the first pattern's size is open.
      const canDress = t.has("allocateAttributeBlock", "allocateBitmap", "setCursorPattern");
      const origin = canDress ? spot : { x: spot.x % 4, y: spot.y % 4 };
      if (canDress) await t.gpr.setCursorPattern((await allocate(t, LARGEST, 1)).bitmap);
      await t.gpr.setCursorActive(active);
      await t.gpr.setCursorOrigin(origin);
      await t.gpr.setCursorPosition(position);
      const cursor = await t.gpr.inqCursor();
      t.expect(cursor, { active, position, origin });
      t.expect(cursor.rasterOps.slice(0, planes), range(planes).map(() => 3), "the cursor's raster ops");
    },
  }),
  rule({
    id: "cursor/pattern-reported",
    statement: "inq_cursor reports the bitmap of the pattern that was set last.",
    level: "manual",
    source: "inq_cursor page (SR10.4.1)",
    about: ["inqCursor", "setCursorPattern"],
    modes: inDisplayMemory,
    given: { chosen: listOf(looks, 1, 2) },
    async body(t, { chosen }) {
      const canvas = await start(t, AREA);
      for (const { size, seed } of chosen) {
        const given = await allocateCurrent(t, size, 1);
        const picture = await given.backdrop(seed);
        await t.gpr.setBitmap(canvas.bitmap);
        await t.gpr.setCursorPattern(given.bitmap);
        // Whether the pattern is copied is open, so the bitmap is known by its pixels.
        const reported = new Canvas(t, (await t.gpr.inqCursor()).pattern, size, 1);
        t.require(reported.bitmap !== NIL, "inq_cursor reports no pattern");
        await reported.expect(picture, "the bitmap that inq_cursor reports does not hold the pattern", canvas);
      }
    },
  }),
  rule({
    id: "cursor/replaces-pixels",
    statement: "The cursor is drawn with raster op 3, so its set pixels look the same whatever lies under them.",
    level: "manual",
    source: "inq_cursor page (SR10.4.1)",
    about: ["setCursorActive", "setCursorPattern"],
    modes: inDisplayMemory,
    stage: roomy,
    given: (stage) => ({ look: looks, position: clearOfEdges(stage), value: values }),
    async body(t, { look, position, value }) {
      const view = await stageOnScreen(t);
      const canvas = await start(t);
      const pattern = await dress(t, canvas, t.stage, look);
      const mask = shownAt(pattern, minus(position, look.origin), t.stage);
      await t.gpr.setCursorPosition(position);
      const inkOver = async (background: number): Promise<Picture> => {
        await fill(t, t.stage, background);
        await t.gpr.setCursorActive(true);
        const shown = await screen(t, view);
        await t.gpr.setCursorActive(false);
        return shown.map((x, y, color) => mask.at(x, y) === 1 ? color : BLACK);
      };
      t.mustReach("a pattern with a pixel set", !pattern.isBlank());
      const overZeros = await inkOver(0);
      for (const background of new Set([1, canvas.ones, value & canvas.ones])) {
        const complaint = `the cursor looks different over the value ${background} than over 0`;
        expectPicture(t, await inkOver(background), overZeros, complaint);
      }
    },
  }),
  rule({
    id: "cursor/shown",
    statement:
      "An active cursor shows its pattern with the origin's pixel on its position, measured from the screen's or window's top left.",
    level: "manual",
    source: "set_cursor_origin page (SR10.3); set_cursor_pattern and inq_cursor pages (SR10.4.1)",
    about: ["setCursorPattern", "setCursorOrigin", "setCursorPosition", "setCursorActive"],
    modes: inDisplayMemory,
    stage: roomy,
    given: (stage) => ({
      look: looks,
      first: clearOfEdges(stage),
      position: clearOfEdges(stage),
      movesWhileOn: fc.boolean(),
    }),
    async body(t, { look, first, position, movesWhileOn }) {
      const view = await stageOnScreen(t);
      const pattern = await dress(t, await start(t), t.stage, look);
      const changes = await screenChanges(t, view, async () => {
        await t.gpr.setCursorPosition(movesWhileOn ? first : position);
        await t.gpr.setCursorActive(true);
        if (movesWhileOn) await t.gpr.setCursorPosition(position);
      });
      t.mustReach("a pattern with a pixel set", !pattern.isBlank());
      expectPicture(
        t,
        changes,
        shownAt(pattern, minus(position, look.origin), t.stage),
        "the cursor shows elsewhere (1 marks what changed)",
      );
    },
  }),
  rule({
    id: "cursor/hidden-again",
    statement: "A cursor that is moved about and made inactive leaves the screen and the bitmap as they were.",
    level: "manual",
    source: "Header (summary only); inq_cursor page (SR10.4.1)",
    about: ["setCursorActive"],
    modes: inDisplayMemory,
    stage: roomy,
    given: (stage) => ({ seed: patterns, position: clearOfEdges(stage) }),
    async body(t, { seed, position }) {
      const view = await stageOnScreen(t);
      const canvas = await start(t);
      await t.gpr.setCursorActive(false);
      const before = await canvas.backdrop(seed);
      await expectScreenUnchanged(t, view, async () => {
        await t.gpr.setCursorPosition(plus(t.stage, { x: 20, y: 20 }));
        await t.gpr.setCursorActive(true);
        await t.gpr.setCursorPosition(position);
        // Some implementations draw the cursor only when the screen is shown.
        await screen(t, view);
        await t.gpr.setCursorActive(false);
      }, "the cursor left a trace on the screen");
      await canvas.expect(before, "the cursor left a trace in the bitmap");
    },
  }),
  rule({
    id: "cursor/stays-when-released",
    statement: "In direct mode, the cursor's pattern and active flag stay in force while the display is released.",
    level: "manual",
    source: "set_obscured_opt page (SR10.4.1)",
    about: ["setCursorActive", "releaseDisplay"],
    modes: ["direct"],
    stage: roomy,
    given: (stage) => ({ look: looks, position: clearOfEdges(stage) }),
    async body(t, { look, position }) {
      const view = await stageOnScreen(t);
      await dress(t, await start(t), t.stage, look);
      await t.gpr.setCursorPosition(position);
      await t.gpr.setCursorActive(true);
      await expectScreenUnchanged(t, view, () => release(t), "the cursor changed when the display was released");
    },
  }),
  rule({
    id: "cursor/stops-at-edge",
    statement: "A cursor that would be partly off the screen goes only as far as the edge, and shows whole.",
    level: "manual",
    source: "set_cursor_position page (SR10.3.5)",
    about: ["setCursorPosition"],
    modes: borrowed,
    given: { look: looks, far: fc.boolean(), gap: positions(0, 6) },
    async body(t, { look, far, gap }) {
      const { visible } = t.hardware;
      const area = placed(AREA, far ? { x: visible.width - AREA.width, y: visible.height - AREA.height } : ZERO);
      const pattern = await dress(t, await start(t, visible), area, look);
      const position = far ? { x: AREA.width - 1 - gap.x, y: AREA.height - 1 - gap.y } : gap;
      const changes = await screenChanges(t, area, async () => {
        await t.gpr.setCursorPosition({ x: area.x + position.x, y: area.y + position.y });
        await t.gpr.setCursorActive(true);
      });
      const free = minus(position, look.origin);
      const corner = {
        x: Math.max(0, Math.min(free.x, AREA.width - pattern.width)),
        y: Math.max(0, Math.min(free.y, AREA.height - pattern.height)),
      };
      t.mustReach("a cursor that the edge stops", corner.x !== free.x && !pattern.isBlank());
      expectPicture(t, changes, shownAt(pattern, corner), "the cursor shows elsewhere (1 marks what changed)");
    },
  }),
  rule({
    id: "cursor/in-display-memory",
    statement: "An active cursor's pattern is in the display memory behind the pointer.",
    level: "manual",
    source: "inq_bitmap_pointer page (SR10.3.5)",
    about: ["setCursorActive", "inqBitmapPointer"],
    modes: borrowed,
    displays: monochrome,
    stage: roomy,
    share: 0.3,
    given: (stage) => ({ look: looks, position: clearOfEdges(stage) }),
    async body(t, { look, position }) {
      const canvas = await start(t);
      const pattern = await dress(t, canvas, t.stage, look);
      await t.gpr.setCursorPosition(position);
      await t.gpr.setCursorActive(true);
      await mapPlane(t, 0);
      const stored = await planeBehind(t, await t.gpr.inqBitmapPointer(canvas.bitmap), canvas.size);
      expectPicture(
        t,
        stored.crop(t.stage),
        shownAt(pattern, minus(position, look.origin), t.stage),
        "the memory does not hold the pattern",
      );
    },
  }),
  rule({
    id: "cursor/frame-range",
    statement: "In frame mode the cursor's position may be anything from 0 to 32767.",
    level: "manual",
    source: "set_cursor_position page (SR10.3.5)",
    about: ["setCursorPosition"],
    modes: ["frame"],
    given: { position: positions(0, 32767) },
    async body(t, { position }) {
      await start(t);
      await t.accepts(() => t.gpr.setCursorPosition(position));
    },
  }),
  ...refusal({
    id: "cursor/out-of-range",
    what: "A cursor position that is negative, or outside the direct-mode window or display memory,",
    level: "inferred",
    source: "set_cursor_position page (SR10.3.5) gives the ranges, but not what happens outside them",
    status: "coord_out_of_bounds",
    about: ["setCursorPosition"],
    modes: [...inDisplayMemory, "frame"],
    given: { side: between(0, 3), near: pointsIn(STAGE) },
    async body(t, refuses, { side, near }) {
      const room = t.mode === "direct" ? FIRST : t.hardware.memory;
      await start(t, STAGE, t.mode === "direct" ? await t.host.openWindow(FIRST) : 1);
      await t.gpr.setCursorPosition(near);
      const outside = [{ ...near, x: -1 }, { ...near, y: -1 }, { ...near, x: room.width }, { ...near, y: room.height }];
      await refuses(() => t.gpr.setCursorPosition(outside[t.mode === "frame" ? side % 2 : side]));
    },
  }),
  ...refusal({
    id: "cursor/bad-pattern",
    what: "A cursor pattern that is larger than 16 x 16 or has more than one plane",
    level: "inferred",
    source: "set_cursor_pattern page (SR10.4.1) gives the limits, but not what happens beyond them",
    about: ["setCursorPattern"],
    modes: inDisplayMemory,
    each: [{ width: 17, height: 16, planes: 1 }, { width: 16, height: 17, planes: 1 }, {
      width: 16,
      height: 16,
      planes: 2,
    }],
    async body(t, refuses, { planes, ...size }) {
      await start(t);
      const good = await allocate(t, LARGEST, 1);
      const bad = await allocate(t, size, planes);
      await t.gpr.setCursorPattern(good.bitmap);
      await refuses(() => t.gpr.setCursorPattern(bad.bitmap));
    },
  }),
];
