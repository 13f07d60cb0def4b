import type { Direction, Position, Size, Window } from "../../conformance/contract/types.ts";
import { brushFor, inkFor, output, writePixel } from "../brush.ts";
import { fillWindow } from "../fast_paths.ts";
import { clamp, ORIGIN, windowAt } from "../geometry.ts";
import { currentAttributes, currentBitmap } from "../lookup.ts";
import type { Workstation } from "../state.ts";
import type { Glyph } from "./font.ts";
import { fontOf } from "./font_table.ts";

/** Text as if it ran to the right: how far along each glyph's origin is, and where the text ends. */
interface Layout {
  placed: { glyph: Glyph; along: number }[];
  advance: number;
  path: Direction;
}

const PIXEL: Window = { x: 0, y: 0, width: 1, height: 1 };

function layOut(station: Workstation, text: string): Layout {
  const { font: id, textPath } = currentAttributes(station);
  const font = fontOf(station, id);
  const layout: Layout = { placed: [], advance: 0, path: textPath };
  for (let index = 0; index < text.length; index++) {
    const glyph = font.glyphs[text.charCodeAt(index) & font.codeMask];
    if (glyph) layout.placed.push({ glyph, along: layout.advance });
    layout.advance += glyph ? glyph.width + font.spacing : font.spaceSize;
  }
  return layout;
}

/** Moves a rectangle along the text, and turns it about the pixel at which the text starts. */
function turn(path: Direction, start: Position, along: number, { x, y, width, height }: Window): Window {
  switch (path) {
    case "right":
      return { x: start.x + along + x, y: start.y + y, width, height };
    case "left":
      return { x: start.x - along - x - width + 1, y: start.y - y - height + 1, width, height };
    case "up":
      return { x: start.x + y, y: start.y - along - x - width + 1, width: height, height: width };
    case "down":
      return { x: start.x - y - height + 1, y: start.y + along + x, width: height, height: width };
  }
}

function endOf({ path, advance }: Layout, start: Position): Position {
  return turn(path, start, advance, PIXEL);
}

export function text(station: Workstation, text: string): void {
  const brush = brushFor(station);
  const bitmap = currentBitmap(station);
  const { textValue, textBackgroundValue } = currentAttributes(station);
  const ink = inkFor(station, textValue);
  const paper = inkFor(station, textBackgroundValue);
  const layout = layOut(station, text);
  const { position: start, size } = bitmap;
  const { path } = layout;
  const turned = (points: Position[]): Position[] =>
    path === "right" ? points : points.map((point) => turn(path, ORIGIN, 0, windowAt(point, PIXEL)));
  output(brush, () => {
    for (const { glyph, along } of layout.placed) {
      if (paper !== undefined) fillWindow(brush, turn(path, start, along, glyph.box), paper);
      if (ink === undefined) continue;
      const at = turn(path, start, along, PIXEL);
      for (const { x, y } of turned(glyph.ink)) writePixel(brush, at.x + x, at.y + y, ink);
    }
  });
  const end = endOf(layout, start);
  bitmap.position = { x: clamp(end.x, 0, size.width - 1), y: clamp(end.y, 0, size.height - 1) };
}

/** The glyphs' boxes and the whole advance, for text that starts at (0, 0). */
function extentOf({ placed, advance, path }: Layout): Window {
  const boxes = placed.map(({ glyph, along }) => turn("right", ORIGIN, along, glyph.box));
  const x = Math.min(0, advance, ...boxes.map((box) => box.x));
  const y = boxes.length > 0 ? Math.min(...boxes.map((box) => box.y)) : 0;
  const width = Math.max(0, advance, ...boxes.map((box) => box.x + box.width)) - x;
  return turn(path, ORIGIN, 0, { x, y, width, height: Math.max(y, ...boxes.map((box) => box.y + box.height)) - y });
}

function to16Bits(value: number): number {
  return clamp(value, -0x8000, 0x7fff);
}

export function inqTextExtent(station: Workstation, text: string): Size {
  const { width, height } = extentOf(layOut(station, text));
  return { width: to16Bits(width), height: to16Bits(height) };
}

export function inqTextOffset(station: Workstation, text: string): { start: Position; end: number } {
  const layout = layOut(station, text);
  const extent = extentOf(layout);
  const start = { x: to16Bits(0 - extent.x), y: to16Bits(0 - extent.y) };
  const end = endOf(layout, start);
  return { start, end: to16Bits(layout.path === "up" || layout.path === "down" ? end.y : end.x) };
}

export function setTextFont(station: Workstation, id: number): void {
  fontOf(station, id);
  currentAttributes(station).font = id;
}

export function inqText(station: Workstation): { font: number; path: Direction } {
  const { font, textPath } = currentAttributes(station);
  return { font, path: textPath };
}

export function setTextPath(station: Workstation, path: Direction): void {
  currentAttributes(station).textPath = path;
}

export function inqTextPath(station: Workstation): Direction {
  return currentAttributes(station).textPath;
}

export function setTextValue(station: Workstation, value: number): void {
  currentAttributes(station).textValue = value | 0;
}

export function setTextBackgroundValue(station: Workstation, value: number): void {
  currentAttributes(station).textBackgroundValue = value | 0;
}

export function inqTextValues(station: Workstation): { text: number; background: number } {
  const { textValue, textBackgroundValue } = currentAttributes(station);
  return { text: textValue, background: textBackgroundValue };
}
