// Fonts and text.

import type { Position, Window } from "../../../mod.ts";
import type { Pen } from "../canvas.ts";
import { Font, turn } from "../font.ts";
import { clamp, minus, plus, ZERO } from "../geometry.ts";
import { refuse } from "../refuse.ts";
import { parseTypeface, STANDARD_TYPEFACES } from "../typefaces.ts";
import type { Workstation } from "../workstation.ts";
import type { Gpr } from "./routines.ts";

type Routines = Pick<
  Gpr,
  | "loadFontFile"
  | "unloadFontFile"
  | "replicateFont"
  | "setTextFont"
  | "inqText"
  | "text"
  | "inqTextExtent"
  | "inqTextOffset"
  | "setTextPath"
  | "inqTextPath"
  | "setTextValue"
  | "setTextBackgroundValue"
  | "inqTextValues"
  | "setCharacterWidth"
  | "inqCharacterWidth"
  | "setHorizontalSpacing"
  | "inqHorizontalSpacing"
  | "setSpaceSize"
  | "inqSpaceSize"
>;

const FONT_FOLDER = /^\/sys\/dm\/fonts\//;

function drawRuns(pen: Pen, runs: Window[], at: Position): void {
  for (const { x, y, width, height } of runs) pen.box(at.x + x, at.y + y, width, height);
}

export function textRoutines(station: Workstation): Routines {
  function font(id: number): Font {
    station.needSession();
    return station.fonts.get(id);
  }

  function replica(id: number): Font {
    const found = font(id);
    return found.isReplica ? found : refuse("font_is_read_only");
  }

  function measure(text: string): { area: Window; end: Position } {
    const { block } = station;
    return station.fonts.get(block.font).measure(text, block.textPath);
  }

  return {
    loadFontFile(path) {
      station.needSession();
      const file = station.files.get(path);
      const typeface = file ? parseTypeface(file) : STANDARD_TYPEFACES.get(path.replace(FONT_FOLDER, ""));
      if (!typeface) refuse("file_not_found");
      return station.fonts.add((id) => new Font(id, typeface, false)).id;
    },
    unloadFontFile(id) {
      station.needSession();
      station.fonts.remove(id);
    },
    replicateFont(id) {
      const original = font(id);
      return station.fonts.add((copy) => original.replicate(copy)).id;
    },
    setTextFont(id) {
      station.block.font = station.fonts.get(id).id;
    },
    inqText: () => ({ font: station.block.font, path: station.block.textPath }),
    text(text) {
      const canvas = station.drawable();
      const { block, bitmap } = canvas;
      const chosen = station.fonts.get(block.font);
      const ink = canvas.inkPen();
      const paper = canvas.paperPen();
      let at = canvas.position;
      for (const character of text) {
        const runs = chosen.runs(character, block.textPath);
        if (runs) {
          drawRuns(paper, runs.paper, at);
          drawRuns(ink, runs.ink, at);
        }
        at = plus(at, turn({ x: chosen.advance(character), y: 0 }, block.textPath));
      }
      canvas.position = { x: clamp(at.x, 0, bitmap.width - 1), y: clamp(at.y, 0, bitmap.height - 1) };
    },
    inqTextExtent(text) {
      const { width, height } = measure(text).area;
      return { width, height };
    },
    inqTextOffset(text) {
      const { area, end } = measure(text);
      const { textPath } = station.block;
      return { start: minus(ZERO, area), end: minus(end, area)[textPath === "up" || textPath === "down" ? "y" : "x"] };
    },
    setTextPath(path) {
      station.block.textPath = path;
    },
    inqTextPath: () => station.block.textPath,
    setTextValue(value) {
      const { block, compiled } = station.canvas;
      block.textValue = value;
      compiled.ink = undefined;
    },
    setTextBackgroundValue(value) {
      const { block, compiled } = station.canvas;
      block.textBackground = value;
      compiled.paper = undefined;
    },
    inqTextValues: () => ({ text: station.block.textValue, background: station.block.textBackground }),
    setCharacterWidth: (id, character, width) => replica(id).setWidth(character, width),
    inqCharacterWidth: (id, character) => font(id).glyph(character).width,
    setHorizontalSpacing(id, spacing) {
      replica(id).spacing = spacing;
    },
    inqHorizontalSpacing: (id) => font(id).spacing,
    setSpaceSize(id, size) {
      replica(id).spaceSize = size;
    },
    inqSpaceSize: (id) => font(id).spaceSize,
  };
}
