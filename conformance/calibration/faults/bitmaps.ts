// Faults of bitmaps, block transfers and files.
import type { Position, Size, Window } from "../../contract/types.ts";
import { inside, range, shifted, whole } from "../../runner/geometry.ts";
import { drawableOf } from "../honest/fills.ts";
import { unlessStatus } from "../refusals.ts";
import { around, type Change, type Inner, onBitmap, refuse, under, unlessRefused } from "../wrapper.ts";
import { type Fault, fault, nothing } from "./fault.ts";
import { misreports } from "./modes.ts";

function allocatesWith(key: string, alter: (size: Size, hiPlane: number, m: Inner) => [Size, number]): Change {
  return (m) =>
    around(m, [key], (call, [size, hiPlane, block]) => call(...alter(size as Size, hiPlane as number, m), block));
}

/** Has `action` follow each call, with what it returned. */
function then(key: string, action: (m: Inner, result: number) => unknown): Change {
  return (m) =>
    around(m, [key], (call) => {
      const result = call() as number;
      action(m, result);
      return result;
    });
}

function givesOneBitmap(key: string): Change {
  return (m) => {
    let only: unknown;
    return around(m, [key], (call) => only ??= call());
  };
}

function reverseBits(word: number): number {
  return range(16).reduce((reversed, bit) => reversed << 1 | word >> bit & 1, 0);
}

const bitsAreReversed: Change = (m) => ({
  readWords: (...args) => m.readWords(...args).map(reverseBits),
  writeWords: (pointer, offset, words) => m.writeWords(pointer, offset, words.map(reverseBits)),
});

/** The lines of bitmaps from allocate_bitmap have no spare word. */
const tightLines: Change = (m) => {
  const widths = new Map<number, number>();
  const placeOf = (pointer: number, offset: number): number => {
    const tight = widths.get(pointer);
    return tight ? Math.floor(offset / tight) * (tight + tight % 2) + offset % tight : offset;
  };
  return {
    ...around(m, ["allocateBitmap"], (call, [size]) => {
      const bitmap = call() as number;
      widths.set(m.inqBitmapPointer(bitmap).pointer, Math.ceil((size as Size).width / 16));
      return bitmap;
    }),
    inqBitmapPointer(bitmap): { pointer: number; lineWidth: number } {
      const { pointer, lineWidth } = m.inqBitmapPointer(bitmap);
      return { pointer, lineWidth: widths.get(pointer) ?? lineWidth };
    },
    readWords(pointer, offset, count): number[] {
      const first = placeOf(pointer, offset);
      const words = m.readWords(pointer, first, placeOf(pointer, offset + count - 1) - first + 1);
      return range(count).map((index) => words[placeOf(pointer, offset + index) - first]);
    },
    writeWords(pointer, offset, words): void {
      for (const [index, word] of words.entries()) m.writeWords(pointer, placeOf(pointer, offset + index), [word]);
    },
  };
};

const allocationFaults: Fault[] = [
  fault(
    "a memory bitmap is no deeper than the display",
    "bitmaps/allocate/{dimensions,largest}",
    allocatesWith("allocateBitmap", (size, hiPlane, m) => [size, Math.min(hiPlane, m.planes - 1)]),
  ),
  fault(
    "allocate_bitmap does not clear",
    "bitmaps/allocate/zeroed",
    then("allocateBitmap", (m, bitmap) => m.writeWords(bitmap, 0, [0x8000])),
  ),
  fault(
    "allocate_bitmap_nc has one plane",
    "bitmaps/allocate/uncleared",
    allocatesWith("allocateBitmapNc", (size) => [size, 0]),
  ),
  fault(
    "a new bitmap becomes current",
    "bitmaps/allocate/not-current",
    then("allocateBitmap", (m, bitmap) => m.setBitmap(bitmap)),
  ),
  fault("there is only one memory bitmap", "bitmaps/allocate/independent", givesOneBitmap("allocateBitmap")),
  fault(
    "a no-display bitmap ends at 2048",
    "bitmaps/allocate/largest-initial",
    (m) => around(m, ["init"], (call, args) => (args[2] as Size).width > 2048 ? refuse() : call()),
  ),
  fault("a hidden bitmap is the screen", "bitmaps/hidden/usable", (m) => ({ allocateHdmBitmap: () => m.initial })),
  fault(
    "a hidden bitmap ends at 223",
    "bitmaps/hidden/largest",
    allocatesWith("allocateHdmBitmap", (size, hiPlane) => size.width > 223 ? refuse() : [size, hiPlane]),
  ),
  fault("a hidden bitmap may be as large as any", "bitmaps/hidden/too-large", (m) => ({
    allocateHdmBitmap: (...request) =>
      unlessStatus("dimension_too_big", () => m.allocateHdmBitmap(...request), () => m.allocateBitmap(...request)),
  })),
  fault("hidden bitmaps are all in one place", "bitmaps/hidden/apart", givesOneBitmap("allocateHdmBitmap")),
  fault("resizing keeps the depth", "bitmaps/resize/reported", (m) => ({
    setBitmapDimensions: (bitmap, size) => m.setBitmapDimensions(bitmap, size, m.inqBitmapDimensions(bitmap).hiPlane),
  })),
  fault("resizing clears", "bitmaps/resize/keeps-pixels", (m) => ({
    setBitmapDimensions(bitmap, ...dimensions): void {
      m.setBitmapDimensions(bitmap, ...dimensions);
      unlessRefused(() => onBitmap(m, bitmap, () => m.clear(0)));
    },
  })),
];

