// Stand-ins for Apollo's standard fonts: Apollo's cell sizes, around the public-domain X11 misc-fixed glyphs.
import { createGlyph, type Font } from "./font.ts";
import miscFixed from "./misc_fixed.json" with { type: "json" };

interface Design {
  face: keyof typeof miscFixed.faces;
  cellWidth: number;
  /** The blank columns to put left of the face's own. */
  margin: number;
  slanted?: boolean;
  reversed?: boolean;
}

const f5x7: Design = { face: "6x10", cellWidth: 7, margin: 1 };
const f5x9: Design = { face: "6x13", cellWidth: 7, margin: 1 };
const f7x13: Design = { face: "9x18", cellWidth: 9, margin: 0 };
const f9x15: Design = { face: "10x20", cellWidth: 11, margin: 0 };

const designs = new Map<string, Design>(Object.entries({
  f5x7,
  "f5x7.iv": { ...f5x7, reversed: true },
  f5x9,
  "f5x9.iv": { ...f5x9, reversed: true },
  "std.19l": f5x9,
  f7x13,
  "f7x13.b": { ...f7x13, face: "9x18B" },
  "f7x13.i": { ...f7x13, slanted: true },
  "f7x13.iv": { ...f7x13, reversed: true },
  std: f7x13,
  legend: { ...f7x13, reversed: true },
  f9x15,
  "f9x15.iv": { ...f9x15, reversed: true },
}));

/** Each glyph's box is as wide as its cell, so that the background leaves no gaps. */
function createStandIn({ face, cellWidth, margin, slanted, reversed = false }: Design): Font {
  const { ascent, descent, glyphs: drawings } = miscFixed.faces[face];
  const metrics = { left: 1, right: cellWidth - 1, up: ascent, down: descent, width: cellWidth - 2 };
  const glyphs: Font["glyphs"] = [];
  drawings.forEach((drawing, index) => {
    const rows = drawing.split(" ").map((row) => parseInt(row, 16));
    const lean = (row: number): number => !slanted ? 0 : row < ascent - 7 ? 1 : row < ascent - 3 ? 0 : -1;
    const isSet = (column: number, row: number): boolean => column >= 0 && (rows[row] >> column & 1) === 1;
    glyphs[0x20 + index] = createGlyph(metrics, (column, row) => isSet(column - margin - lean(row), row) !== reversed);
  });
  return { glyphs, codeMask: 0x7f, spacing: 2, spaceSize: cellWidth, isReplica: false };
}

/** Fonts never change once made, so all workstations share them. */
const made = new Map<Design, Font>();

export function standIn(name: string): Font | undefined {
  const design = designs.get(name);
  if (design && !made.has(design)) made.set(design, createStandIn(design));
  return design && made.get(design);
}
