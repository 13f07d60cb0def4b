// What is special to the 24-bit format.
import { placed, range, whole } from "../../runner/geometry.ts";
import { expectPicture, Picture } from "../../runner/picture.ts";
import { rule, type RunnableRule } from "../../runner/rule.ts";
import type { Trial } from "../../runner/trial.ts";
import { patterns, STAGE } from "../support/arbitraries.ts";
import { ifAllowed } from "../support/canvas.ts";
import { pattern } from "../support/pattern.ts";
import { BLACK, screenChanges, WHITE } from "../support/screen.ts";
import { borrowed, threeBoard } from "../support/settings.ts";
import { beginImaging, initForImages } from "./imaging.ts";

const trueColor = { modes: borrowed, displays: threeBoard };
const SIDE = 512;

interface Shown {
  bitmap: number;
  image: Picture;
}

/** Starts a session in the 24-bit format, with an image at the top left. */
async function showImage(t: Trial, seed: number): Promise<Shown> {
  const bitmap = await initForImages(t);
  await beginImaging(t);
  const image = pattern(STAGE, seed, 0xffffff);
  await t.gpr.writePixels(image.pixels, whole(STAGE));
  return { bitmap, image };
}

async function expectIntact(t: Trial, { bitmap, image }: Shown, complaint: string): Promise<void> {
  expectPicture(t, new Picture(STAGE, await t.host.pixels(bitmap, whole(STAGE))), image, complaint);
}

export const trueColorRules: RunnableRule[] = [
  rule({
    id: "imaging/24-bit/dimensions",
    statement: "A bitmap of the whole screen is 512 x 512 in the 24-bit format, and has its first size again after it.",
    level: "guide",
    source: "Guide §3.3.1, §2.3.2; the inquiry may be refused while imaging",
    about: ["setImagingFormat", "inqBitmapDimensions"],
    ...trueColor,
    async body(t) {
      const bitmap = await initForImages(t);
      await beginImaging(t);
      const { size, hiPlane } = await ifAllowed(
        t,
        "inq_bitmap_dimensions while imaging",
        () => t.gpr.inqBitmapDimensions(bitmap),
      );
      t.expect(size, { width: SIDE, height: SIDE }, "the size while imaging");
      t.require(hiPlane < 24, `the bitmap has ${hiPlane + 1} planes`);
      await t.gpr.setImagingFormat("interactive");
      t.expect(await t.gpr.inqBitmapDimensions(bitmap), { size: t.hardware.visible, hiPlane: 7 });
    },
  }),
  rule({
    id: "imaging/24-bit/beyond-the-edge",
    statement: "In the 24-bit format, pixels written beyond 512 x 512 are refused or dropped, and do not wrap round.",
    level: "inferred",
    source: "Guide §3.3.1 gives the size, but not what happens outside it",
    about: ["writePixels", "setImagingFormat"],
    ...trueColor,
    each: [{ x: SIDE, y: 0 }, { x: 0, y: SIDE }, { x: SIDE, y: SIDE }],
    async body(t, corner) {
      const shown = await showImage(t, 1984);
      const complement = shown.image.map((_x, _y, value) => value ^ 0xffffff);
      await t.succeeds(() => t.gpr.writePixels(complement.pixels, placed(STAGE, corner)));
      await expectIntact(t, shown, "the pixels landed on the image");
    },
  }),
  rule({
    id: "imaging/24-bit/color-map",
    statement: "In the 24-bit format, set_color_map is accepted.",
    level: "guide",
    source: "Guide §2.3, §2.3.2",
    about: ["setColorMap", "setImagingFormat"],
    ...trueColor,
    async body(t) {
      await initForImages(t);
      await beginImaging(t);
      await t.accepts(() => t.gpr.setColorMap(0, [BLACK, WHITE]));
    },
  }),
  rule({
    id: "imaging/24-bit/color-map-shown",
    statement: "In the 24-bit format, the map's 256 entries govern the look of the image.",
    level: "inferred",
    source: "Guide §2.3 lets the map be changed; getap sets 256 entries",
    about: ["setColorMap", "setImagingFormat"],
    ...trueColor,
    given: { seed: patterns },
    async body(t, { seed }) {
      await showImage(t, seed);
      // How 24 bits look up the map makes no difference to a map of one colour.
      const setAll = (color: number): unknown => t.gpr.setColorMap(0, range(256).map(() => color));
      await setAll(BLACK);
      const changes = await screenChanges(t, whole(STAGE), () => setAll(WHITE));
      expectPicture(t, changes, changes.map(() => 1), "pixels look the same under a black map and a white one");
    },
  }),
  rule({
    id: "imaging/24-bit/color-frames",
    statement: "In the 24-bit format, select_color_frame accepts both frames, and the image stays in memory.",
    level: "manual",
    source: "Guide §2.3; the header (summary only) numbers the frames",
    about: ["selectColorFrame", "setImagingFormat"],
    ...trueColor,
    async body(t) {
      const shown = await showImage(t, 1984);
      for (const frame of [1, 0]) await t.accepts(() => t.gpr.selectColorFrame(frame));
      if (t.has("host.pixels")) await expectIntact(t, shown, "select_color_frame changed the image");
    },
  }),
];
