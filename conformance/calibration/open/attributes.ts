// The open questions of chapter 3 that are about attributes.
import { NIL, type Window } from "../../contract/types.ts";
import { cornersOf, inside, shifted, whole } from "../../runner/geometry.ts";
import { refusing } from "../refusals.ts";
import {
  afterInit,
  boundsOf,
  type Change,
  type Inner,
  moveAnywhere,
  onBitmap,
  under,
  unlessRefused,
} from "../wrapper.ts";
import { DOT, newBitmap, pictureAfter, type Question, question, SHEET } from "./question.ts";

export const onePosition: Change = (m) => ({
  setBitmap(bitmap): void {
    const position = unlessRefused(m.inqCp);
    m.setBitmap(bitmap);
    if (position) moveAnywhere(m, position);
  },
});

export const refusesLargeClip: Change = refusing(["setClipWindow"], (m, [window]: [Window]) => {
  const [corner, , opposite] = cornersOf(window).map(({ x, y }) => inside(boundsOf(m), x, y));
  return corner && !opposite && m.mode !== "frame";
});

export const originMovesReading: Change = (m) => ({
  readPixels: (window) => m.readPixels(shifted(window, m.inqCoordinateOrigin())),
});

export const originMovesWriting: Change = (m) => ({
  writePixels: (pixels, window) => m.writePixels(pixels, shifted(window, m.inqCoordinateOrigin())),
});

const firstBitmapsClip: Change = (m) => {
  const used = new Set<number>();
  return {
    allocateAttributeBlock(): number {
      const block = m.allocateAttributeBlock();
      used.delete(block);
      return block;
    },
    ...afterInit(m, () => used.add(m.attributeBlock(m.initial))),
    setAttributeBlock(block): void {
      m.setAttributeBlock(block);
      used.add(block);
    },
    allocateBitmap(size, hiPlane, block): number {
      const bitmap = m.allocateBitmap(size, hiPlane, block);
      if (block !== NIL && !used.has(block)) onBitmap(m, bitmap, () => m.setClipWindow(whole(size)));
      used.add(block);
      return bitmap;
    },
  };
};

const STEP = { x: 2, y: 1 };

export const attributeQuestions: Question[] = [
  question("The default clip window of a block that serves several sizes", "The whole of whichever bitmap is current", {
    chooses: "The whole of its first bitmap",
    change: firstBitmapsClip,
    probe(m) {
      const block = m.attributeBlock(newBitmap(m, DOT));
      return onBitmap(m, m.allocateBitmap(SHEET, 0, block), m.inqConstraints);
    },
  }),
  question("The plane mask's bits above the depth", "Kept, and set at first", {
    chooses: "Reported as 0",
    change: (m) => ({
      inqConstraints(): ReturnType<Inner["inqConstraints"]> {
        const constraints = m.inqConstraints();
        const { hiPlane } = m.inqBitmapDimensions(m.inqBitmap());
        return { ...constraints, planeMask: constraints.planeMask & (2 << hiPlane) - 1 };
      },
    }),
    probe: (m) => m.inqConstraints().planeMask,
  }),
  question("Freeing a block that is in use", "It goes on working", {
    chooses: "Refused",
    change: refusing(["deallocateAttributeBlock"], (m, [block]) => block === m.attributeBlock(m.inqBitmap())),
    probe: (m) => m.deallocateAttributeBlock(m.attributeBlock(m.initial)),
  }),
  question("Whether a clip window that runs over the edge is trimmed or refused", "Trimmed", {
    chooses: "Refused",
    change: refusesLargeClip,
    probe: (m) => m.setClipWindow(shifted(SHEET, STEP)),
  }),
  question("Whether the origin moves the clip window", "No", {
    chooses: "Yes",
    change: (m) => ({ setClipWindow: (window) => m.setClipWindow(shifted(window, m.inqCoordinateOrigin())) }),
    probe(m) {
      under(m, { origin: STEP }, () => m.setClipWindow(DOT));
      return m.inqConstraints().window;
    },
  }),
  question("Whether the origin moves `read_pixels`", "No", {
    chooses: "Yes",
    change: originMovesReading,
    probe(m) {
      m.rectangle(DOT);
      return under(m, { origin: STEP }, () => m.readPixels(DOT));
    },
  }),
  question("Whether the origin moves `write_pixels`", "No", {
    chooses: "Yes",
    change: originMovesWriting,
    probe: pictureAfter((m) => under(m, { origin: STEP }, () => m.writePixels([1], DOT))),
  }),
  question("What the current position belongs to", "Each bitmap has its own", {
    chooses: "The session has one for all bitmaps",
    change: onePosition,
    probe(m) {
      m.move(5, 5);
      return onBitmap(m, newBitmap(m, SHEET), m.inqCp);
    },
  }),
  question("`inq_line_pattern` before any pattern is set", "A repeat and a length of 0", {
    chooses: "Refused",
    change: refusing(["inqLinePattern"], (m) => m.inqLinePattern().length === 0),
    probe: (m) => m.inqLinePattern(),
  }),
];
