import type { CallKey } from "../../contract/routines.ts";
import { BACKGROUND, type Mode, type Window } from "../../contract/types.ts";
import type { fc } from "../../packages/fast_check.ts";
import { bandsOf } from "../../runner/large_reads.ts";
import { placed, whole } from "../../runner/geometry.ts";
import { expectPicture, Picture } from "../../runner/picture.ts";
import { rule, type RunnableRule } from "../../runner/rule.ts";
import { Trial } from "../../runner/trial.ts";
import { createFile } from "../files/creating.ts";
import { backdrops, between, patterns, pointsOutside, STAGE, values, windowsIn } from "../support/arbitraries.ts";
import { allocateCurrent, Canvas, fill, requireUnclipped, start, writePicture } from "../support/canvas.ts";
import { lowBitsRules } from "../support/low_bits.ts";
import { pattern } from "../support/pattern.ts";
import { refusal } from "../support/refusal.ts";
import { FIRST } from "../support/screen.ts";
import { inDisplayMemory, notFrame, windowed } from "../support/settings.ts";
import { allocateHidden } from "./hidden.ts";

const DOT = { width: 1, height: 1 };

/** Windows that one call of read_pixels or write_pixels can take. */
function transfersIn(stage: Window): fc.Arbitrary<Window> {
  return windowsIn(stage).map((window) => bandsOf(window)[0]);
}

function clearsToZero(
  id: string,
  what: string,
  about: CallKey,
  modes: Mode[] | undefined,
  make: (t: Trial) => Promise<Canvas>,
): RunnableRule {
  return rule({
    id: `bitmaps/clear/background-of-${id}`,
    statement: `clear with -2 stores 0 in ${what}.`,
    level: "manual",
    source: "clear page (SR10.3.5)",
    about: ["clear", about],
    modes,
    async body(t) {
      await start(t);
      const canvas = await make(t);
      await t.gpr.setBitmap(canvas.bitmap);
      await t.gpr.clear(1);
      await t.gpr.clear(BACKGROUND);
      await canvas.expect(canvas.blank, "not every pixel is 0");
    },
  });
}

