// The open questions of chapter 5 that are about fills.
import { NIL, type Position, TRANSPARENT, type Window } from "../../contract/types.ts";
import { fillOperations } from "../../rules/fills/operations.ts";
import { TILE } from "../../rules/fills/tiles.ts";
import { cornersOf, minus, whole, ZERO } from "../../runner/geometry.ts";
import { Picture } from "../../runner/picture.ts";
import { refusing } from "../refusals.ts";
import { around, type Change, type Inner, onBitmap, refuse, under, unlessRefused } from "../wrapper.ts";
import { leavesBitmap } from "./drawing.ts";
import { DOT, newBitmap, pictureAfter, type Question, question, SHEET, type Variant } from "./question.ts";

const fillKeys = fillOperations.map(({ key }) => key);

/** Fills with the tile moved by so much. */
export function shiftedTile(shiftOf: (m: Inner, args: unknown[], key: string) => Position): Change {
  return (m) =>
    around(m, fillKeys, (call, args, key) => {
      const { pattern } = m.inqFillPattern();
      const by = pattern === NIL ? ZERO : shiftOf(m, args, key);
      if (by.x === 0 && by.y === 0) return call();
      const tile = new Picture(TILE, m.pixels(pattern, whole(TILE)));
      const moved = newBitmap(m, TILE, m.inqBitmapDimensions(pattern).hiPlane);
      const { pixels } = tile.map((x, y) => tile.at(x - by.x & 31, y - by.y & 31));
      onBitmap(m, moved, () => m.writePixels(pixels, whole(TILE)));
      m.setFillPattern(moved, 1);
      try {
        return call();
      } finally {
        m.setFillPattern(pattern, 1);
      }
    });
}

/** Sets a tile with one pixel, and gives its bitmap. */
function setDottedTile(m: Inner): number {
  const tile = newBitmap(m, TILE);
  onBitmap(m, tile, () => m.rectangle(DOT));
  m.setFillPattern(tile, 1);
  return tile;
}

function refusingInPolygon(key: string): Change {
  return (m) => {
    let isOpen = false;
    return around(m, [key, "startPgon", "closeFillPgon", "closeReturnPgon", "terminate"], (call, _args, called) => {
      if (called === key) return isOpen ? refuse() : call();
      const result = call();
      isOpen = called === "startPgon";
      return result;
    });
  };
}

function triangleAcross(interruption: (m: Inner) => unknown): Variant["probe"] {
  return pictureAfter((m) => {
    m.startPgon(2, 2);
    interruption(m);
    m.pgonPolyline([{ x: 20, y: 2 }, { x: 2, y: 20 }]);
    m.closeFillPgon();
  });
}

const AREA = { x: 0, y: 0, width: 40, height: 40 };

export const fillQuestions: Question[] = [
  question("A fill other than a polygon that runs over the edge, with clipping off", "Trimmed", {
    chooses: "A rectangle is refused",
    change: refusing(["rectangle"], (m, [window]: [Window]) => leavesBitmap(m, cornersOf(window))),
    probe: (m) => m.rectangle({ ...AREA, x: 40 }),
  }),
  question("-1 and -2 as the fill value", "As for the draw value", {
    chooses: "They are plain numbers, of which the low bits count",
    change: (m) => ({ setFillValue: (value) => m.setFillValue(value & 0xffffff) }),
    probe: pictureAfter((m) => under(m, { fillValue: TRANSPARENT }, () => m.rectangle(DOT))),
  }),
  question("Whether a tile is copied when it is set", "Yes", {
    chooses: "No",
    change: (m) =>
      around(m, fillKeys, (call) => {
        unlessRefused(() => m.setFillPattern(m.inqFillPattern().pattern, 1));
        return call();
      }),
    probe: pictureAfter((m) => {
      onBitmap(m, setDottedTile(m), () => m.clear(1));
      m.rectangle(AREA);
    }),
  }),
  question("Whether the origin shifts the tile", "No", {
    chooses: "Yes",
    change: shiftedTile((m) => m.inqCoordinateOrigin()),
    probe: pictureAfter((m) => {
      setDottedTile(m);
      under(m, { origin: { x: 1, y: 1 } }, () => m.rectangle(AREA));
    }),
  }),
  question("Whether a window's place on the screen shifts the tile", "No", {
    chooses: "Yes",
    change: shiftedTile((m) =>
      m.mode === "direct" && m.inqBitmap() === m.initial ? minus(ZERO, m.windowBounds(1)) : ZERO
    ),
    mode: "direct",
    probe: pictureAfter((m) => {
      m.clear(0);
      setDottedTile(m);
      m.rectangle(AREA);
    }),
  }),
  question("A new origin while a polygon is open", "Each point takes the origin of the time when it is given", {
    chooses: "Refused",
    change: refusingInPolygon("setCoordinateOrigin"),
    probe: triangleAcross((m) => m.setCoordinateOrigin({ x: 5, y: 5 })),
  }),
  question("`set_bitmap` while a polygon is open", "The polygon is filled on the bitmap that is current at its close", {
    chooses: "Refused",
    change: refusingInPolygon("setBitmap"),
    probe: triangleAcross((m) => m.setBitmap(newBitmap(m, SHEET))),
  }),
];
