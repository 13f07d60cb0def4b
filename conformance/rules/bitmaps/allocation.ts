import { LARGEST_BITMAP } from "../../contract/displays.ts";
import { findRoutine, routines } from "../../contract/routines.ts";
import { NIL } from "../../contract/types.ts";
import { fc } from "../../packages/fast_check.ts";
import { range, sizeFor } from "../../runner/geometry.ts";
import { expectPicture, Picture } from "../../runner/picture.ts";
import { LEAST_ROOM } from "../../runner/granted_size.ts";
import { record, rule, type RunnableRule } from "../../runner/rule.ts";
import { backdrops, between, counts, listOf, patterns, STAGE, windowsIn } from "../support/arbitraries.ts";
import { allocate, allocateCurrent, Canvas, expectDrawable, fill, start } from "../support/canvas.ts";
import { refusal } from "../support/refusal.ts";
import { callWithSamples } from "../support/samples.ts";
import { expectScreenUnchanged, placeOnScreen } from "../support/screen.ts";
import { notFrame, onScreen } from "../support/settings.ts";

const depths = between(1, 8);
const seldom = fc.constantFrom(false, false, false, true);
const allocators = fc.constantFrom("allocateBitmap" as const, "allocateBitmapNc" as const);
const takingBitmaps = routines.filter(({ inputs }) => inputs.some(({ type }) => type === "bitmap"));

