import type { ImagingFormat } from "../../contract/types.ts";
import { fc } from "../../packages/fast_check.ts";
import { readInBands } from "../../runner/large_reads.ts";
import { fitted, placed, range, whole, ZERO } from "../../runner/geometry.ts";
import { expectPicture, Picture } from "../../runner/picture.ts";
import { rule, type RunnableRule } from "../../runner/rule.ts";
import type { Trial } from "../../runner/trial.ts";
import { operations } from "../operations.ts";
import { patterns, STAGE, windowsIn } from "../support/arbitraries.ts";
import { type Canvas, expectDrawable, hideCursor, ifAllowed, start, writePicture } from "../support/canvas.ts";
import { draw, nameOf, oneShapeEach, type Operation, pairing, type Pen } from "../support/operation.ts";
import { pattern } from "../support/pattern.ts";
import { refusal, type Refuses } from "../support/refusal.ts";
import { expectScreen, screen } from "../support/screen.ts";
import { borrowed, color, monochrome, threeBoard } from "../support/settings.ts";

const formats: ImagingFormat[] = ["imaging_1024x1024x8", "imaging_512x512x24"];
const imaging = { modes: borrowed, displays: color };
const drawingOperations = operations.filter(({ kind }) => kind !== "pixels");

export function beginImaging(t: Trial): unknown {
  return t.gpr.setImagingFormat(t.hardware.imagingFormat!);
}

/** An image may need more planes than the interactive format has. */
export async function initForImages(t: Trial): Promise<number> {
  const bitmap = await ifAllowed(t, "init to accept 8 planes", () => t.gpr.init(t.mode, 1, t.hardware.visible, 7));
  await hideCursor(t);
  return bitmap;
}

function imagingOnes(t: Trial): number {
  return t.hardware.imagingFormat === "imaging_512x512x24" ? 0xffffff : 0xff;
}

async function drawWhileImaging(
  t: Trial,
  penFor: (canvas: Canvas) => Pen | Promise<Pen>,
  refuses: Refuses,
): Promise<void> {
  const pen = await penFor(await start(t));
  await draw(pen);
  await pen.prepare?.(ZERO);
  await beginImaging(t);
  await refuses(() => pen.call(ZERO));
}

function refusedWhileImaging(op: Operation): RunnableRule {
  return pairing(op, {
    id: "imaging/refused",
    statement: `${nameOf(op)} is refused in an imaging format.`,
    level: "guide",
    source: "Guide §2.3",
    about: ["setImagingFormat"],
    ...imaging,
    unsized: true,
    share: 0.2,
    body: (t, penFor) => drawWhileImaging(t, penFor, (action) => t.refuses(action)),
  });
}

