// The open questions of chapter 5 that are about text.
import { type Position, type Size, TRANSPARENT } from "../../contract/types.ts";
import { range } from "../../runner/geometry.ts";
import { refusing } from "../refusals.ts";
import { around, boundsOf, type Change, type Inner, moveAnywhere, refuse, under, unlessRefused } from "../wrapper.ts";
import { pictureAfter, type Question, question, SHEET } from "./question.ts";

/** The reference's id for the font that a new block has. */
const DEFAULT_FONT = 0;

function writeH(m: Inner): void {
  m.setTextFont(m.loadFontFile(m.fontName()));
  m.move(20, 30);
  m.text("Hb");
}

const tableOfFonts: Change = (m) => {
  let held = 0;
  return {
    ...around(m, ["loadFontFile", "replicateFont"], (call) => {
      const font = held < 4 ? call() : refuse();
      held++;
      return font;
    }),
    ...around(m, ["unloadFontFile", "terminate"], (call, _args, key) => {
      call();
      held = key === "terminate" ? 0 : held - 1;
    }),
  };
};

/** Writes the string backwards and downwards over the same rows. */
const clockwiseOnTheWayUp: Change = (m) => ({
  text(text): void {
    if (m.inqTextPath() !== "up" || m.mode === "frame") return m.text(text);
    const from = m.inqCp();
    const { start, end } = m.inqTextOffset(text);
    moveAnywhere(m, { x: from.x, y: from.y - (start.y - end) + 1 });
    m.setTextPath("down");
    try {
      m.text([...text].reverse().join(""));
    } finally {
      m.setTextPath("up");
      moveAnywhere(m, from);
    }
    under(m, { mask: 0 }, () => m.text(text));
  },
  inqTextOffset(text): { start: Position; end: number } {
    const { start, end } = m.inqTextOffset(text);
    if (m.inqTextPath() !== "up" || m.mode === "frame") return { start, end };
    return { start: { x: m.inqTextExtent(text).width - 1 - start.x, y: start.y }, end };
  },
});

/** Writes the string backwards and to the right, so that it ends where it would have started. */
const uprightOnTheWayLeft: Change = (m) => {
  const rightward = <T>(action: () => T): T => {
    m.setTextPath("right");
    try {
      return action();
    } finally {
      m.setTextPath("left");
    }
  };
  const isLeft = (): boolean => m.inqTextPath() === "left" && m.mode !== "frame";
  const backwards = (text: string): string => [...text].reverse().join("");
  const offsetsOf = (text: string): { start: Position; end: number } =>
    rightward(() => m.inqTextOffset(backwards(text)));
  return {
    text(text): void {
      if (!isLeft()) return m.text(text);
      const from = m.inqCp();
      const { start, end } = offsetsOf(text);
      moveAnywhere(m, { x: from.x - (end - start.x), y: from.y });
      rightward(() => m.text(backwards(text)));
      moveAnywhere(m, from);
      under(m, { mask: 0 }, () => m.text(text));
    },
    inqTextExtent: (text) => isLeft() ? rightward(() => m.inqTextExtent(backwards(text))) : m.inqTextExtent(text),
    inqTextOffset(text): { start: Position; end: number } {
      if (!isLeft()) return m.inqTextOffset(text);
      const { start, end } = offsetsOf(text);
      return { start: { x: end, y: start.y }, end: start.x };
    },
  };
};

