import { LARGEST_BITMAP } from "../../contract/displays.ts";
import type { Gpr } from "../../contract/implementation.ts";
import type { Access, GroupHeader, Size } from "../../contract/types.ts";
import { type Area, sizeFor, whole } from "../../runner/geometry.ts";
import { expectPicture, type Picture } from "../../runner/picture.ts";
import { rule, type RunnableRule } from "../../runner/rule.ts";
import type { Staging } from "../../runner/stages.ts";
import type { Trial } from "../../runner/trial.ts";
import { planeBehind, planeOf } from "../bitmaps/pointer.ts";
import { operations } from "../operations.ts";
import { between, patterns, planeNumbers, sizesUpTo, STAGE, windowsIn } from "../support/arbitraries.ts";
import { Canvas, expectDrawable, fill, release, start, startAgain } from "../support/canvas.ts";
import {
  draw,
  drawInverted,
  nameOf,
  oneShapeEach,
  type Operation,
  pairing,
  type Pen,
  VARIATION_SHARE,
} from "../support/operation.ts";
import { refusal, type Refuses } from "../support/refusal.ts";
import { groupOf } from "./creating.ts";

const PATH = "kit.bitmap";
const page = { level: "manual", source: "open_bitmap_file page (SR10.4.1)" } as const;
const about: ["openBitmapFile"] = ["openBitmapFile"];
const SMALL: Size = { width: 36, height: 6 };
const anySize: Staging = { usual: SMALL, room: LARGEST_BITMAP };
const wholeFiles: Staging = { ...anySize, whole: true };
const depths = between(1, 8);

type Opened = Awaited<ReturnType<Gpr["openBitmapFile"]>>;

async function openOnly(t: Trial, access: Access, path: string, size: Size, planes: number): Promise<Opened> {
  const block = await t.gpr.allocateAttributeBlock();
  return await t.gpr.openBitmapFile(access, path, { major: 1, minor: 1 }, size, [groupOf(planes)], block);
}

/** Opens a file and makes it current. For a file that exists, the size and depth that are passed do not count. */
async function open(
  t: Trial,
  access: Access,
  area: Area,
  planes: number,
  path = PATH,
  passed = { size: sizeFor(area), planes },
): Promise<{ canvas: Canvas; opened: Opened }> {
  const opened = await openOnly(t, access, path, passed.size, passed.planes);
  t.incidental(opened);
  await t.gpr.setBitmap(opened.bitmap);
  return { canvas: new Canvas(t, opened.bitmap, area, planes), opened };
}

async function close(t: Trial, canvas: Canvas, initial: Canvas): Promise<void> {
  await t.gpr.setBitmap(initial.bitmap);
  await t.gpr.deallocateBitmap(canvas.bitmap);
}

/** Starts a session, and leaves a closed file with a picture in it. */
async function stored(
  t: Trial,
  area: Area,
  planes: number,
  seed: number,
): Promise<{ initial: Canvas; picture: Picture }> {
  const initial = await start(t, STAGE);
  const { canvas } = await open(t, "create", area, planes);
  const picture = await canvas.backdrop(seed);
  await close(t, canvas, initial);
  return { initial, picture };
}

async function drawOnReadOnly(
  t: Trial,
  penFor: (canvas: Canvas) => Pen | Promise<Pen>,
  refuses: Refuses,
): Promise<void> {
  const initial = await start(t);
  const { canvas: writable } = await open(t, "create", STAGE, initial.planes);
  const pen = await penFor(writable);
  await draw(pen);
  const before = await writable.read();
  await close(t, writable, initial);
  const { canvas } = await open(t, "readonly", STAGE, initial.planes);
  await refuses(() => drawInverted(pen));
  await canvas.expect(before, "the read-only bitmap changed");
}

function readOnly(op: Operation): RunnableRule {
  return pairing(op, {
    id: "files/read-only",
    statement: `${nameOf(op)} on a file that was opened readonly is refused, and changes nothing.`,
    level: "inferred",
    source:
      "open_bitmap_file page (SR10.4.1) allows only reading; the meaning of bitmap_is_read_only in Apollo's message table",
    about,
    share: VARIATION_SHARE,
    unsized: true,
    body: (t, penFor) => drawOnReadOnly(t, penFor, (action) => t.refuses(action)),
  });
}

