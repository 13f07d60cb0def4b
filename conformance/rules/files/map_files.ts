// Graphics map files. Only restore_plane can show what a file holds, and its parameters are our guess.
import { LARGEST_BITMAP } from "../../contract/displays.ts";
import type { Status } from "../../contract/statuses.ts";
import type { GmfAccess, Size } from "../../contract/types.ts";
import { fc } from "../../packages/fast_check.ts";
import type { Area } from "../../runner/geometry.ts";
import { expectPicture, type Picture } from "../../runner/picture.ts";
import { rule, type RunnableRule } from "../../runner/rule.ts";
import { STAGE, type Staging } from "../../runner/stages.ts";
import type { Trial } from "../../runner/trial.ts";
import type { Storage } from "../bitmaps/pointer.ts";
import { between, listOf, patterns, sizesUpTo, windowsIn } from "../support/arbitraries.ts";
import { allocateCurrent, start } from "../support/canvas.ts";
import { refusal } from "../support/refusal.ts";

const PATH = "kit.gmf";
const SIZE: Size = { width: 37, height: 6 };
const anySize: Staging = { usual: SIZE, room: LARGEST_BITMAP };
const resolutions = fc.oneof(between(0, 600), between(0, 32767));
const guess = "the parameters of gmf_$close and gmf_$restore_plane are a guess";

async function plane(t: Trial, seed: number, area: Area = SIZE): Promise<Storage & { picture: Picture }> {
  const canvas = await allocateCurrent(t, area, 1);
  return { picture: await canvas.backdrop(seed), ...await t.gpr.inqBitmapPointer(canvas.bitmap) };
}

async function withFile(t: Trial, access: GmfAccess, action: (file: number) => unknown): Promise<void> {
  const file = await t.gmf.open(PATH, access);
  await action(file);
  await t.gmf.close(file);
}

/** Reads the next image into a new bitmap, and demands this picture and resolution. */
async function expectImage(t: Trial, file: number, expected: Picture, bitsPerInch: number): Promise<void> {
  const canvas = await allocateCurrent(t, { width: expected.width, height: expected.height }, 1);
  const { pointer, lineWidth } = await t.gpr.inqBitmapPointer(canvas.bitmap);
  t.expect(await t.gmf.restorePlane(file, expected.width, expected.height, lineWidth, pointer), bitsPerInch);
  expectPicture(t, await canvas.read(), expected, "the image that was read back is not the one that was copied");
}

function badArgument(
  id: string,
  what: string,
  status: Status,
  each: Partial<Record<"bitsPerInch" | "width" | "height" | "lineWidth", number>>[],
): RunnableRule[] {
  return refusal({
    id: `files/gmf/${id}`,
    what: `Copying a plane with ${what}`,
    level: "inferred",
    source: "gmf_intro page (SR10.1) lists the errors, but not their routines",
    status,
    about: ["gmf.copyPlane"],
    each,
    async body(t, refuses, bad) {
      await start(t);
      const { pointer, lineWidth } = await plane(t, 0);
      const file = await t.gmf.open(PATH, "overwrite");
      const good = { bitsPerInch: 0, ...SIZE, lineWidth };
      const copy = ({ bitsPerInch, width, height, lineWidth }: typeof good): unknown =>
        t.gmf.copyPlane(file, true, bitsPerInch, pointer, width, height, lineWidth);
      await copy(good);
      await refuses(() => copy({ ...good, ...bad }));
      if (!t.has("gmf.copySubplane")) return;
      const { bitsPerInch, width, height, lineWidth: words } = { ...good, ...bad };
      await refuses(() => t.gmf.copySubplane(file, true, bitsPerInch, pointer, width, height, 0, 0, words));
    },
  });
}

