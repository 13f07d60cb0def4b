// The open questions of chapter 7 that are about the cursor.
import { hardware } from "../../contract/displays.ts";
import { NIL, type Position } from "../../contract/types.ts";
import { borrowed } from "../../rules/support/settings.ts";
import { clamp } from "../../runner/choices.ts";
import { intersection, isEmpty, minus, plus, ZERO } from "../../runner/geometry.ts";
import { Picture } from "../../runner/picture.ts";
import { overlooking } from "../refusals.ts";
import { afterInit, around, boundsOf, type Change, type Inner, onBitmap, unlessRefused } from "../wrapper.ts";
import { DOT, newBitmap, pictureAfter, plainly, type Question, question, SHEET } from "./question.ts";

type Cursor = ReturnType<Inner["inqCursor"]>;
const FIRST_PATTERN = new Picture({ width: 7, height: 13 }).map(() => 1);

function patternOf(m: Inner, { pattern }: Cursor): Picture {
  if (pattern === NIL) return FIRST_PATTERN;
  return Picture.of(boundsOf(m, pattern), m.pixels(pattern, boundsOf(m, pattern)));
}

function cornerOfBitmap(m: Inner): Position {
  return m.mode === "direct" ? m.windowBounds(1) : ZERO;
}

/** The pattern at its place on the screen, where the edge has stopped it. */
function placedPattern(m: Inner, cursor: Cursor): Picture {
  const pattern = patternOf(m, cursor);
  const { visible } = hardware[m.display];
  const { x, y } = plus(cornerOfBitmap(m), minus(cursor.position, cursor.origin));
  return pattern.movedTo({
    x: clamp(x, 0, visible.width - pattern.width),
    y: clamp(y, 0, visible.height - pattern.height),
  });
}

function shownPattern(m: Inner): Picture | undefined {
  return unlessRefused(() => m.inqCursor().active ? placedPattern(m, m.inqCursor()) : undefined);
}

/** Shows the pattern's pixels that have this bit in the colour of another value. */
function recoloured(bit: number, valueOf: (m: Inner) => number): Change {
  return (m) => ({
    screen(window): Uint32Array {
      const shown = Picture.of(window, m.screen(window));
      const pattern = shownPattern(m);
      if (!pattern) return shown.pixels;
      const [color] = m.inqColorMap(valueOf(m), 1);
      return shown.shade(pattern, (x, y, old) => pattern.at(x, y) === bit ? color : old).pixels;
    },
  });
}

export const startsActive: Change = (m) => afterInit(m, () => m.setCursorActive(true));

const activeInFrames: Change = (m) => ({
  inqCursor: () => ({ ...m.inqCursor(), ...m.mode === "frame" && { active: true } }),
  screen(window): Uint32Array {
    const shown = Picture.of(window, m.screen(window));
    const cursor = m.mode === "frame" ? unlessRefused(m.inqCursor) : undefined;
    return (cursor ? shown.fill(FIRST_PATTERN.movedTo(plus(m.windowBounds(1), cursor.position)), 0xff8000) : shown)
      .pixels;
  },
});

/** As a cursor does that saves the pixels under it, and puts them back when it is hidden. */
const restoresWhatWasUnder: Change = (m) => {
  let saved: Picture | undefined;
  return around(m, [
    "setCursorActive",
    "setCursorPosition",
    "setCursorOrigin",
    "setCursorPattern",
    "movePointer",
    "terminate",
  ], (call) => {
    const picture = saved;
    if (picture) {
      unlessRefused(() => onBitmap(m, m.initial, () => plainly(m, () => m.writePixels(picture.pixels, picture))));
    }
    call();
    const pattern = borrowed.includes(m.mode!) ? shownPattern(m) : undefined;
    const covered = pattern && intersection(pattern, boundsOf(m, m.initial));
    saved = covered && !isEmpty(covered) ? Picture.of(covered, m.pixels(m.initial, covered)) : undefined;
  });
};

const seenByReading: Change = (m) => ({
  ...startsActive(m),
  readPixels(window): Uint32Array {
    const read = Picture.of(window, m.readPixels(window));
    const onScreen = m.inqBitmap() === m.initial ? shownPattern(m) : undefined;
    const pattern = onScreen?.movedTo(minus(onScreen, cornerOfBitmap(m)));
    return pattern ? read.shade(pattern, (x, y, old) => pattern.at(x, y) || old).pixels : read.pixels;
  },
});

const reportsCopy: Change = (m) => ({
  setCursorPattern(pattern): void {
    m.setCursorPattern(pattern);
    const bounds = boundsOf(m, pattern);
    const copy = newBitmap(m, bounds);
    onBitmap(m, copy, () => m.writePixels(m.pixels(pattern, bounds), bounds));
    m.setCursorPattern(copy);
  },
});

