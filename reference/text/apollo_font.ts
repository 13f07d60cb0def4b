// Apollo's version 1 font file. The notes on chapter 5 give the layout.
import { badFont, createGlyph, type Font, type Glyph } from "./font.ts";

const INDEX_AT = 26;
const GLYPHS_AT = 154;
const STRIP_BYTES = 28;
const STRIP_WIDTH = 8 * STRIP_BYTES;

/** The header's maxima and image size are not trusted, because some font writers overstated them. */
export function readApolloFont(bytes: Uint8Array): Font {
  if (bytes.length < GLYPHS_AT) badFont(`${bytes.length} bytes are too few for a font`);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [version, imageAt, count, lines, spacing, spaceSize] = [0, 2, 4, 6, 16, 18].map((at) => view.getUint16(at));
  if (version !== 1) badFont(`this is neither BDF nor version 1 of Apollo's format; its first word is ${version}`);
  if (count > 128 || imageAt < GLYPHS_AT + 8 * count) {
    badFont(`${count} glyphs do not fit before an image at byte ${imageAt}`);
  }
  if (bytes.length < imageAt + STRIP_BYTES * lines) badFont(`the file ends at byte ${bytes.length}, inside its image`);
  if (Math.max(spacing, spaceSize) > 1022) badFont(`the spacing is ${spacing} and the space size ${spaceSize}`);

  const readGlyph = (number: number): Glyph => {
    if (number > count) badFont(`the index names glyph ${number} of ${count}`);
    const at = GLYPHS_AT + 8 * (number - 1);
    const [left, right, up, down] = [0, 1, 2, 3].map((offset) => view.getInt8(at + offset));
    const width = bytes[at + 4];
    const x = bytes[at + 5];
    const y = view.getUint16(at + 6);
    const box = { width: left + right, height: up + down };
    if (x > STRIP_WIDTH || y + box.height > lines) badFont(`glyph ${number} lies outside the image`);
    // One converter packed glyphs by their advance, so a box may run over the strip's edge.
    const isInk = (column: number, row: number): boolean =>
      x + column < STRIP_WIDTH &&
      (bytes[imageAt + STRIP_BYTES * (y + row) + (x + column >> 3)] & 0x80 >> (x + column) % 8) !== 0;
    const rows = Array.from(
      { length: box.height },
      (_, row) => Array.from({ length: box.width }, (_, column) => isInk(column, row)),
    );
    return createGlyph({ left, right, up, down, width }, rows);
  };
  const glyphs = Array.from(
    bytes.subarray(INDEX_AT, GLYPHS_AT),
    (number) => number === 0 ? undefined : readGlyph(number),
  );
  return { glyphs, codeMask: 0x7f, spacing, spaceSize, isReplica: false };
}
