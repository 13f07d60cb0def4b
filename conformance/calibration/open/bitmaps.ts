// The open questions of chapter 3 that are about bitmaps.
import { LARGEST_BITMAP } from "../../contract/displays.ts";
import { NIL, type Size, TRANSPARENT, type Window } from "../../contract/types.ts";
import { scramble } from "../../rules/support/pattern.ts";
import { cornersOf, inside, range } from "../../runner/geometry.ts";
import { Picture } from "../../runner/picture.ts";
import { smaller } from "../../runner/granted_size.ts";
import { overlooking, refusing, unlessStatus } from "../refusals.ts";
import {
  afterInit,
  around,
  boundsOf,
  type Change,
  type Inner,
  onBitmap,
  refuse,
  under,
  unlessRefused,
} from "../wrapper.ts";
import { otherDescriptors } from "./descriptors.ts";
import { DOT, newBitmap, pictureAfter, plainly, type Question, question, SHEET } from "./question.ts";

const allocators = ["allocateBitmap", "allocateBitmapNc"];
type Request = [size: Size, hiPlane: number, block: number];

function altering(alter: (m: Inner, request: Request) => Request): Change {
  return (m) => around(m, allocators, (call, args) => call(...alter(m, args as Request)));
}

export const widerLines: Change = (m) =>
  around(m, allocators, (call, args) => {
    const [size, hiPlane, block] = args as Request;
    if (size.width < 1 || size.width > 4000) return call();
    const bitmap = call({ ...size, width: size.width + 64 }, hiPlane, block) as number;
    m.setBitmapDimensions(bitmap, size, hiPlane);
    return bitmap;
  });

export const littersUncleared: Change = (m) => ({
  allocateBitmapNc(...request): number {
    const bitmap = m.allocateBitmapNc(...request);
    const { pointer, lineWidth } = m.inqBitmapPointer(bitmap);
    const count = Math.min(2000, lineWidth * request[0].height * (request[1] + 1));
    m.writeWords(pointer, 0, range(count).map((index) => scramble(7, index, 0) & 0xffff));
    return bitmap;
  },
});

const tableOfBitmaps: Change = (m) => {
  const held = new Set<unknown>();
  return {
    ...around(m, allocators, (call) => {
      const bitmap = held.size < 64 ? call() : refuse();
      held.add(bitmap);
      return bitmap;
    }),
    ...around(m, ["deallocateBitmap", "terminate"], (call, [bitmap], key) => {
      call();
      if (key === "terminate") held.clear();
      else held.delete(bitmap);
    }),
  };
};

/** read_pixels gives 0 for what an attribute protects. */
function readingThrough(isReadable: (m: Inner) => (x: number, y: number) => number): Change {
  return (m) => ({
    readPixels(window): Uint32Array {
      const picture = Picture.of(window, m.readPixels(window));
      const planesAt = isReadable(m);
      return picture.shade(window, (x, y, value) => value & planesAt(x, y)).pixels;
    },
  });
}

const bitsOfTheDisplay: Change = (m) => {
  const cut = (value: number): number => m.inqImagingFormat() === "interactive" ? value & 2 ** m.planes - 1 : value;
  return {
    ...around(
      m,
      ["setDrawValue", "setFillValue", "setTextValue"],
      (call, [value]) =>
        (value as number) < 0 || m.inqBitmapDimensions(m.inqBitmap()).hiPlane < m.planes
          ? call()
          : call(cut(value as number)),
    ),
    writePixels: (pixels, window) =>
      m.writePixels(Array.from(pixels, (value) => m.planes < 8 ? cut(value) : value), window),
  };
};

