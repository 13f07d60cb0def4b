// Steps that choose fonts and write. The kit's own fonts give exact pixels; of any other, only bounds are known.
import type { CallKey } from "../../../contract/routines.ts";
import { type Position, TRANSPARENT } from "../../../contract/types.ts";
import { clamp } from "../../../runner/choices.ts";
import { boxAround, cornersOf, fitted, grown } from "../../../runner/geometry.ts";
import { sample } from "../../support/arbitraries.ts";
import { blend, COPY } from "../../support/raster_ops.ts";
import { advanceOf, ALPHABET, type Font, fonts, glyphBoxes, isInk, loadFont, MISSING } from "../../text/fonts.ts";
import { lettersFrom, LONGEST_TEXT } from "../../text/operation.ts";
import { headings } from "../../text/paths.ts";
import { type Action, among, inkOf, Program, type Step } from "./program.ts";

/** How many fonts can be loaded is open. */
const MOST_FONTS = 3;
/** No glyph of a font that the host names reaches further from its origin. */
const REACH = 26;

async function loadOne(p: Program, seed: number): Promise<void> {
  const { t } = p;
  const glyphs = p.inferred && seed % 4 > 0 && t.has("host.writeFile") ? sample(fonts, seed) : undefined;
  const isLoaded = await t.succeeds(async () => {
    const name = t.has("host.fontName") ? await t.host.fontName() : "f7x13";
    p.fonts.set(glyphs ? await loadFont(t, glyphs, `kit${p.fonts.size}.font`) : await t.gpr.loadFontFile(name), glyphs);
  });
  p.isLost = !isLoaded && !p.inferred;
}

async function chooseFont(p: Program, { pick, seed }: Step): Promise<void> {
  if (p.fonts.size === 0 || (p.fonts.size < MOST_FONTS && pick % 2 === 0)) await loadOne(p, seed);
  if (p.fonts.size === 0) return;
  p.block.font = among([...p.fonts.keys()], pick >> 1);
  await p.t.gpr.setTextFont(p.block.font);
}

async function changeFont(p: Program, { pick, value }: Step): Promise<void> {
  const { gpr } = p.t;
  const glyphs = p.fonts.get(p.block.font!);
  if (!glyphs || p.fonts.size > MOST_FONTS) return;
  const copy = await gpr.replicateFont(p.block.font!);
  const index = pick % ALPHABET.length;
  const wider = { ...glyphs.glyphs[index], width: glyphs.glyphs[index].width + value % 5 };
  await gpr.setCharacterWidth(copy, ALPHABET[index], wider.width);
  await gpr.setSpaceSize(copy, value % 9);
  await gpr.setTextFont(copy);
  p.fonts.set(copy, { ...glyphs, glyphs: glyphs.glyphs.with(index, wider), spaceSize: value % 9 });
  p.block.font = copy;
}

async function unloadFont(p: Program, { pick }: Step): Promise<void> {
  const unused = [...p.fonts.keys()].filter((font) => p.blocks.every((block) => block.font !== font));
  // Loading one file twice may give one font, so only the kit's own are unloaded.
  const font = among(unused.filter((font) => p.fonts.get(font)), pick);
  if (font === undefined) return;
  await p.t.gpr.unloadFontFile(font);
  p.fonts.delete(font);
}

function writeGlyphs(p: Program, font: Font, text: string, at: Position): void {
  const paper = inkOf(p.block.textBackground!);
  for (const { glyph, box } of glyphBoxes(font, text, at)) {
    p.write(box, COPY, (x, y) => isInk(glyph, x - box.x, y - box.y) ? p.block.textValue : paper);
  }
  const end = { x: at.x + advanceOf(font, text), y: at.y };
  if (end.x < p.canvas.size.width) p.position = end;
}

async function write(p: Program, step: Step): Promise<void> {
  const { t: { gpr }, block, canvas } = p;
  if (block.font === undefined) await chooseFont(p, step);
  if (block.font === undefined || p.isLost) return;
  if (block.textValue === undefined) await gpr.setTextValue(block.textValue = step.value & canvas.sureBits);
  if (block.textBackground === undefined) await gpr.setTextBackgroundValue(block.textBackground = TRANSPARENT);
  if (!p.inferred) await p.setOps(COPY);
  // That the path is kept in the block is only inferred.
  if (!p.inferred && p.t.has("setTextPath")) await gpr.setTextPath(block.textPath ?? "right");
  const box = fitted(step.window, canvas.size);
  const at = cornersOf(box)[3];
  const by = await p.aimAt(at);
  const font = p.fonts.get(block.font);
  const text = lettersFrom(step.seed, clamp(box.width >> 3, 1, LONGEST_TEXT), font ? ALPHABET + MISSING : undefined);
  await gpr.move(at.x + by.x, at.y + by.y);
  await gpr.text(text);
  p.called("text");

  const path = block.textPath ?? "right";
  const far = { x: at.x + headings[path].x * 16 * text.length, y: at.y + headings[path].y * 16 * text.length };
  const window = p.around(grown(boxAround([at, far]), REACH));
  if (font && path === "right") {
    writeGlyphs(p, font, text, at);
    return step.look ? await p.check(window) : undefined;
  }
  const { writable } = p;
  const paper = inkOf(block.textBackground);
  await p.adopt(window, (_x, _y, old, actual) => {
    const isStored = (value?: number): boolean => value !== undefined && actual === blend(value, old, writable);
    return actual === old || isStored(block.textValue) || isStored(paper) ? actual : old;
  });
}

const fontCalls: CallKey[] = ["loadFontFile", "setTextFont"];

export const textActions: Record<string, Action> = {
  "text": {
    needs: [...fontCalls, "text", "move", "setTextValue", "setTextBackgroundValue"],
    weight: 3,
    perform: write,
  },
  "set_text_font": { needs: fontCalls, perform: chooseFont },
  "replicate_font": { needs: ["replicateFont", "setCharacterWidth", "setSpaceSize"], perform: changeFont },
  "unload_font_file": { needs: ["unloadFontFile"], perform: unloadFont },
};
