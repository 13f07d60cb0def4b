// The open questions of chapter 2.
import { routines } from "../../contract/routines.ts";
import type { Mode, Size, Window } from "../../contract/types.ts";
import { blts } from "../../rules/blt/operations.ts";
import { operations } from "../../rules/operations.ts";
import { borrowed } from "../../rules/support/settings.ts";
import { inside, ZERO } from "../../runner/geometry.ts";
import { Picture } from "../../runner/picture.ts";
import { overlooking, refusing, unlessStatus } from "../refusals.ts";
import { afterInit, around, boundsOf, type Change, type Inner, onBitmap, under } from "../wrapper.ts";
import { DOT, newBitmap, pictureAfter, plainly, type Question, question, SHEET, starting } from "./question.ts";

const TRUE_COLOR = "imaging_512x512x24";

function isImaging(m: Inner): boolean {
  return m.inqImagingFormat() !== "interactive";
}

const neitherDrawNorRead = routines.map(({ key }) => key).filter((key) =>
  !operations.some((op) => op.key === key) &&
  !/^(init|terminate|inqConfig|readPixels|selectColorFrame|setColorMap|...ImagingFormat)$/.test(key)
);

const greyOutside: Change = (m) => {
  let isPlain = false;
  return {
    ...afterInit(m, () => isPlain = m.mode === "borrow"),
    ...around(m, ["terminate", "colorZoom", "setImagingFormat", "selectColorFrame"], (call) => {
      isPlain = false;
      return call();
    }),
    screen(window): Uint32Array {
      const shown = Picture.of(window, m.screen(window));
      if (!isPlain) return shown.pixels;
      const bitmap = boundsOf(m, m.initial);
      return shown.map((x, y, color) => inside(bitmap, x, y) ? color : color ^ 0x808080).pixels;
    },
  };
};

const framesAsBlindSources: Change = (m) =>
  around(m, blts.map(({ key }) => key), (call, [source, ...rest]) =>
    unlessStatus("illegal_for_frame", call, () => {
      const { hiPlane } = m.inqBitmapDimensions(m.inqBitmap());
      if (m.inqRasterOps().slice(0, hiPlane + 1).some((op) => op % 5 !== 0)) return call();
      return call(newBitmap(m, boundsOf(m, source as number), hiPlane), ...rest);
    }));

const invertedWhileInteractive: Change = (m) => {
  const invert = (): void =>
    onBitmap(
      m,
      m.initial,
      () => plainly(m, () => under(m, { ops: Array(8).fill(10) }, () => m.pixelBlt(m.initial, boundsOf(m), ZERO))),
    );
  return {
    setImagingFormat(format): void {
      const before = m.inqImagingFormat();
      m.setImagingFormat(format);
      if (format === before) return;
      m.setImagingFormat("interactive");
      invert();
      m.setImagingFormat(format);
    },
  };
};

export const clipsWithNoDisplay: Change = starting("no_display", (m) => m.setClippingActive(true));

export const littersWithNoDisplay: Change = starting(
  "no_display",
  (m) => m.writeWords(m.inqBitmapPointer(m.initial).pointer, 0, [0xa5c3, 0x0ff0]),
);