export const imagingRules: RunnableRule[] = [
  rule({
    id: "imaging/format/reported",
    statement:
      "A colour display starts interactive; two boards can switch to 8-bit imaging, three to 24-bit, and both back again.",
    level: "guide",
    source: "Guide §2.1.3, §2.3.2",
    about: ["setImagingFormat", "inqImagingFormat"],
    ...imaging,
    async body(t) {
      await start(t);
      t.expect(await t.gpr.inqImagingFormat(), "interactive");
      for (const format of [t.hardware.imagingFormat!, "interactive"] as const) {
        await t.gpr.setImagingFormat(format);
        t.expect(await t.gpr.inqImagingFormat(), format);
      }
    },
  }),
  rule({
    id: "imaging/format/interactive-again",
    statement: "Back in the interactive format, drawing works again.",
    level: "guide",
    source: "Guide §2.3.2",
    about: ["setImagingFormat"],
    ...imaging,
    given: { mark: windowsIn(STAGE) },
    async body(t, { mark }) {
      const canvas = await start(t);
      await beginImaging(t);
      await t.gpr.setImagingFormat("interactive");
      await expectDrawable(t, canvas, mark, "drawing did not work as before");
    },
  }),
  rule({
    id: "imaging/format/ends-with-session",
    statement: "A session can be terminated while imaging, and the next one starts interactive.",
    level: "inferred",
    source: "Guide §2.1.3 makes interactive the default; §2.3.2 returns to it before terminating",
    about: ["setImagingFormat", "terminate", "inqImagingFormat"],
    ...imaging,
    async body(t) {
      await start(t);
      await beginImaging(t);
      await t.gpr.terminate(false);
      await start(t);
      t.expect(await t.gpr.inqImagingFormat(), "interactive");
    },
  }),
  ...refusal({
    id: "imaging/format/other-board",
    what: "The imaging format of the other colour configuration",
    level: "inferred",
    source: "set_imaging_format page (SR10.4.1) gives each its valid formats, but not what happens with another",
    status: "wrong_display_hardware",
    about: ["setImagingFormat"],
    ...imaging,
    async body(t, refuses) {
      await start(t);
      await refuses(() => t.gpr.setImagingFormat(formats.find((format) => format !== t.hardware.imagingFormat)!));
      await beginImaging(t);
    },
  }),
  ...refusal({
    id: "imaging/format/monochrome",
    what: "An imaging format on a monochrome display",
    level: "manual",
    source: "set_imaging_format page (SR10.4.1)",
    status: "wrong_display_hardware",
    about: ["setImagingFormat"],
    modes: borrowed,
    displays: monochrome,
    each: formats.map((format) => ({ format })),
    async body(t, refuses, { format }) {
      const canvas = await start(t);
      await refuses(() => t.gpr.setImagingFormat(format));
      await expectDrawable(t, canvas, whole(STAGE), "after the refusal, the bitmap does not hold what was drawn");
    },
  }),
  ...refusal({
    id: "imaging/format/not-borrowed",
    what: "An imaging format outside borrow mode",
    level: "guide",
    source: "Guide §2.3.1",
    status: "must_borrow_display",
    about: ["setImagingFormat"],
    modes: ["direct", "frame", "no_display"],
    displays: color,
    async body(t, refuses) {
      await start(t);
      await refuses(() => beginImaging(t));
      if (t.has("move")) await t.gpr.move(0, 0);
    },
  }),
  rule({
    id: "imaging/write-pixels",
    statement:
      "While imaging, write_pixels stores 8 bits a pixel on two boards and 24 on three, out to the format's far corner.",
    level: "guide",
    source: "Guide §2.1.3, §2.3, §3.3.1",
    about: ["setImagingFormat", "writePixels"],
    ...imaging,
    stage: { room: { width: 1024, height: 1024 } },
    given: (stage) => ({ window: windowsIn(stage), seed: patterns, far: fc.boolean() }),
    async body(t, { window, seed, far }) {
      const bitmap = await initForImages(t);
      await beginImaging(t);
      const side = imagingOnes(t) === 0xff ? 1024 : 512;
      const part = fitted(window, { width: side, height: side });
      const target = far ? placed(part, { x: side - part.width, y: side - part.height }) : part;
      const image = pattern(part, seed, imagingOnes(t)).movedTo(target);
      await writePicture(t, image);
      const held = await readInBands(target, (band) => t.host.pixels(bitmap, band));
      expectPicture(t, Picture.of(target, held), image, "the display does not hold the image");
    },
  }),
  rule({
    id: "imaging/bits-survive",
    statement: "An image is intact after a switch to the interactive format and back.",
    level: "inferred",
    source: "getap switches twice and does not redraw",
    about: ["setImagingFormat", "writePixels"],
    ...imaging,
    given: { seed: patterns },
    async body(t, { seed }) {
      const bitmap = await initForImages(t);
      await beginImaging(t);
      const image = pattern(STAGE, seed, imagingOnes(t));
      await t.gpr.writePixels(image.pixels, whole(STAGE));
      await t.gpr.setImagingFormat("interactive");
      await beginImaging(t);
      expectPicture(
        t,
        new Picture(STAGE, await t.host.pixels(bitmap, whole(STAGE))),
        image,
        "the display no longer holds the image",
      );
    },
  }),
  ...drawingOperations.map(refusedWhileImaging),
  rule({
    id: "imaging/drawing-status",
    statement: "Drawing in an imaging format gives illegal_when_imaging.",
    level: "inferred",
    source: "The meaning of the status in Apollo's message table",
    about: ["setImagingFormat"],
    ...imaging,
    skipsUnsupportedCases: true,
    each: oneShapeEach(drawingOperations),
    body(t, { key, shape }) {
      const op = operations.find((op) => op.key === key)!;
      t.need(op.key);
      return drawWhileImaging(
        t,
        (canvas) => op.pen(t, canvas, shape, 1),
        (action) => t.refuses(action, "illegal_when_imaging"),
      );
    },
  }),
  ...refusal({
    id: "imaging/read-pixels",
    what: "read_pixels in an imaging format",
    level: "guide",
    source: "Guide §2.3",
    status: "illegal_when_imaging",
    about: ["readPixels", "setImagingFormat"],
    ...imaging,
    async body(t, refuses) {
      await start(t);
      t.incidental(await t.gpr.readPixels(whole({ width: 2, height: 2 })));
      await beginImaging(t);
      await refuses(() => t.gpr.readPixels(whole({ width: 2, height: 2 })));
    },
  }),
  rule({
    id: "imaging/color-frame/24-bit",
    statement: "In the 24-bit format, select_color_frame shows one half of display memory or the other.",
    level: "manual",
    source: "Guide §2.3; the header (summary only) numbers the frames",
    about: ["selectColorFrame"],
    modes: borrowed,
    displays: threeBoard,
    async body(t) {
      await start(t, t.hardware.visible);
      await beginImaging(t);
      await t.gpr.setColorMap(0, range(256).map((level) => level * 0x010101));
      await t.gpr.writePixels(pattern(STAGE, 1984, 0xffffff).pixels, whole(STAGE));
      const upper = await screen(t, whole(STAGE));
      await t.gpr.selectColorFrame(1);
      t.require(!(await screen(t, whole(STAGE))).equals(upper), "the screen is the same in frame 1 as in frame 0");
      await t.gpr.selectColorFrame(0);
      await expectScreen(t, whole(STAGE), upper, "frame 0 did not come back");
    },
  }),
  rule({
    id: "imaging/color-frame/interactive",
    statement: "In an interactive format, colour frame 1 is the lower 1024 lines of display memory.",
    level: "inferred",
    source: "Header; the parameter is deduced from it",
    about: ["selectColorFrame"],
    ...imaging,
    given: { seed: patterns },
    async body(t, { seed }) {
      const { bitmap, planes } = await start(t, t.hardware.visible);
      await t.gpr.setBitmapDimensions(bitmap, t.hardware.memory, planes - 1);
      const { pixels } = pattern(STAGE, seed, 1);
      await t.gpr.writePixels(pixels, whole(STAGE));
      const shown = await screen(t, whole(STAGE));
      await t.gpr.writePixels(pixels.map((bit) => bit ^ 1), whole(STAGE));
      await t.gpr.writePixels(pixels, placed(STAGE, { x: 0, y: 1024 }));
      await t.gpr.selectColorFrame(1);
      await expectScreen(t, whole(STAGE), shown, "the screen does not show the lower half");
    },
  }),
];