export const textQuestions: Question[] = [
  question("-1 and -2 as the text value", "As for the draw value", {
    chooses: "They are plain numbers, of which the low bits count",
    change: (m) => ({ setTextValue: (value) => m.setTextValue(value & 0xffffff) }),
    probe(m) {
      m.setTextValue(TRANSPARENT);
      writeH(m);
      return m.pixels(m.initial, SHEET).some((value) => value !== 0);
    },
  }),
  question("Whether there is a default font", "The `std` stand-in, with id 0", {
    chooses: "Text is refused until a font is chosen",
    change: refusing(["text", "inqTextExtent", "inqTextOffset"], (m) => m.inqText().font === DEFAULT_FONT),
    probe: (m) => m.text("H"),
  }),
  question("How many more than four fonts can be loaded", "60", {
    chooses: "No more",
    change: tableOfFonts,
    probe: (m) => range(5).map(() => m.loadFontFile(m.fontName())).length,
  }),
  question("Whether bare font names were looked up in `/sys/dm/fonts` in 1984", "Yes, after the working directory", {
    chooses: "No",
    change: (m) => ({
      ...refusing(["loadFontFile"], (_m, [path]: [string]) => /^(f\d+x\d+|std|legend)/i.test(path))(m),
      fontName: () => `/sys/dm/fonts/${m.fontName()}`,
    }),
    probe: (m) => typeof m.loadFontFile("f7x13"),
  }),
  question("Unloading the font in use", "The default font takes over", {
    chooses: "Refused",
    change: refusing(["unloadFontFile"], (m, [font]) => font === m.inqText().font),
    probe(m) {
      writeH(m);
      m.unloadFontFile(m.inqText().font);
    },
  }),
  question("Whether `set_horizontal_spacing` adds to the old spacing, as its page says, or replaces it", "Replaces", {
    chooses: "Adds",
    change: (m) => ({
      setHorizontalSpacing: (font, spacing) => m.setHorizontalSpacing(font, m.inqHorizontalSpacing(font) + spacing),
    }),
    probe(m) {
      const font = m.replicateFont(m.loadFontFile(m.fontName()));
      m.setHorizontalSpacing(font, 1);
      const first = m.inqHorizontalSpacing(font);
      m.setHorizontalSpacing(font, 1);
      return m.inqHorizontalSpacing(font) - first;
    },
  }),
  question("Which way glyphs turn on the path `up`", "Anticlockwise", {
    chooses: "Clockwise, as on the path `down`",
    change: clockwiseOnTheWayUp,
    probe: pictureAfter((m) => {
      m.setTextPath("up");
      writeH(m);
    }),
  }),
  question("Whether the extent includes the last spacing", "Yes", {
    chooses: "No",
    change: (m) => ({
      inqTextExtent(text): Size {
        const { width, height } = m.inqTextExtent(text);
        const { font, path } = m.inqText();
        return { width: path === "right" ? width - m.inqHorizontalSpacing(font) : width, height };
      },
    }),
    probe(m) {
      m.setTextFont(m.loadFontFile(m.fontName()));
      return m.inqTextExtent("HH").width === 2 * m.inqTextExtent("H").width;
    },
  }),
  question("How glyphs stand on the path `left`", "Upside down, as the whole string is turned by a half", {
    chooses: "Upright, each to the left of the one before",
    change: uprightOnTheWayLeft,
    probe: pictureAfter((m) => {
      m.setTextPath("left");
      writeH(m);
    }),
  }),
  question("The extent of an empty string", "0 x 0", {
    chooses: "No width, and the height of a letter",
    change: (m) => ({
      inqTextExtent: (text) => text === "" ? { ...m.inqTextExtent("H"), width: 0 } : m.inqTextExtent(text),
    }),
    probe(m) {
      writeH(m);
      const { width, height } = m.inqTextExtent("");
      return { width, hasHeight: height > 0 };
    },
  }),
  question("Where text that runs off the bitmap leaves the position", "At the nearest pixel of the bitmap", {
    chooses: "Where the text began",
    change: (m) => ({
      text(text): void {
        const from = m.inqCp();
        const { start, end } = m.inqTextOffset(text);
        const reach = from.x + m.inqCoordinateOrigin().x + end - start.x;
        m.text(text);
        if (m.inqTextPath() === "right" && reach >= boundsOf(m).width && from.x < boundsOf(m).width && from.x >= 0) {
          unlessRefused(() => m.move(from.x, m.inqCp().y));
        }
      },
    }),
    probe(m) {
      writeH(m);
      m.text("HHHHHHHH");
      return m.inqCp();
    },
  }),
];