export const modeQuestions: Question[] = [
  question("What a direct-mode window holds at first", "What was there", {
    chooses: "All ones",
    change: starting("direct", (m) => {
      m.acquireDisplay();
      m.clear(1);
      m.releaseDisplay();
    }),
    mode: "direct",
    probe: (m) => m.readPixels(DOT),
  }),
  question("What a frame holds at first", "The window's background", {
    chooses: "All ones",
    change: starting("frame", (m) => m.clear(1)),
    mode: "frame",
    probe: (m) => m.pixels(m.initial, DOT),
  }),
  question("What a no-display bitmap holds at first", "Zeros", {
    chooses: "Arbitrary values",
    change: littersWithNoDisplay,
    mode: "no_display",
    probe: (m) => m.readPixels(DOT),
  }),
  question("What a borrowed screen shows outside the bitmap, once the windows have gone", "Zeros", {
    chooses: "A value other than 0",
    change: greyOutside,
    probe: (m) => m.screen({ ...DOT, x: 100 }),
  }),
  question("Whether clipping starts on with no display", "Off", {
    chooses: "On",
    change: clipsWithNoDisplay,
    mode: "no_display",
    probe: (m) => m.inqConstraints().active,
  }),
  question("How far beyond 1500 x 1200 a frame can go", "To 4096 x 4096; more is `dimension_too_big`", {
    chooses: "Anything larger is refused",
    change: refusing(
      ["init"],
      (_m, [mode, _unit, { width, height }]: [Mode, number, Size]) =>
        mode === "frame" && (width > 1500 || height > 1200),
    ),
    mode: "frame",
    probe: (m) => typeof m.init("frame", m.openWindow(SHEET), { width: 1501, height: 9 }, 0),
  }),
  question("A `unit` other than 1 when borrowing", "Ignored", {
    chooses: "Refused",
    change: refusing(["init"], (_m, [mode, unit]: [Mode, number]) => borrowed.includes(mode) && unit !== 1),
    probe(m) {
      m.terminate(false);
      return typeof m.init("borrow", 2, SHEET, 0);
    },
  }),
  question(
    "A `unit` that is no window's stream",
    "`bad_stream`. As a unit, each of the streams 0 to 3 means the window that exists at boot.",
    {
      chooses: "It stands for the window that exists at boot",
      change: (m) => ({
        init: (mode, unit, ...rest) =>
          unlessStatus("bad_stream", () => m.init(mode, unit, ...rest), () => m.init(mode, 1, ...rest)),
      }),
      probe(m) {
        m.terminate(false);
        return typeof m.init("direct", 99, SHEET, 0);
      },
    },
  ),
  question("A BLT from a frame under ops 0, 5, 10 and 15, which do not read the source", "Refused", {
    chooses: "Allowed, as in later releases",
    change: framesAsBlindSources,
    mode: "frame",
    probe: (m) => under(m, { ops: Array(8).fill(15) }, () => m.pixelBlt(m.initial, DOT, ZERO)),
  }),
  question("Calls that neither draw nor read, while imaging", "Allowed, since getap makes them", {
    chooses: "Refused, as the guide has it",
    change: refusing(neitherDrawNorRead, isImaging),
    probe(m) {
      m.setImagingFormat(TRUE_COLOR);
      return m.inqDrawValue();
    },
  }),
  question("The depth that `inq_bitmap_dimensions` reports while imaging", "The format's: 8 or 24 planes", {
    chooses: "That of the interactive format",
    change: (m) => ({
      inqBitmapDimensions(bitmap): { size: Size; hiPlane: number } {
        const { size, hiPlane } = m.inqBitmapDimensions(bitmap);
        return { size, hiPlane: isImaging(m) ? Math.min(hiPlane, m.planes - 1) : hiPlane };
      },
    }),
    probe(m) {
      m.setImagingFormat(TRUE_COLOR);
      return m.inqBitmapDimensions(m.initial);
    },
  }),
  question(
    "Pixels beyond 512 x 512 in the 24-bit format",
    "They are dropped, if the interactive format would have room for them",
    {
      chooses: "Refused",
      change: refusing(
        ["writePixels"],
        (m, [_pixels, { x, y }]: [unknown, Window]) => m.inqImagingFormat() === TRUE_COLOR && Math.max(x, y) >= 512,
      ),
      probe(m) {
        m.setBitmapDimensions(m.initial, { width: 600, height: 9 }, 7);
        m.setImagingFormat(TRUE_COLOR);
        m.writePixels([1], { ...DOT, x: 512 });
      },
    },
  ),
  question(
    "What an image looks like after a switch to the interactive format",
    "Parts of each pixel lie side by side, in a layout of its own",
    {
      chooses: "The same, with every bit inverted",
      change: invertedWhileInteractive,
      probe: pictureAfter((m) => m.setImagingFormat(TRUE_COLOR)),
    },
  ),
  question("`select_color_frame` outside borrow mode", "Refused", {
    chooses: "Ignored",
    change: overlooking(["selectColorFrame"], "must_borrow_display"),
    mode: "direct",
    probe: (m) => m.selectColorFrame(0),
  }),
  question("A colour frame other than 0 and 1", "Refused", {
    chooses: "Its lowest bit counts",
    change: (m) => ({ selectColorFrame: (frame) => m.selectColorFrame(frame & 1) }),
    probe: (m) => m.selectColorFrame(2),
  }),
  question("Which status comes, when a call has two errors", "In `set_raster_op`, for one, the status for the plane", {
    chooses: "The status for the op",
    change: (m) => ({ setRasterOp: (plane, op) => m.setRasterOp(op > 15 ? 0 : plane, op) }),
    probe: (m) => m.setRasterOp(9, 16),
  }),
];
