import { LARGEST_BITMAP } from "../../contract/displays.ts";
import type { Size } from "../../contract/types.ts";
import { fc } from "../../packages/fast_check.ts";
import { placed, sizeFor, whole } from "../../runner/geometry.ts";
import { expectPicture, Picture } from "../../runner/picture.ts";
import { rule, type RunnableRule } from "../../runner/rule.ts";
import type { Trial } from "../../runner/trial.ts";
import { between, patterns, planeNumbers, STAGE } from "../support/arbitraries.ts";
import { allocateCurrent, fill, hideCursor, ifAllowed, start } from "../support/canvas.ts";
import { refusal } from "../support/refusal.ts";
import { FIRST } from "../support/screen.ts";
import { borrowed, color, inDisplayMemory } from "../support/settings.ts";

export interface Storage {
  pointer: number;
  lineWidth: number;
}

/** One plane as it lies in memory, starting `words` words and `bits` bits past the pointer. */
export async function planeBehind(
  t: Trial,
  { pointer, lineWidth }: Storage,
  size: Size,
  words = 0,
  bits = 0,
): Promise<Picture> {
  t.require(lineWidth * 16 >= size.width + bits, `a line width of ${lineWidth} words cannot hold ${size.width} pixels`);
  const stored = await t.host.readWords(
    pointer,
    words,
    (size.height - 1) * lineWidth + Math.ceil((size.width + bits) / 16),
  );
  return new Picture(size).map((x, y) => stored[y * lineWidth + (x + bits >> 4)] >> 15 - (x + bits) % 16 & 1);
}

export function planeOf(picture: Picture, plane: number): Picture {
  return picture.map((_x, _y, value) => value >> plane & 1);
}

/** Makes one plane of the screen readable through its pointer. */
export async function mapPlane(t: Trial, plane: number): Promise<void> {
  await hideCursor(t);
  if (t.hardware.planes > 1) await t.gpr.remapColorMemory(plane);
  if (t.has("enableDirectAccess")) await t.gpr.enableDirectAccess();
}

const SMALL = { width: 36, height: 4 };