export const mapFileRules: RunnableRule[] = [
  rule({
    id: "files/gmf/round-trip",
    statement:
      "A plane and its resolution come back from a file as they went in, but inverted if its ones were said to be white.",
    level: "inferred",
    source: `gmf_copy_plane page (SR10.1); Guide §2.2.4; ${guess}`,
    about: ["gmf.open", "gmf.copyPlane", "gmf.close", "gmf.restorePlane"],
    stage: { ...anySize, whole: true },
    given: (stage) => ({
      size: sizesUpTo(stage),
      seed: patterns,
      onesAreBlack: fc.boolean(),
      bitsPerInch: resolutions,
    }),
    async body(t, { size, seed, onesAreBlack, bitsPerInch }) {
      await start(t, STAGE);
      const { picture, pointer, lineWidth } = await plane(t, seed, size);
      await withFile(
        t,
        "overwrite",
        (file) => t.gmf.copyPlane(file, onesAreBlack, bitsPerInch, pointer, size.width, size.height, lineWidth),
      );
      await withFile(
        t,
        "read",
        (file) => expectImage(t, file, picture.map((_x, _y, bit) => onesAreBlack ? bit : bit ^ 1), bitsPerInch),
      );
    },
  }),
  rule({
    id: "files/gmf/subplane",
    statement:
      "gmf_$copy_subplane writes the rectangle of the given size at the given offsets, with the same inversion and resolution as a plane.",
    level: "inferred",
    source: `gmf_copy_subplane page (SR10.1); ${guess}`,
    about: ["gmf.copySubplane"],
    stage: anySize,
    given: (stage) => ({
      part: windowsIn(stage),
      seed: patterns,
      onesAreBlack: fc.boolean(),
      bitsPerInch: resolutions,
    }),
    async body(t, { part, seed, onesAreBlack = true, bitsPerInch = 0 }) {
      const { x, y, width, height } = part;
      await start(t, STAGE);
      const { picture, pointer, lineWidth } = await plane(t, seed, t.stage);
      await withFile(
        t,
        "overwrite",
        (file) => t.gmf.copySubplane(file, onesAreBlack, bitsPerInch, pointer, width, height, x, y, lineWidth),
      );
      const expected = picture.crop(part).map((_x, _y, bit) => onesAreBlack ? bit : bit ^ 1);
      await withFile(t, "read", (file) => expectImage(t, file, expected, bitsPerInch));
    },
  }),
  rule({
    id: "files/gmf/append-and-overwrite",
    statement:
      "append adds an image after those in the file, and overwrite empties the file first; either makes a missing file.",
    level: "inferred",
    source: `gmf_open page (SR10.3.5, summary only); ${guess}`,
    about: ["gmf.open"],
    given: { writes: listOf(fc.tuple(fc.constantFrom<GmfAccess>("append", "overwrite"), patterns), 2, 3) },
    async body(t, { writes }) {
      await start(t);
      let images: [Picture, number][] = [];
      for (const [index, [access, seed]] of writes.entries()) {
        const { picture, pointer, lineWidth } = await plane(t, seed);
        await withFile(
          t,
          access,
          (file) => t.gmf.copyPlane(file, true, index, pointer, SIZE.width, SIZE.height, lineWidth),
        );
        images = [...access === "append" ? images : [], [picture, index]];
      }
      await withFile(t, "read", async (file) => {
        for (const [picture, index] of images) await expectImage(t, file, picture, index);
      });
    },
  }),
  ...refusal({
    id: "files/gmf/not-writable",
    what: "Copying a plane to a file that has been closed, or was opened for reading,",
    level: "inferred",
    source: `gmf_open page (SR10.3.5, summary only); ${guess}`,
    about: ["gmf.close", "gmf.copyPlane"],
    async body(t, refuses) {
      await start(t);
      const { pointer, lineWidth } = await plane(t, 0);
      const copy = (file: number): unknown =>
        t.gmf.copyPlane(file, true, 0, pointer, SIZE.width, SIZE.height, lineWidth);
      const file = await t.gmf.open(PATH, "overwrite");
      await copy(file);
      await t.gmf.close(file);
      const refusesCopies = async (file: number): Promise<void> => {
        await refuses(() => copy(file));
        if (!t.has("gmf.copySubplane")) return;
        await refuses(() => t.gmf.copySubplane(file, true, 0, pointer, SIZE.width, SIZE.height, 0, 0, lineWidth));
      };
      await refusesCopies(file);
      await withFile(t, "read", refusesCopies);
    },
  }),
  ...badArgument("bad-resolution", "a negative resolution", "bad_bpi", [{ bitsPerInch: -1 }]),
  ...badArgument("bad-width", "a width of less than 1", "bad_x_dim", [{ width: 0 }, { width: -1 }]),
  ...badArgument("bad-height", "a height of less than 1", "bad_y_dim", [{ height: 0 }, { height: -1 }]),
  ...badArgument("bad-line-width", "too few words a line for its width", "bad_wpl", [{ lineWidth: 2 }]),
];