const pixelFaults: Fault[] = [
  fault("write_pixels goes from the last pixel", "bitmaps/write-pixels/rows", (m) => ({
    writePixels: (pixels, window) => m.writePixels(Array.from(pixels).reverse(), window),
  })),
  fault("write_pixels saturates", "bitmaps/write-pixels/low-bits*", (m) => ({
    writePixels: (pixels, window) => m.writePixels(Array.from(pixels, (value) => Math.min(value >>> 0, 255)), window),
  })),
  fault(
    "read_pixels ignores the window's corner",
    "bitmaps/read-pixels/rows",
    (m) => ({ readPixels: (window) => m.readPixels(whole(window)) }),
  ),
  fault(
    "read_pixels counts in 16 bits",
    "bitmaps/read-pixels/most",
    misreports<Uint32Array>("readPixels", (pixels) => pixels.fill(0, 0x10000)),
  ),
  fault("clear always stores 0", "bitmaps/clear/{whole,background-of-window}", (m) => ({ clear: () => m.clear(0) })),
  fault(
    "clear takes -2 for all ones",
    "bitmaps/clear/background-is-zero",
    (m) => ({ clear: (value) => m.clear(value < 0 ? 255 : value) }),
  ),
  fault("the leftmost pixel is the lowest bit", [
    "bitmaps/pointer/{guide-example,memory-layout,writes-one-plane,display-write}",
    "files/bitmap/storage",
  ], bitsAreReversed),
  fault("the line width is not rounded to 32 bits", "bitmaps/pointer/even-line-width", tightLines),
  fault(
    "plane 0 is always the one mapped",
    "bitmaps/pointer/display-plane",
    (m) => ({ remapColorMemory: () => m.remapColorMemory(0) }),
  ),
  fault(
    "remap_color_memory_1 maps the upper half",
    "bitmaps/pointer/lower-half",
    (m) => ({ remapColorMemory1: m.remapColorMemory }),
  ),
  fault(
    "the bit offset counts from the other end",
    "bitmaps/pointer/{no,window}-bit-offset",
    misreports<number>("inqBmBitOffset", (offset) => 15 - offset),
  ),
];

const blts = ["pixelBlt", "bitBlt", "additiveBlt"];

interface Transfer {
  source: number;
  window: Window;
  to: Position;
}

/** Changes all three BLTs. `blt` makes the call with some of its arguments replaced. */
function everyBlt(act: (m: Inner, given: Transfer, blt: (changes?: Partial<Transfer>) => void) => unknown): Change {
  return (m) =>
    around(m, blts, (call, args, key) => {
      const at = key === "pixelBlt" ? 2 : 3;
      const given = { source: args[0], window: args[1], to: args[at] } as Transfer;
      act(m, given, (changes) => {
        const { source, window, to } = { ...given, ...changes };
        call(...args.with(0, source).with(1, window).with(at, to));
      });
    });
}