export const bitmapFileRules: RunnableRule[] = [
  rule({
    id: "files/bitmap/ordinary",
    statement: "A file's bitmap can be drawn on, and copied to another, like any bitmap.",
    level: "guide",
    source: "Guide §3.3.3",
    about,
    given: (stage) => ({ mark: windowsIn(stage) }),
    async body(t, { mark }) {
      const initial = await start(t);
      const { canvas } = await open(t, "create", t.stage, initial.planes);
      await expectDrawable(t, canvas, mark, "the file's bitmap does not hold what was drawn");
      if (!t.has("pixelBlt")) return;
      await t.gpr.setBitmap(initial.bitmap);
      await t.gpr.pixelBlt(canvas.bitmap, t.stage, t.stage);
      await initial.expect(initial.blank.fill(mark, initial.ones), "the copy is not the file's picture");
    },
  }),
  rule({
    id: "files/bitmap/outlasts-session",
    statement: "What is drawn on a file's bitmap is there when it has been freed and a later session opens the file.",
    level: "guide",
    source: "Guide §3.3.3",
    about: [...about, "deallocateBitmap", "terminate"],
    stage: wholeFiles,
    given: (stage) => ({ size: sizesUpTo(stage), planes: depths, seed: patterns }),
    async body(t, { size, planes: depth, seed }) {
      // Only a later page lets a file have more planes than the display.
      const planes = Math.min(depth, t.hardware.planes);
      const { picture } = await stored(t, size, planes, seed);
      await release(t);
      await t.gpr.terminate(true);
      await startAgain(t, STAGE);
      await (await open(t, "readonly", size, planes)).canvas.expect(picture, "the file does not hold the picture");
    },
  }),
  rule({
    id: "files/bitmap/described",
    statement: "Opening an existing file gives its own size, planes and version 1.1, whatever was passed.",

    level: "manual",
    source: "open_bitmap_file page (SR10.4.1); make_bitmap_from_array page (SR10.3)",
    about,
    stage: wholeFiles,
    given: (stage) => ({ size: sizesUpTo(stage), planes: depths, access: between(0, 2) }),
    async body(t, { size, planes, access }) {
      await stored(t, size, planes, 0);
      const passed = { size: { width: 50, height: 50 }, planes: planes % 8 + 1 };
      const { opened } = await open(t, (["readonly", "write", "update"] as const)[access], size, planes, PATH, passed);
      t.expect(opened, {
        version: { major: 1, minor: 1 },
        size,
        groups: [{ sections: planes, pixelSize: 1 }] as GroupHeader[],
      });
      if (t.has("inqBitmapDimensions")) {
        t.expect(await t.gpr.inqBitmapDimensions(opened.bitmap), { size, hiPlane: planes - 1 });
      }
    },
  }),
  ...(["write", "update"] as const).map((access) =>
    rule({
      id: `files/bitmap/${access}-changes`,
      statement: `The access ${access} opens an existing file with its picture, and changes to it are kept.`,
      ...page,
      about: [...about, "deallocateBitmap"],
      share: 0.5,
      stage: anySize,
      given: (stage) => ({ mark: windowsIn(stage), planes: depths, seed: patterns }),
      async body(t, { mark, planes, seed }) {
        const { initial, picture } = await stored(t, t.stage, planes, seed);
        const { canvas } = await open(t, access, t.stage, planes);
        const value = (picture.at(mark.x, mark.y) ^ 1) & canvas.sureBits;
        await fill(t, mark, value);
        await close(t, canvas, initial);
        await (await open(t, "readonly", t.stage, planes)).canvas.expect(
          picture.fill(mark, value),
          "the file does not hold the changed picture",
        );
      },
    })
  ),
  rule({
    id: "files/bitmap/created",
    statement: "create and update make a file that does not exist, and `created` says whether a file was made.",
    level: "inferred",
    source: "open_bitmap_file page (SR10.4.1); the output's meaning is deduced from its name",
    about,
    each: [{ first: "create" } as const, { first: "update" } as const],
    async body(t, { first }) {
      const initial = await start(t);
      for (
        const [access, created] of [[first, true], ["update", false], ["write", false], ["readonly", false]] as const
      ) {
        const { canvas, opened } = await open(t, access, SMALL, 2);
        t.expect(opened, { created, size: SMALL });
        await close(t, canvas, initial);
      }
    },
  }),
  rule({
    id: "files/bitmap/update-makes",
    statement: "The access update makes a file that does not exist.",
    ...page,
    about,
    async body(t) {
      await start(t);
      const { canvas } = await open(t, "update", STAGE, 1);
      await expectDrawable(t, canvas, whole(SMALL), "the file's bitmap does not hold what was drawn");
    },
  }),
  rule({
    id: "files/bitmap/temporary",
    statement: "Creating with an empty name makes a temporary file, and two of them are separate.",
    ...page,
    about,
    async body(t) {
      await start(t);
      const { canvas: first } = await open(t, "create", SMALL, 1, "");
      await fill(t, whole(SMALL), 1);
      const { canvas: second } = await open(t, "create", SMALL, 1, "");
      await fill(t, whole(SMALL), 0);
      await first.expect(first.blank.map(() => 1), "drawing on the second file changed the first", second);
    },
  }),
  rule({
    id: "files/bitmap/storage",
    statement:
      "The group header gives the address of the pixels, and the distances in bytes between lines and between planes.",
    level: "manual",
    source: "Guide §3.5; header (summary only); Apollo on Usenet, December 1987",
    about,
    stage: wholeFiles,
    given: (stage) => ({ size: sizesUpTo(stage), plane: planeNumbers, seed: patterns }),
    async body(t, { size, plane, seed }) {
      await start(t, STAGE);
      const { canvas, opened: { groups: [group] } } = await open(t, "create", size, 8);
      t.require(
        group !== undefined && group.bytesPerLine % 2 === 0 && group.bytesPerSection % 2 === 0,
        "the header gives no distances in whole words",
      );
      const picture = await canvas.backdrop(seed);
      const inMemory = await planeBehind(
        t,
        { pointer: group.storage, lineWidth: group.bytesPerLine / 2 },
        size,
        plane * group.bytesPerSection / 2,
      );
      expectPicture(
        t,
        inMemory,
        planeOf(picture, plane),
        `the memory of plane ${plane} does not hold that bit of each pixel`,
      );
    },
  }),
  rule({
    id: "files/bitmap/pointer",
    statement: "inq_bitmap_pointer reaches plane 0 of a file's bitmap, to read and to write, as it does any other's.",
    level: "guide",
    source: "Guide §3.3.3, §3.5",
    about: ["inqBitmapPointer", ...about],
    given: { planes: depths, seed: patterns, word: between(0, 0xffff), y: between(0, SMALL.height - 1) },
    async body(t, { planes, seed, word, y }) {
      await start(t);
      const { canvas } = await open(t, "create", SMALL, Math.min(planes, t.hardware.planes));
      const picture = await canvas.backdrop(seed);
      const storage = await t.gpr.inqBitmapPointer(canvas.bitmap);
      expectPicture(t, await planeBehind(t, storage, SMALL), planeOf(picture, 0), "the memory does not hold plane 0");
      if (!t.has("host.writeWords")) return;
      await t.host.writeWords(storage.pointer, y * storage.lineWidth, [word]);
      const expected = picture.paint({ x: 0, y, width: 16, height: 1 }, (x, _y, old) => old & ~1 | word >> 15 - x & 1);
      await canvas.expect(expected, "the bitmap does not hold the word's bits");
    },
  }),
  rule({
    id: "files/bitmap/longest-side",
    statement: "A file's bitmap can be 4096 wide, or 4096 high.",
    ...page,
    about,
    once: true,
    each: [{ width: 4096, height: 1 }, { width: 1, height: 4096 }],
    async body(t, size) {
      const { picture } = await stored(t, size, 1, 1984);
      await (await open(t, "readonly", size, 1)).canvas.expect(picture, "the file does not hold the picture");
    },
  }),
  ...refusal({
    id: "files/bitmap/missing",
    what: "Opening a file that does not exist for write or readonly access",

    level: "inferred",
    source:
      "open_bitmap_file page (SR10.4.1) gives these accesses for files that exist, but not what happens if there is none",
    about,
    each: [{ access: "write" } as const, { access: "readonly" } as const],
    async body(t, refuses, { access }) {
      await stored(t, SMALL, 1, 0);
      await refuses(() => openOnly(t, access, "no.such.bitmap", SMALL, 1));
      await open(t, access, SMALL, 1);
    },
  }),
  ...refusal({
    id: "files/bitmap/foreign",
    what: "Opening a file that is not a bitmap file",
    level: "inferred",
    source: "Such a file has no size or planes to report",
    about,
    async body(t, refuses) {
      await stored(t, SMALL, 1, 0);
      await t.host.writeFile("letter.txt", new TextEncoder().encode("Dear reader, this is no bitmap."));
      await refuses(() => openOnly(t, "readonly", "letter.txt", SMALL, 1));
      await open(t, "readonly", SMALL, 1);
    },
  }),
  ...operations.map((op) => readOnly({ ...op, modes: undefined })),
  rule({
    id: "files/read-only-status",
    statement: "Drawing on a file that was opened readonly gives bitmap_is_read_only.",
    level: "inferred",
    source: "The meaning of the status in Apollo's message table",
    about,
    skipsUnsupportedCases: true,
    each: oneShapeEach(operations),
    body(t, { key, shape }) {
      const op = operations.find((op) => op.key === key)!;
      return drawOnReadOnly(
        t,
        (canvas) => op.pen(t, canvas, shape, 1),
        (action) => t.refuses(action, "bitmap_is_read_only"),
      );
    },
  }),
];
