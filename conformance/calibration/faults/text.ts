import { NIL, type Position, type Size } from "../../contract/types.ts";
import { minus, placed } from "../../runner/geometry.ts";
import { afterInit, around, boundsOf, type Change, moveAnywhere, refuse, under } from "../wrapper.ts";
import { stores } from "./drawing.ts";
import { type Fault, fault, nothing } from "./fault.ts";
import { misreports } from "./modes.ts";

/** Writes lower down, and leaves the position where it should be. */
function lowerBy(rows: number): Change {
  return (m) => ({
    text(text): void {
      if (m.inqTextPath() !== "right") return m.text(text);
      const { x, y } = m.inqCp();
      moveAnywhere(m, { x, y: y + rows });
      m.text(text);
      moveAnywhere(m, { x: m.inqCp().x, y });
    },
    inqTextOffset(text): { start: Position; end: number } {
      const { start, end } = m.inqTextOffset(text);
      return { start: { x: start.x, y: start.y - (m.inqTextPath() === "right" ? rows : 0) }, end };
    },
  });
}

function writes(alter: (text: string) => string): Change {
  return (m) => ({ text: (text) => m.text(alter(text)) });
}

export const textFaults: Fault[] = [
  fault("the text value has four bits", "text/values/stored", stores("setTextValue", (value) => value & 15)),
  fault("the text value and background are swapped", "text/values/special-backgrounds", (m) => ({
    setTextValue: m.setTextBackgroundValue,
    setTextBackgroundValue: m.setTextValue,
  })),
  fault(
    "the text background -1 is 0",
    "text/values/special-backgrounds",
    stores("setTextBackgroundValue", (value) => Math.max(0, value)),
  ),
  fault("text always starts as 1", "text/values/default", (m) => afterInit(m, () => m.setTextValue(1))),
  fault("text hangs from the position", "text/position/{lower-left,at-corner}", lowerBy(9)),
  fault("text is a row low", "text/glyphs/placed", lowerBy(1)),
  fault(
    "text leaves the position alone",
    ["text/position/{continues,despite-clipping}", "text/glyphs/advance"],
    (m) => ({
      text(text): void {
        const { x, y } = m.inqCp();
        m.text(text);
        m.move(x, y);
      },
    }),
  ),
  fault("text that does not fit is refused", "text/edge/cut", (m) => ({
    text: (text) => m.inqCp().x + m.inqTextExtent(text).width > boundsOf(m).width ? refuse() : m.text(text),
  })),
  fault("text takes 255 characters at most", "text/longest", writes((text) => text.length > 255 ? refuse() : text)),
  fault(
    "the extent is half as high",
    ["text/measure/covers", "text/glyphs/extent"],
    misreports<Size>("inqTextExtent", ({ width, height }) => ({ width, height: height >> 1 })),
  ),
  fault(
    "the offset is always the corner",
    "text/measure/covers",
    misreports<{ start: Position; end: number }>("inqTextOffset", ({ end }) => ({ start: { x: 0, y: 0 }, end })),
  ),
  fault("the paths up and down are swapped", "text/path/{direction,same-advance}", (m) => ({
    setTextPath: (path) => m.setTextPath(({ up: "down", down: "up", left: "left", right: "right" } as const)[path]),
  })),
  fault("glyphs are never turned", "text/path/{rotated,direction}", () => ({ setTextPath: nothing })),
  fault(
    "every standard font is the same",
    "text/font/standard-cells",
    (m) => ({ loadFontFile: () => m.loadFontFile("std") }),
  ),
  fault("a change to a replica changes its original", "text/font/{width-changed,space-size-stored}", (m) => {
    const replicas = new Map<unknown, number>();
    const usesFont = ["setTextFont", "inqCharacterWidth", "inqSpaceSize", "inqHorizontalSpacing"];
    return {
      replicateFont: (font) => replicas.get(font) ?? replicas.set(font, m.replicateFont(font)).get(font)!,
      ...around(m, usesFont, (call, [font, ...rest]) => call(replicas.get(font) ?? font, ...rest)),
    };
  }),
  fault(
    "the spacing counts twice",
    "text/font/spacing-changed",
    (m) => ({ setHorizontalSpacing: (font, spacing) => m.setHorizontalSpacing(font, 2 * spacing) }),
  ),
  fault(
    "inq_text always says right",
    "text/font/path-reported",
    misreports<object>("inqText", (result) => ({ ...result, path: "right" })),
  ),
  fault(
    "the background is never written",
    "text/{glyphs/background,values/stored}",
    stores("setTextBackgroundValue", () => -1),
  ),
  fault("codes above 127 are dropped", "text/glyphs/seven-bits", writes((text) => text.replace(/[\x80-\xff]/g, ""))),
  fault("a width includes the spacing", "text/font/metrics-from-file", (m) => ({
    inqCharacterWidth: (font, character) => m.inqCharacterWidth(font, character) + m.inqHorizontalSpacing(font),
    setCharacterWidth: (font, character, width) =>
      m.setCharacterWidth(font, character, width - m.inqHorizontalSpacing(font)),
  })),
  fault("the background fills the gaps too", "text/{glyphs/background,font/standard-gap}", (m) => ({
    text(text): void {
      if (m.inqTextPath() === "right" && m.inqFillPattern().pattern === NIL) {
        const box = placed(m.inqTextExtent(text), minus(m.inqCp(), m.inqTextOffset(text).start));
        under(m, { fillValue: m.inqTextValues().background }, () => m.rectangle(box));
      }
      m.text(text);
    },
  })),
  fault("loading a font chooses it", "text/font/{several,stays-chosen}", (m) => {
    let last = 0;
    return {
      loadFontFile: (path) => {
        last = m.loadFontFile(path);
        m.setTextFont(last);
        return last;
      },
    };
  }),
  fault("the space size cannot be changed", "text/font/space-size-{used,stored}", () => ({ setSpaceSize: nothing })),
];