/** Shows a cursor of 2 x 1 whose left pixel is set, over the value 2. Gives its bitmap. */
function showCursor(m: Inner): number {
  const pattern = newBitmap(m, { width: 2, height: 1 });
  onBitmap(m, pattern, () => m.rectangle(DOT));
  m.clear(2);
  m.setCursorPattern(pattern);
  m.setCursorActive(true);
  return pattern;
}

function screenWithCursor(m: Inner): Uint32Array {
  showCursor(m);
  return m.screen(SHEET);
}

export const cursorQuestions: Question[] = [
  question("Whether the cursor starts active", "No", {
    chooses: "Yes",
    change: startsActive,
    probe: (m) => m.inqCursor().active,
  }),
  question("The cursor's first origin", "(0, 0), the top left of its first pattern, a block of 7 x 13", {
    chooses: "At the foot of that block",
    change: (m) => afterInit(m, () => m.setCursorOrigin({ x: 0, y: 12 })),
    probe: (m) => m.inqCursor().origin,
  }),
  question("Whether a new pattern keeps the origin", "Yes", {
    chooses: "It goes to (0, 0)",
    change: (m) => ({
      setCursorPattern(pattern): void {
        m.setCursorPattern(pattern);
        m.setCursorOrigin(ZERO);
      },
    }),
    probe(m) {
      m.setCursorOrigin({ x: 1, y: 0 });
      showCursor(m);
      return m.inqCursor().origin;
    },
  }),
  question("Which value other than 0 the cursor has", "1", {
    chooses: "All ones",
    change: recoloured(1, (m) => 2 ** m.planes - 1),
    probe: screenWithCursor,
  }),
  question("The pattern's 0 bits", "Transparent", {
    chooses: "They show as 0, as the op 3 suggests",
    change: recoloured(0, () => 0),
    probe: screenWithCursor,
  }),
  question("Whether the pattern is copied when it is set", "Yes", {
    chooses: "No",
    change: (m) => ({
      screen(window): Uint32Array {
        unlessRefused(() => m.setCursorPattern(m.inqCursor().pattern));
        return m.screen(window);
      },
    }),
    probe(m) {
      onBitmap(m, showCursor(m), () => m.clear(1));
      return m.screen(SHEET);
    },
  }),
  question("Whether `read_pixels` sees an active cursor", "No", {
    chooses: "Yes, even from the start",
    change: seenByReading,
    probe(m) {
      showCursor(m);
      return m.readPixels(DOT);
    },
  }),
  question("Whether `inq_cursor` reports the pattern's own descriptor or a copy's", "Its own", {
    chooses: "A copy's",
    change: reportsCopy,
    probe: (m) => showCursor(m) === m.inqCursor().pattern,
  }),
  question("Changing the cursor in a frame, other than its position", "`illegal_for_frame`", {
    chooses: "Ignored",
    change: overlooking(["setCursorActive", "setCursorOrigin", "setCursorPattern"], "illegal_for_frame"),
    mode: "frame",
    probe: (m) => m.setCursorActive(true),
  }),
  question("What `inq_cursor` reports after a stop at the edge", "The position that was asked for", {
    chooses: "Where it stopped",
    change: (m) => ({
      inqCursor(): Cursor {
        const cursor = m.inqCursor();
        if (!borrowed.includes(m.mode!)) return cursor;
        return { ...cursor, position: plus(placedPattern(m, cursor), cursor.origin) };
      },
    }),
    probe(m) {
      m.setCursorPosition({ x: 1023, y: 9 });
      return m.inqCursor().position;
    },
  }),
  question("Whether the cursor stops at the edge of a frame", "No; it is not drawn in a frame at all", {
    chooses: "`inq_cursor` has it stop at the frame's edge",
    change: (m) => ({
      inqCursor(): Cursor {
        const cursor = m.inqCursor();
        if (m.mode !== "frame") return cursor;
        const { width, height } = boundsOf(m, m.initial);
        const { x, y } = cursor.position;
        return { ...cursor, position: { x: Math.min(x, width - 1), y: Math.min(y, height - 1) } };
      },
    }),
    mode: "frame",
    probe(m) {
      m.setCursorPosition({ x: 999, y: 9 });
      return m.inqCursor().position;
    },
  }),
  question("Whether the cursor starts active in a frame", "No", {
    chooses: "Yes, and it cannot be hidden",
    change: activeInFrames,
    mode: "frame",
    probe: (m) => m.inqCursor().active,
  }),
  question("What becomes of drawing under an active cursor", "It is kept", {
    chooses: "It is lost when the cursor moves or is hidden",
    change: restoresWhatWasUnder,
    probe: pictureAfter((m) => {
      m.setCursorPosition({ x: 20, y: 20 });
      m.setCursorActive(true);
      m.rectangle(SHEET);
      m.setCursorActive(false);
    }),
  }),
];