const bltFaults: Fault[] = [
  fault(
    "a BLT drops its last row",
    "blt/from-memory/*",
    everyBlt((_m, { window }, blt) => blt({ window: { ...window, height: window.height - 1 } })),
  ),
  fault(
    "a BLT always goes to the screen",
    "blt/to-memory/*",
    everyBlt((m, _given, blt) => onBitmap(m, m.initial, blt)),
  ),
  fault(
    "a BLT needs equal depths",
    ["blt/other-depth/*", "blt/shallower-source"],
    everyBlt((m, { source }, blt) =>
      m.inqBitmapDimensions(source).hiPlane === m.inqBitmapDimensions(m.inqBitmap()).hiPlane ? blt() : refuse()
    ),
  ),
  fault(
    "a BLT always goes from the top down",
    "blt/overlap/*",
    everyBlt((_m, { window, to }, blt) => {
      for (const row of range(window.height)) {
        blt({ window: { ...window, y: window.y + row, height: 1 }, to: { x: to.x, y: to.y + row } });
      }
    }),
  ),
  fault(
    "a BLT ignores its source's origin",
    "blt/source-origin/*",
    everyBlt((m, { source, window }, blt) => {
      const { x, y } = onBitmap(m, source, m.inqCoordinateOrigin);
      blt({ window: shifted(window, { x: -x, y: -y }) });
    }),
  ),
  fault(
    "a BLT obeys its source's plane mask",
    "blt/source-limits-ignored/*",
    everyBlt((m, { source }, blt) =>
      under(m, { mask: m.inqConstraints().planeMask & onBitmap(m, source, m.inqConstraints).planeMask }, blt)
    ),
  ),
  fault(
    "a BLT over the edge is refused",
    "blt/trimmed/*",
    everyBlt((m, { window, to }, blt) =>
      m.inqConstraints().active || inside(drawableOf(m), to.x + window.width - 1, to.y + window.height - 1)
        ? blt()
        : refuse()
    ),
  ),
  fault(
    "a BLT is pushed back onto the bitmap",
    "blt/clipped-destination/*",
    everyBlt((_m, { to }, blt) => blt({ to: { x: Math.max(0, to.x), y: Math.max(0, to.y) } })),
  ),
  fault(
    "a BLT's source needs an attribute block",
    "blt/source-without-block",
    everyBlt((m, { source }, blt) => m.attributeBlock(source) === 0 ? refuse() : blt()),
  ),
  fault(
    "a frame keeps a copy of a BLT's source",
    "blt/frame-repeats",
    everyBlt((m, { source }, blt) => {
      const { size, hiPlane } = m.inqBitmapDimensions(source);
      const copy = m.allocateBitmap(size, hiPlane, m.allocateAttributeBlock());
      onBitmap(m, copy, () => m.writePixels(m.pixels(source, whole(size)), whole(size)));
      blt({ source: copy });
    }),
  ),
];

const fileFaults: Fault[] = [
  fault(
    "a file's bitmap cannot be the source of a BLT",
    "files/bitmap/ordinary",
    everyBlt((m, { source }, blt) => source === m.initial ? blt() : refuse()),
  ),
  fault(
    "a bitmap file is blank when it is opened again",
    "files/bitmap/{outlasts-session,write-changes,update-changes}",
    (m) => ({
      openBitmapFile(...args): ReturnType<Inner["openBitmapFile"]> {
        const opened = m.openBitmapFile(
          args[0] === "readonly" ? "write" : args[0],
          args[1],
          args[2],
          args[3],
          args[4],
          args[5],
        );
        unlessRefused(() => onBitmap(m, opened.bitmap, () => m.clear(0)));
        return opened;
      },
    }),
  ),
  fault("open_bitmap_file gives back the size that was passed", "files/bitmap/described", (m) => ({
    openBitmapFile: (...args) => ({ ...m.openBitmapFile(...args), size: args[3] }),
  })),
  fault(
    "`created` is always true",
    "files/bitmap/created",
    misreports<object>("openBitmapFile", (opened) => ({ ...opened, created: true })),
  ),
  fault(
    "update needs a file that exists",
    "files/bitmap/update-makes",
    (m) => around(m, ["openBitmapFile"], (call, args) => call(...args[0] === "update" ? args.with(0, "write") : args)),
  ),
  fault("there is only one temporary file", "files/bitmap/temporary", givesOneBitmap("openBitmapFile")),
  fault(
    "a file's bitmap ends at 2048",
    "files/bitmap/longest-side",
    (m) => around(m, ["openBitmapFile"], (call, args) => (args[3] as Size).height > 2048 ? refuse() : call()),
  ),
  fault(
    "ones are always black",
    "files/gmf/round-trip",
    (m) => around(m, ["copyPlane"], (call, args) => call(...args.with(1, true))),
  ),
  fault(
    "copy_subplane ignores its offsets",
    "files/gmf/subplane",
    (m) => around(m, ["copySubplane"], (call, args) => call(...args.with(6, 0).with(7, 0))),
  ),
  fault(
    "append overwrites",
    "files/gmf/append-and-overwrite",
    (m) => ({ open: (path, access) => m.open(path, access === "read" ? access : "overwrite") }),
  ),
  fault("a closed map file stays open", "files/gmf/not-writable/refused", () => ({ close: nothing })),
];

export const bitmapFaults: Fault[] = [...allocationFaults, ...pixelFaults, ...bltFaults, ...fileFaults];