export const pixelRules: RunnableRule[] = [
  rule({
    id: "bitmaps/write-pixels/rows",
    statement: "write_pixels replaces a rectangle, row by row from its top left, and nothing else.",
    level: "manual",
    source: "write_pixels page (SR10.4.1)",
    about: ["writePixels"],
    modes: notFrame,
    stage: { thorough: true },
    given: (stage) => ({ window: transfersIn(stage), seed: patterns, backdrop: backdrops }),
    async body(t, { window, seed, backdrop }) {
      const canvas = await start(t);
      const before = await canvas.backdrop(backdrop);
      const image = pattern(window, seed, canvas.ones);
      await t.gpr.writePixels(image.pixels, window);
      await canvas.expect(
        before.paint(window, (x, y) => image.at(x - window.x, y - window.y)),
        "the bitmap does not hold the image",
      );
    },
  }),
  ...lowBitsRules({
    id: "bitmaps/write-pixels/low-bits",
    statement: "write_pixels keeps as many low bits of each value as the bitmap has planes.",
    source: "write_pixels page (SR10.4.1)",
  }, (part) =>
    rule({
      ...part,
      about: ["writePixels"],
      modes: notFrame,
      stage: { usual: { width: 8, height: 4 } },
      given: () => ({ seed: patterns }),
      async body(t, { seed }) {
        const canvas = await start(t);
        await writePicture(t, pattern(t.stage, seed, 0xffffff).movedTo(t.stage));
        await canvas.expect(pattern(t.stage, seed, canvas.ones), "the bitmap does not hold the low bits");
      },
    })),
  rule({
    id: "bitmaps/read-pixels/rows",
    statement:
      "read_pixels gives a rectangle of the current bitmap, row by row from its top left, and changes nothing.",
    level: "manual",
    source: "read_pixels page (SR10.4.1)",
    about: ["readPixels"],
    modes: notFrame,
    stage: { thorough: true },
    given: (stage) => ({ window: transfersIn(stage), mark: windowsIn(stage), value: values, backdrop: backdrops }),
    async body(t, { window, mark, value, backdrop }) {
      const canvas = await start(t);
      const expected = (await canvas.backdrop(backdrop)).fill(mark, value & canvas.ones);
      await fill(t, mark, value & canvas.ones);
      expectPicture(
        t,
        new Picture(window, await t.gpr.readPixels(window)),
        expected.crop(window),
        "read_pixels gave other pixels",
      );
      await canvas.expect(expected, "the bitmap does not hold what was drawn");
    },
  }),
  rule({
    id: "bitmaps/read-pixels/most",
    statement: "One call can write, and one can read, 131072 pixels.",
    level: "manual",
    source: "read_pixels and write_pixels pages (SR10.4.1)",
    about: ["readPixels", "writePixels"],
    modes: ["borrow", "no_display"],
    once: true,
    async body(t) {
      const canvas = await start(t, { width: 512, height: 256 });
      const image = pattern(canvas.size, 1984, canvas.ones);
      await t.gpr.writePixels(image.pixels, whole(image));
      expectPicture(
        t,
        new Picture(image, await t.gpr.readPixels(whole(image))),
        image,
        "other pixels were read than were written",
      );
    },
  }),
  ...(["read", "write"] as const).flatMap((verb) =>
    refusal({
      id: `bitmaps/${verb}-pixels/corner-outside`,
      what: `With clipping off, ${verb}_pixels for a window whose corner is outside the bitmap`,
      level: "inferred",
      source: "The bounds messages in Apollo's status table",
      about: [`${verb}Pixels`],
      modes: ["borrow", "borrow_nc", "no_display"],
      given: { corner: pointsOutside(STAGE) },
      async body(t, refuses, { corner }) {
        await start(t);
        await requireUnclipped(t);
        const call = async (at: typeof corner): Promise<void> => {
          if (verb === "write") await t.gpr.writePixels([1], placed(DOT, at));
          else t.incidental(await t.gpr.readPixels(placed(DOT, at)));
        };
        await call({ x: STAGE.width - 1, y: STAGE.height - 1 });
        await refuses(() => call(corner));
      },
    })
  ),
  rule({
    id: "bitmaps/clear/whole",
    statement: "clear sets every pixel of the current bitmap to a pixel value.",
    level: "manual",
    source: "Call summary (SR8.0); clear page (SR10.3.5)",
    about: ["clear"],
    stage: { thorough: true },
    given: () => ({ value: values, backdrop: backdrops }),
    async body(t, { value, backdrop }) {
      const canvas = await start(t);
      await canvas.paint(backdrop);
      await t.gpr.clear(value & canvas.ones);
      await canvas.expect(canvas.blank.fill(t.stage, value & canvas.ones), "not every pixel has the value");
    },
  }),
  rule({
    id: "bitmaps/clear/background-is-zero",
    statement: "clear with -2 stores 0 on a borrowed display and in a memory bitmap.",
    level: "manual",
    source: "clear page (SR10.3.5)",
    about: ["clear"],
    given: () => ({ value: between(1, 255) }),
    async body(t, { value }) {
      const initial = await start(t);
      const canvas = windowed.includes(t.mode) ? await allocateCurrent(t, t.stage, initial.planes) : initial;
      await t.gpr.clear(value & canvas.ones | 1);
      await t.gpr.clear(BACKGROUND);
      await canvas.expect(canvas.blank, "not every pixel is 0");
    },
  }),
  clearsToZero("hidden", "a hidden bitmap", "allocateHdmBitmap", inDisplayMemory, (t) => allocateHidden(t, STAGE)),
  clearsToZero("file", "a file's bitmap", "openBitmapFile", undefined, (t) => createFile(t, STAGE, t.hardware.planes)),
  rule({
    id: "bitmaps/clear/background-of-window",
    statement: "clear with -2 stores a window's own background value, which an earlier clear does not alter.",
    level: "manual",
    source: "clear page (SR10.3.5); inq_background page (SR10.3)",
    about: ["clear"],
    modes: windowed,
    async body(t) {
      const stream = await t.host.openWindow(FIRST);
      const background = await t.host.windowBackground(stream);
      const canvas = await start(t, STAGE, stream);
      await t.gpr.clear(background ^ 1);
      await t.gpr.clear(BACKGROUND);
      await canvas.expect(canvas.blank.map(() => background), "not every pixel has the window's background value");
    },
  }),
];