export const allocationRules: RunnableRule[] = [
  rule({
    id: "bitmaps/allocate/dimensions",
    statement: "A memory bitmap has the size and the planes, up to eight, that were asked for, whatever the display.",
    level: "guide",
    source: "Guide §3.3.2, §3.4",
    about: ["allocateBitmap", "inqBitmapDimensions"],
    stage: { room: LARGEST_BITMAP, thorough: true },
    given: (stage) => ({ size: fc.constant(sizeFor(stage)), planes: depths }),
    async body(t, { size, planes }) {
      await start(t, STAGE);
      const { bitmap } = await allocate(t, size, planes);
      t.expect(await t.gpr.inqBitmapDimensions(bitmap), { size, hiPlane: planes - 1 });
    },
  }),
  rule({
    id: "bitmaps/allocate/zeroed",
    statement: "allocate_bitmap gives a bitmap of zeros, even where a freed one held something else.",
    level: "guide",
    source: "Guide §3.4; allocate_bitmap_nc page (SR10.3.5)",
    about: ["allocateBitmap"],
    stage: { room: LARGEST_BITMAP, thorough: true },
    given: () => ({ seed: patterns }),
    async body(t, { seed }) {
      const initial = await start(t, STAGE);
      if (t.has("deallocateBitmap")) {
        const old = await allocateCurrent(t, t.stage, initial.planes);
        await old.paint(seed);
        await t.gpr.setBitmap(initial.bitmap);
        await t.gpr.deallocateBitmap(old.bitmap);
      }
      const canvas = await allocateCurrent(t, t.stage, initial.planes);
      await canvas.expect(canvas.blank, "the new bitmap is not all zeros");
    },
  }),
  rule({
    id: "bitmaps/allocate/uncleared",
    statement: "allocate_bitmap_nc gives a bitmap that is like any other once it has been filled.",
    level: "guide",
    source: "Guide §3.4",
    about: ["allocateBitmapNc"],
    stage: { room: LARGEST_BITMAP, thorough: true },
    given: (stage) => ({ mark: windowsIn(stage), planes: depths }),
    async body(t, { mark, planes }) {
      await start(t, STAGE);
      const bitmap = await t.gpr.allocateBitmapNc(sizeFor(t.stage), planes - 1, await t.gpr.allocateAttributeBlock());
      if (t.has("inqBitmapDimensions")) {
        t.expect(await t.gpr.inqBitmapDimensions(bitmap), { size: sizeFor(t.stage), hiPlane: planes - 1 });
      }
      await t.gpr.setBitmap(bitmap);
      await expectDrawable(t, new Canvas(t, bitmap, t.stage, planes), mark, "the bitmap does not hold what was drawn");
    },
  }),
  rule({
    id: "bitmaps/allocate/not-current",
    statement: "Allocating a bitmap does not make it current.",
    level: "manual",
    source: "allocate_bitmap page (SR10.3)",
    about: ["allocateBitmap", "inqBitmap"],
    skipsUnsupportedCases: true,
    given: { allocator: allocators },
    async body(t, { allocator }) {
      const { bitmap } = await start(t);
      await t.gpr[allocator](STAGE, 0, await t.gpr.allocateAttributeBlock());
      t.expect(await t.gpr.inqBitmap(), bitmap);
    },
  }),
  rule({
    id: "bitmaps/allocate/independent",
    statement: "Each bitmap has its own descriptor and its own pixels, which outlast the freeing of others.",
    level: "guide",
    source: "Guide §3.3, §3.4",
    about: ["allocateBitmap", "setBitmap"],
    given: () => ({ marks: listOf(record({ window: windowsIn(STAGE), planes: depths, freed: seldom }), 2, 56, 4) }),
    async body(t, { marks }) {
      const initial = await start(t, STAGE);
      const kept: [Canvas, Picture][] = [];
      for (const { window, planes, freed } of marks) {
        const canvas = await allocateCurrent(t, STAGE, planes);
        await fill(t, window, canvas.sureBits);
        await t.gpr.setBitmap(initial.bitmap);
        if (freed && t.has("deallocateBitmap")) await t.gpr.deallocateBitmap(canvas.bitmap);
        else kept.push([canvas, canvas.blank.fill(window, canvas.sureBits)]);
      }
      for (const [canvas, expected] of kept) {
        await canvas.expect(expected, "a bitmap does not hold what was drawn on it", initial);
      }
    },
  }),
  rule({
    id: "bitmaps/allocate/not-nil",
    statement: "No bitmap has the descriptor 0, which stands for none.",
    level: "manual",
    source: "nil_bitmap_desc in the header (summary only)",
    about: ["init"],
    async body(t) {
      const bitmaps = [(await start(t)).bitmap];
      for (const key of ["allocateBitmap", "allocateBitmapNc", "allocateHdmBitmap"] as const) {
        if (!t.has(key, "allocateAttributeBlock")) continue;
        const block = await t.gpr.allocateAttributeBlock();
        await t.succeeds(async () => bitmaps.push(await t.gpr[key](STAGE, 0, block)));
      }
      t.require(!bitmaps.includes(NIL), `the descriptors are ${bitmaps.join(", ")}`);
    },
  }),
  rule({
    id: "bitmaps/allocate/largest",
    statement: "A memory bitmap can be 4096 x 4096 with eight planes, on any display.",
    level: "guide",
    source: "Guide §3.3.2",
    about: ["allocateBitmap"],
    async body(t) {
      await start(t);
      const canvas = await allocateCurrent(t, { width: 4096, height: 4096 }, 8);
      if (t.has("inqBitmapDimensions")) t.expect(await t.gpr.inqBitmapDimensions(canvas.bitmap), { hiPlane: 7 });
      const value = 0xa5 & canvas.sureBits;
      await fill(t, { x: 4094, y: 4095, width: 2, height: 1 }, value);
      const corner = { x: 4092, y: 4092, width: 4, height: 4 };
      const expected = new Picture(corner).fill({ x: 2, y: 3, width: 2, height: 1 }, value);
      expectPicture(t, await canvas.read(canvas, corner), expected, "the far corner does not hold what was drawn");
    },
  }),
  rule({
    id: "bitmaps/allocate/largest-initial",
    statement: "The initial bitmap of a no-display session can be 4096 x 4096 with eight planes, on any display.",
    level: "guide",
    source: "Guide §3.3.2, §3.3.4",
    about: ["init", "inqBitmapDimensions"],
    modes: ["no_display"],
    async body(t) {
      const size = { width: 4096, height: 4096 };
      t.expect(await t.gpr.inqBitmapDimensions(await t.gpr.init("no_display", 1, size, 7)), { size, hiPlane: 7 });
    },
  }),
  rule({
    id: "bitmaps/allocate/invisible",
    statement: "Drawing on a memory bitmap does not show on the screen.",
    level: "guide",
    source: "Guide §3.3",
    about: ["allocateBitmap"],
    modes: onScreen,
    stage: { whole: true, room: LEAST_ROOM },
    given: () => ({ backdrop: backdrops }),
    async body(t, { backdrop }) {
      const view = await placeOnScreen(t, t.stage);
      const { planes } = await start(t);
      await fill(t, t.stage, 0);
      await expectScreenUnchanged(
        t,
        view,
        async () => (await allocateCurrent(t, t.stage, planes)).paint(backdrop),
        "the screen changed",
      );
    },
  }),
  ...refusal({
    id: "bitmaps/allocate/empty",
    what: "A bitmap with a side of less than 1",
    level: "inferred",
    source: "allocate_bitmap page (SR10.3) gives the range, but not what happens outside it",
    status: "dimension_too_small",
    about: ["allocateBitmap"],
    each: [{ width: 0, height: 1 }, { width: 1, height: 0 }, { width: -1, height: 5 }],
    async body(t, refuses, size) {
      await start(t);
      const block = await t.gpr.allocateAttributeBlock();
      await t.gpr.allocateBitmap({ width: 1, height: 1 }, 0, block);
      await refuses(() => t.gpr.allocateBitmap(size, 0, block));
    },
  }),
  rule({
    id: "bitmaps/current/reported",
    statement: "inq_bitmap gives the bitmap that set_bitmap was last given.",
    level: "guide",
    source: "Guide §3.4",
    about: ["setBitmap", "inqBitmap"],
    given: () => ({ more: counts(0, 45, 0), picks: listOf(between(0, 47), 1, 48, 4) }),
    async body(t, { more, picks }) {
      const canvases = [await start(t, STAGE)];
      for (const _ of range(2 + more)) canvases.push(await allocate(t, STAGE, 1));
      for (const pick of picks) {
        const { bitmap } = canvases[pick % canvases.length];
        await t.gpr.setBitmap(bitmap);
        t.expect(await t.gpr.inqBitmap(), bitmap);
      }
    },
  }),
  rule({
    id: "bitmaps/allocate/many",
    statement: "There is room for 64 small bitmaps at once, each with a block of its own.",
    level: "inferred",
    source: "Guide §3.3 says only multiple; Apollo's X server takes one for each pixmap",
    about: ["allocateBitmap", "allocateAttributeBlock"],
    async body(t) {
      await start(t);
      for (const _ of range(64)) await t.accepts(() => allocate(t, STAGE, 1));
    },
  }),
  ...refusal({
    id: "bitmaps/freed",
    what: "Any use of a bitmap that has been freed",
    level: "inferred",
    source: "allocate_bitmap page (SR10.3) forbids it, but does not say what happens",
    status: "bad_bitmap",
    about: ["deallocateBitmap"],
    modes: notFrame,
    skipsUnsupportedCases: true,
    each: takingBitmaps.map(({ name }) => ({ routine: name })),
    async body(t, refuses, { routine }) {
      if (routine === "set_cursor_pattern" && t.mode === "no_display") return;
      await start(t);
      const side = routine === "set_fill_pattern" ? 32 : 8;
      const kept = await allocate(t, { width: side, height: side }, 1);
      const freed = await allocate(t, { width: side, height: side }, 1);
      await t.gpr.deallocateBitmap(freed.bitmap);
      await refuses(() => callWithSamples(t, findRoutine(routine)!, { bitmap: freed.bitmap, uint16: 0 }));
      await callWithSamples(t, findRoutine(routine)!, { bitmap: kept.bitmap, uint16: 0 });
    },
  }),
];
