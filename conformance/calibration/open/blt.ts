// The open questions of chapter 6.
import type { Window } from "../../contract/types.ts";
import { blts } from "../../rules/blt/operations.ts";
import { inside, isEmpty, plus, ZERO } from "../../runner/geometry.ts";
import { refusing } from "../refusals.ts";
import { boundsOf, type Change, onBitmap, under } from "../wrapper.ts";
import { DOT, newBitmap, pictureAfter, type Question, question, SHEET } from "./question.ts";

const bltKeys = blts.map(({ key }) => key);
type Source = [bitmap: number, window: Window];

export const keepsUpperPlanes: Change = (m) => ({
  pixelBlt(source, window, destination): void {
    const mask = m.inqConstraints().planeMask & (2 << m.inqBitmapDimensions(source).hiPlane) - 1;
    under(m, { mask }, () => m.pixelBlt(source, window, destination));
  },
});

export const bltQuestions: Question[] = [
  question("The planes that a shallower source of `pixel_blt` lacks", "They count as zeros", {
    chooses: "They are left alone",
    change: keepsUpperPlanes,
    probe: pictureAfter((m) => {
      m.clear(6);
      m.pixelBlt(newBitmap(m, DOT), DOT, ZERO);
    }),
  }),
  question("A source corner outside its bitmap, with clipping on", "Trimmed", {
    chooses: "Refused",
    change: refusing(bltKeys, (m, [bitmap, window]: Source) => {
      const { x, y } = plus(window, onBitmap(m, bitmap, m.inqCoordinateOrigin));
      return m.inqConstraints().active && !inside(boundsOf(m, bitmap), x, y);
    }),
    probe: (m) => under(m, { clipping: true }, () => m.pixelBlt(m.initial, { ...SHEET, x: -1 }, ZERO)),
  }),
  question("A size of 0 or less", "Nothing is copied", {
    chooses: "Refused",
    change: refusing(bltKeys, (_m, [_bitmap, window]: Source) => isEmpty(window)),
    probe: (m) => m.pixelBlt(m.initial, { ...DOT, width: 0 }, ZERO),
  }),
];