/** The words of a resized bitmap, as if its planes had closed up. */
const closesUpPlanes: Change = (m) => {
  const heights = new Map<number, number>();
  return {
    setBitmapDimensions(bitmap, size, hiPlane): void {
      if (!heights.has(bitmap) && bitmap !== m.initial) heights.set(bitmap, boundsOf(m, bitmap).height);
      m.setBitmapDimensions(bitmap, size, hiPlane);
    },
    ...around(m, ["readWords", "writeWords"], (call, args) => {
      const [pointer, offset, rest] = args as [number, number, unknown];
      if (!heights.has(pointer)) return call();
      const { lineWidth } = m.inqBitmapPointer(pointer);
      const { height } = boundsOf(m, pointer);
      return call(
        pointer,
        offset + Math.floor(offset / lineWidth / height) * (heights.get(pointer)! - height) * lineWidth,
        rest,
      );
    }),
  };
};

export const bitmapQuestions: Question[] = [
  question("The numbers of descriptors and font ids, other than that no descriptor is 0", "They count up from 1", {
    chooses: "They count down",
    change: otherDescriptors,
    probe: (m) => m.inqBitmap(),
  }),
  question("A side above 4096", "`dimension_too_big`", {
    chooses: "It is cut down",
    change: altering((_m, [size, ...rest]) => [smaller(size, LARGEST_BITMAP), ...rest]),
    probe: (m) => boundsOf(m, newBitmap(m, { width: 5000, height: 1 })),
  }),
  question("More than 8 planes in memory", "`invalid_plane`", {
    chooses: "It is cut down",
    change: altering((_m, [size, hiPlane, block]) => [size, Math.min(hiPlane, 7), block]),
    probe: (m) => m.inqBitmapDimensions(newBitmap(m, DOT, 23)),
  }),
  question(
    "How many more than 64 bitmaps there is room for",
    "16 x 4096 x 4096 pixels a session; then `no_more_space`",
    {
      chooses: "No more",
      change: tableOfBitmaps,
      probe: (m) => range(65).map(() => newBitmap(m, DOT)).length,
    },
  ),
  question("What `allocate_bitmap_nc` leaves in a bitmap", "Zeros", {
    chooses: "Arbitrary values",
    change: littersUncleared,
    probe: (m) => m.pixels(m.allocateBitmapNc(SHEET, 0, NIL), SHEET),
  }),
  question("The line width of a memory bitmap", "The width rounded up to 32 bits", {
    chooses: "Four words more than that",
    change: widerLines,
    probe: (m) => m.inqBitmapPointer(newBitmap(m, DOT)).lineWidth,
  }),
  question("Where hidden bitmaps lie", "In squares of 224 x 224", {
    chooses: "In main memory",
    change: (m) => ({
      allocateHdmBitmap(size, hiPlane, block): number {
        m.deallocateBitmap(m.allocateHdmBitmap(size, hiPlane, block));
        return m.allocateBitmap(size, Math.min(hiPlane, m.planes - 1), block);
      },
    }),
    probe: (m) => m.inqBitmapPointer(m.allocateHdmBitmap(DOT, 0, NIL)).lineWidth,
  }),
  question("What a hidden bitmap holds at first", "What was there", {
    chooses: "All ones",
    change: (m) => ({
      allocateHdmBitmap(...request): number {
        const bitmap = m.allocateHdmBitmap(...request);
        unlessRefused(() => onBitmap(m, bitmap, () => plainly(m, () => m.clear(1))));
        return bitmap;
      },
    }),
    probe: (m) => m.pixels(m.allocateHdmBitmap(DOT, 0, m.allocateAttributeBlock()), DOT),
  }),
  question("Freeing a bitmap that `init` made", "`cant_deallocate`", {
    chooses: "It ends the session, as in later releases",
    change: (m) => ({
      deallocateBitmap: (bitmap) =>
        unlessStatus("cant_deallocate", () => m.deallocateBitmap(bitmap), () => m.terminate(false)),
    }),
    probe(m) {
      m.deallocateBitmap(m.initial);
      m.move(0, 0);
    },
  }),
  question("Freeing the current bitmap", "The screen's or the initial bitmap becomes current", {
    chooses: "Refused",
    change: refusing(["deallocateBitmap"], (m, [bitmap]) => bitmap === m.inqBitmap()),
    probe(m) {
      m.setBitmap(newBitmap(m, DOT));
      m.deallocateBitmap(m.inqBitmap());
    },
  }),
  question("Output to a bitmap with the nil block, which can be a BLT's source", "`no_attributes_defined`", {
    chooses: "It is drawn with the default attributes",
    change: altering((m, [size, hiPlane, block]) => [size, hiPlane, block || m.allocateAttributeBlock()]),
    probe: (m) => onBitmap(m, m.allocateBitmap(DOT, 0, NIL), () => m.clear(1)),
  }),
  question("`clear` with -1", "Nothing changes", {
    chooses: "All ones",
    change: (m) => ({ clear: (value) => m.clear((value | 0) === TRANSPARENT ? 0xff : value) }),
    probe: pictureAfter((m) => m.clear(TRANSPARENT)),
  }),
  question("A `read_pixels` corner outside the bitmap, with clipping on", "Refused", {
    chooses: "It reads as 0",
    change: (m) => ({
      readPixels: (window) =>
        unlessStatus(
          "source_out_of_bounds",
          () => m.readPixels(window),
          () => m.inqConstraints().active ? m.pixels(m.inqBitmap(), window) : m.readPixels(window),
        ),
    }),
    probe: (m) => under(m, { clipping: true }, () => m.readPixels({ ...DOT, x: -1 })),
  }),
  question("A `read_pixels` window that runs over the edge", "The pixels off the bitmap read as 0", {
    chooses: "Refused",
    change: refusing(["readPixels"], (m, [window]: [Window]) => {
      const [corner, , opposite] = cornersOf(window).map(({ x, y }) => inside(boundsOf(m), x, y));
      return corner && !opposite;
    }),
    probe: (m) => m.readPixels({ ...DOT, x: SHEET.width - 1, width: 2 }),
  }),
  question("Whether `read_pixels` obeys the clip window", "No", {
    chooses: "Yes",
    change: readingThrough((m) => {
      const { active, window } = m.inqConstraints();
      return (x, y) => !active || inside(window, x, y) ? ~0 : 0;
    }),
    probe(m) {
      m.clear(1);
      m.setClipWindow(DOT);
      return under(m, { clipping: true }, () => m.readPixels(SHEET));
    },
  }),
  question("Whether `read_pixels` obeys the plane mask", "No", {
    chooses: "Yes",
    change: readingThrough((m) => {
      const { planeMask } = m.inqConstraints();
      return () => planeMask;
    }),
    probe(m) {
      m.clear(3);
      return under(m, { mask: 1 }, () => m.readPixels(DOT));
    },
  }),
  question("The plane that is mapped at first", "Plane 0", {
    chooses: "The highest",
    change: (m) => afterInit(m, () => m.remapColorMemory(m.planes - 1)),
    probe: pictureAfter((m) => m.writeWords(m.inqBitmapPointer(m.initial).pointer, 0, [0xffff])),
  }),
  question("Remapping on monochrome", "`wrong_display_hardware`", {
    chooses: "Ignored",
    change: overlooking(["remapColorMemory", "remapColorMemory1"], "wrong_display_hardware"),
    display: "bw_1024x800",
    probe: (m) => m.remapColorMemory(0),
  }),
  question("How many bits of a value count, on a bitmap that is deeper than the display", "As many as the bitmap has", {
    chooses: "As many as the display has, as the pages of the setters and of `write_pixels` put it",
    change: bitsOfTheDisplay,
    display: "color_1024x1024x4",
    probe: (m) =>
      onBitmap(m, newBitmap(m, SHEET, 7), () => {
        m.writePixels([0xff], DOT);
        return m.readPixels(DOT);
      }),
  }),
  question("Where the planes of a memory bitmap start, after its height has been changed", "Where they were", {
    chooses: "They close up",
    change: closesUpPlanes,
    probe(m) {
      const bitmap = newBitmap(m, SHEET, 1);
      onBitmap(m, bitmap, () => m.clear(2));
      m.setBitmapDimensions(bitmap, { width: SHEET.width, height: 8 }, 1);
      const { pointer, lineWidth } = m.inqBitmapPointer(bitmap);
      return m.readWords(pointer, 8 * lineWidth, 1);
    },
  }),
];