export const pointerRules: RunnableRule[] = [
  rule({
    id: "bitmaps/pointer/guide-example",
    statement: "Setting the top bit of word 3 x line width + 4 sets the pixel at x = 64, y = 3.",
    level: "guide",
    source: "Guide §3.5",
    about: ["inqBitmapPointer"],
    async body(t) {
      await start(t);
      const canvas = await allocateCurrent(t, { width: 80, height: 5 }, 1);
      const { pointer, lineWidth } = await t.gpr.inqBitmapPointer(canvas.bitmap);
      const [word] = await t.host.readWords(pointer, 3 * lineWidth + 4, 1);
      await t.host.writeWords(pointer, 3 * lineWidth + 4, [word | 0x8000]);
      await canvas.expect(canvas.blank.plot([{ x: 64, y: 3 }], 1), "another pixel than (64, 3) was set");
    },
  }),
  rule({
    id: "bitmaps/pointer/memory-layout",
    statement:
      "A memory bitmap is stored as lines of 16-bit words, leftmost pixel in the top bit, and plane after plane from plane 0.",
    level: "guide",
    source: "Guide §3.1, §3.5",
    about: ["inqBitmapPointer"],
    stage: { room: LARGEST_BITMAP, usual: { width: 70, height: 6 }, whole: true },
    given: (stage) => ({ size: fc.constant(sizeFor(stage)), plane: planeNumbers, seed: patterns }),
    async body(t, { size, plane, seed }) {
      await start(t, STAGE);
      const canvas = await allocateCurrent(t, size, 8);
      const picture = await canvas.backdrop(seed);
      const storage = await t.gpr.inqBitmapPointer(canvas.bitmap);
      const stored = await planeBehind(t, storage, size, plane * size.height * storage.lineWidth);
      expectPicture(
        t,
        stored,
        planeOf(picture, plane),
        `the memory of plane ${plane} does not hold that bit of each pixel`,
      );
    },
  }),
  rule({
    id: "bitmaps/pointer/writes-one-plane",
    statement: "A word stored through the pointer changes 16 pixels of one plane, and nothing else.",
    level: "guide",
    source: "Guide §3.5",
    about: ["inqBitmapPointer"],
    stage: { room: LARGEST_BITMAP, usual: SMALL },
    given: ({ x, y, width, height }) => ({
      word: between(0, 0xffff),
      column: between(x >> 4, x + width - 1 >> 4),
      y: between(y, y + height - 1),
      plane: planeNumbers,
      seed: patterns,
    }),
    async body(t, { word, column, y, plane, seed }) {
      await start(t, STAGE);
      const canvas = await allocateCurrent(t, t.stage, 8);
      const before = await canvas.backdrop(seed);
      const { pointer, lineWidth } = await t.gpr.inqBitmapPointer(canvas.bitmap);
      await t.host.writeWords(pointer, (plane * canvas.size.height + y) * lineWidth + column, [word]);
      const expected = before.paint(
        { x: 16 * column, y, width: 16, height: 1 },
        (x, _y, old) => old & ~(1 << plane) | (word >> 15 - x % 16 & 1) << plane,
      );
      await canvas.expect(expected, "the bitmap does not hold the word's bits");
    },
  }),
  rule({
    id: "bitmaps/pointer/even-line-width",
    statement: "A memory bitmap's line width is an even number of words.",
    level: "inferred",
    source: "Apollo's X server halves it, to step by 32 bits",
    about: ["inqBitmapPointer"],
    given: { width: between(1, LARGEST_BITMAP.width) },
    async body(t, { width }) {
      await start(t);
      const { lineWidth } = await t.gpr.inqBitmapPointer((await allocateCurrent(t, { width, height: 2 }, 1)).bitmap);
      t.require(lineWidth % 2 === 0 && lineWidth * 16 >= width, `the line width is ${lineWidth} for ${width} pixels`);
    },
  }),
  rule({
    id: "bitmaps/pointer/display-plane",
    statement:
      "The pointer to a borrowed display reaches one plane: on a colour display, the one that remap_color_memory chose.",
    level: "guide",
    source: "Guide §3.5",
    about: ["inqBitmapPointer", "remapColorMemory", "enableDirectAccess"],
    modes: borrowed,
    stage: { usual: SMALL, whole: true },
    given: () => ({ plane: planeNumbers, seed: patterns }),
    async body(t, { plane, seed }) {
      const canvas = await start(t);
      const picture = await canvas.backdrop(seed);
      await mapPlane(t, plane % canvas.planes);
      const storage = await t.gpr.inqBitmapPointer(canvas.bitmap);
      expectPicture(
        t,
        await planeBehind(t, storage, canvas.size),
        planeOf(picture, plane % canvas.planes),
        "the memory does not hold that plane's bits",
      );
    },
  }),
  rule({
    id: "bitmaps/pointer/display-write",
    statement: "A word stored through the pointer to a borrowed display changes the mapped plane alone.",
    level: "guide",
    source: "Guide §3.5",
    about: ["inqBitmapPointer"],
    modes: borrowed,
    stage: { usual: SMALL, least: { width: 19, height: 1 } },
    given: ({ x, y, width, height }) => ({
      plane: planeNumbers,
      y: between(y, y + height - 1),
      further: between(Math.max(0, (x >> 4) - 1), (x + width - 3 >> 4) - 1),
    }),
    async body(t, { plane, y, further }) {
      const canvas = await start(t);
      await fill(t, t.stage, 0);
      await mapPlane(t, plane % canvas.planes);
      const { pointer, lineWidth } = await t.gpr.inqBitmapPointer(canvas.bitmap);
      await t.host.writeWords(pointer, y * lineWidth + 1 + further, [0xe000]);
      await canvas.expect(
        canvas.blank.fill({ x: 16 * (1 + further), y, width: 3, height: 1 }, 1 << plane % canvas.planes),
        "other bits were set",
      );
    },
  }),
  rule({
    id: "bitmaps/pointer/lower-half",
    statement: "remap_color_memory_1 puts a plane of the hidden half of colour memory at the same address.",
    level: "inferred",
    source: "Header; the parameter is deduced from remap_color_memory",
    about: ["remapColorMemory1"],
    modes: borrowed,
    displays: color,
    given: { plane: planeNumbers },
    async body(t, { plane }) {
      const { bitmap, planes } = await start(t, t.hardware.visible);
      await t.gpr.setBitmapDimensions(bitmap, t.hardware.memory, planes - 1);
      const storage = await t.gpr.inqBitmapPointer(bitmap);
      const mark = { x: 3, y: 1, width: 20, height: 2 };
      await fill(t, whole(SMALL), 0);
      await fill(t, placed(SMALL, { x: 0, y: 1024 }), 0);
      await fill(t, { ...mark, y: 1025 }, 1 << plane % planes);
      await t.gpr.remapColorMemory1(plane % planes);
      if (t.has("enableDirectAccess")) await t.gpr.enableDirectAccess();
      expectPicture(
        t,
        await planeBehind(t, storage, SMALL),
        new Picture(SMALL).fill(mark, 1),
        "the memory is not that plane",
      );
      await mapPlane(t, plane % planes);
      expectPicture(
        t,
        await planeBehind(t, storage, SMALL),
        new Picture(SMALL),
        "after remap_color_memory, the memory does not hold the upper half",
      );
    },
  }),
  ...(["remapColorMemory", "remapColorMemory1"] as const).flatMap((key, half) =>
    refusal({
      id: `bitmaps/pointer/missing-plane-${half}`,
      what: `Mapping a plane that half ${half} of colour memory lacks`,
      level: "inferred",
      source: "The meaning of invalid_plane in Apollo's message table",
      status: "invalid_plane",
      about: [key],
      modes: borrowed,
      displays: color,
      async body(t, refuses) {
        const { planes } = await start(t);
        await t.gpr[key](planes - 1);
        await refuses(() => t.gpr[key](planes));
      },
    })
  ),
  rule({
    id: "bitmaps/pointer/no-bit-offset",
    statement: "The bit offset is 0 for every bitmap but a direct-mode window.",
    level: "manual",
    source: "inq_bm_bit_offset page (SR10.3); header (summary only)",
    about: ["inqBmBitOffset"],
    modes: [...inDisplayMemory, "no_display"],
    async body(t) {
      const initial = await start(t);
      const { bitmap } = t.mode === "direct" ? await allocateCurrent(t, STAGE, 1) : initial;
      t.expect(await t.gpr.inqBmBitOffset(bitmap), 0);
    },
  }),
  rule({
    id: "bitmaps/pointer/window-bit-offset",
    statement:
      "A direct-mode window's lines start as many bits into their first word as inq_bm_bit_offset says, from 0 to 15.",
    level: "manual",
    source: "Guide §3.4; inq_bm_bit_offset page (SR10.3)",
    about: ["inqBmBitOffset", "inqBitmapPointer"],
    modes: ["direct"],
    given: { x: between(100, 131), seed: patterns },
    async body(t, { x, seed }) {
      const canvas = await start(t, SMALL, await t.host.openWindow({ ...FIRST, x }));
      const picture = await canvas.backdrop(seed);
      const offset = await t.gpr.inqBmBitOffset(canvas.bitmap);
      t.require(offset >= 0 && offset <= 15, `the bit offset is ${offset}`);
      await ifAllowed(t, "remap_color_memory in direct mode", () => mapPlane(t, 0));
      const stored = await planeBehind(t, await t.gpr.inqBitmapPointer(canvas.bitmap), SMALL, 0, offset);
      expectPicture(t, stored, planeOf(picture, 0), `plane 0 does not start ${offset} bits into the memory`);
    },
  }),
];
