// Rules that know exactly what the font holds. The file format was never checked against a real font, so all are inferred.
import { LARGEST_BITMAP } from "../../contract/displays.ts";
import { type Position, type Size, TRANSPARENT, type Window } from "../../contract/types.ts";
import type { fc } from "../../packages/fast_check.ts";
import { plus } from "../../runner/geometry.ts";
import type { Picture } from "../../runner/picture.ts";
import { rule, type RunnableRule } from "../../runner/rule.ts";
import type { Trial } from "../../runner/trial.ts";
import { backdrops, between, extents, positions, values } from "../support/arbitraries.ts";
import { type Canvas, start } from "../support/canvas.ts";
import { refusal } from "../support/refusal.ts";
import {
  advanceOf,
  ALPHABET,
  type Font,
  FONT_PATH,
  fontFile,
  fonts,
  fontsUpTo,
  glyphBoxes,
  glyphOf,
  isInk,
  loadFont,
  MISSING,
  stringsOf,
} from "./fonts.ts";
import { stringsFitting } from "./operation.ts";

const LINE = { width: 50, height: 14 };
const AT: Position = { x: 2, y: 8 };
const strings = stringsOf(ALPHABET + MISSING, 1, 4);
const format = "Font layout: smdu header and Apollo's font tool";

const LINE_STAGE = { usual: LINE, least: LINE, thorough: true };

/** Fonts of which a few glyphs fit on the stage. */
function fontsFor({ width, height }: Size): fc.Arbitrary<Font> {
  return fontsUpTo({ width: width >> 3, height: height - 7 });
}

/** A place at the left of the stage, and so low on it that the tallest glyph fits. */
function startOf({ x, y, height }: Window): Position {
  return { x: x + AT.x, y: y + height - LINE.height + AT.y };
}

function written(picture: Picture, font: Font, text: string, at: Position, ink: number, paper = TRANSPARENT): Picture {
  const after = picture.copy();
  for (const { glyph, box } of glyphBoxes(font, text, at)) {
    after.shade(box, (x, y, old) => {
      if (isInk(glyph, x - box.x, y - box.y)) return ink;
      return paper === TRANSPARENT ? old : paper;
    });
  }
  return after;
}

async function write(t: Trial, text: string, at: Position, ink: number, paper = TRANSPARENT): Promise<void> {
  await t.gpr.setTextValue(ink);
  await t.gpr.setTextBackgroundValue(paper);
  await t.gpr.move(at.x, at.y);
  await t.gpr.text(text);
}

/** Writes in a value that shows, and demands the glyphs of `font`. */
async function expectGlyphs(
  t: Trial,
  canvas: Canvas,
  font: Font,
  text: string,
  complaint: string,
  asked = text,
): Promise<void> {
  const before = await canvas.backdrop(0);
  const ink = before.at(0, 0) ^ 1;
  await write(t, asked, AT, ink);
  await canvas.expect(written(before, font, text, AT, ink), complaint);
}

export const glyphRules: RunnableRule[] = [
  rule({
    id: "text/glyphs/placed",
    statement:
      "Each glyph's ink is placed by its own metrics, with the current position on the lowest row above the descenders.",
    level: "inferred",
    source: `${format}; the X10 and X11 servers`,
    about: ["text", "loadFontFile", "setTextFont"],
    stage: LINE_STAGE,
    given: (stage) => ({
      font: fontsFor(stage),
      text: stringsFitting(stage.width, 12, ALPHABET + MISSING),
      at: positions(-1, 4, -2, 2).map((by) => plus(startOf(stage), by)),
      value: values,
      backdrop: backdrops,
    }),
    async body(t, { font, text, at, value, backdrop }) {
      const canvas = await start(t);
      const before = await canvas.backdrop(backdrop);
      await t.gpr.setTextFont(await loadFont(t, font));
      await write(t, text, at, value & canvas.ones);
      await canvas.expect(written(before, font, text, at, value & canvas.ones), "the ink is in other places");
    },
  }),
  rule({
    id: "text/glyphs/background",
    statement: "The text background fills each glyph's own box, and leaves the gaps between glyphs alone.",
    level: "inferred",
    source: "Apollo said so on Usenet in 1986; its X server relies on it",
    about: ["text", "setTextBackgroundValue"],
    stage: LINE_STAGE,
    given: (stage) => ({
      font: fontsFor(stage),
      text: stringsFitting(stage.width, 12, ALPHABET),
      value: values,
      paper: values,
      backdrop: backdrops,
    }),
    async body(t, { font, text, value, paper, backdrop }) {
      const canvas = await start(t);
      const before = await canvas.backdrop(backdrop);
      await t.gpr.setTextFont(await loadFont(t, font));
      await write(t, text, startOf(t.stage), value & canvas.ones, paper & canvas.ones);
      await canvas.expect(
        written(before, font, text, startOf(t.stage), value & canvas.ones, paper & canvas.ones),
        "the background covers other pixels",
      );
    },
  }),
  rule({
    id: "text/glyphs/advance",
    statement:
      "A character advances the position by its width plus the font's spacing, and a missing one by the space size alone.",
    level: "inferred",
    source: `${format}; text page (SR10.4.1)`,
    about: ["text", "inqCp"],
    stage: LINE_STAGE,
    given: (stage) => ({ font: fonts, text: stringsFitting(stage.width, 12, ALPHABET + MISSING) }),
    async body(t, { font, text }) {
      await start(t);
      await t.gpr.setTextFont(await loadFont(t, font));
      const at = startOf(t.stage);
      await t.gpr.move(at.x, at.y);
      await t.gpr.text(text);
      t.mustReach("a missing character", text.includes(MISSING));
      t.expect(await t.gpr.inqCp(), { x: at.x + advanceOf(font, text), y: at.y });
    },
  }),
  rule({
    id: "text/glyphs/seven-bits",
    statement: "In a version 1 font, only the low seven bits of a character choose the glyph.",
    level: "inferred",
    source: "Apollo's X server; a reconstruction of the display driver",
    about: ["text"],
    given: { font: fonts, text: stringsOf(ALPHABET, 1, 2) },
    async body(t, { font, text }) {
      const canvas = await start(t, LINE);
      await t.gpr.setTextFont(await loadFont(t, font));
      const high = text.replace(/./g, (character) => String.fromCharCode(character.charCodeAt(0) + 128));
      await expectGlyphs(t, canvas, font, text, "other glyphs were drawn", high);
    },
  }),
  rule({
    id: "text/glyphs/extent",
    statement:
      "The extent is the glyphs' boxes, with at most the last advance and the font's greatest height added, and the offsets are measured from its corner.",
    level: "inferred",
    source: `${format}; inq_text_extent page (SR10.3.5)`,
    about: ["inqTextExtent", "inqTextOffset"],
    given: (stage) => ({ font: fontsFor(stage), text: stringsFitting(stage.width, 9, ALPHABET) }),
    async body(t, { font, text }) {
      await start(t, LINE);
      await t.gpr.setTextFont(await loadFont(t, font));
      const { width, height } = await t.gpr.inqTextExtent(text);
      const { start: origin, end } = await t.gpr.inqTextOffset(text);
      const used = [...text].map((character) => glyphOf(font, character)!);
      const most = (side: "up" | "down", among = used): number => Math.max(...among.map((glyph) => glyph[side]));
      const within = (what: string, value: number, low: number, high: number): void =>
        t.require(value >= low && value <= high, `${what} is ${value}, but should be from ${low} to ${high}`);
      const advance = advanceOf(font, text);
      within("start.x", origin.x, used[0].left, Math.max(0, used[0].left));
      within("start.y", origin.y, most("up") - 1, most("up", font.glyphs) - 1);
      within("the end offset", end, origin.x + advance, origin.x + advance);
      within(
        "the width",
        width,
        origin.x + advanceOf(font, text.slice(0, -1)) + used.at(-1)!.right,
        origin.x + advance,
      );
      within("the height", height, origin.y + 1 + most("down"), origin.y + 1 + Math.max(0, most("down", font.glyphs)));
    },
  }),
  rule({
    id: "text/font/metrics-from-file",
    statement: "A font's character widths, horizontal spacing and space size start as its file gives them.",
    level: "inferred",
    source: `${format}; the three inquiry pages (SR10.4.1)`,
    about: ["inqCharacterWidth", "inqHorizontalSpacing", "inqSpaceSize"],
    given: { font: fontsUpTo(LARGEST_BITMAP), character: stringsOf(ALPHABET, 1, 1) },
    async body(t, { font, character }) {
      await start(t, LINE);
      const id = await loadFont(t, font);
      t.expect(await t.gpr.inqCharacterWidth(id, character), glyphOf(font, character)!.width);
      t.expect(await t.gpr.inqHorizontalSpacing(id), font.spacing);
      t.expect(await t.gpr.inqSpaceSize(id), font.spaceSize);
    },
  }),
  rule({
    id: "text/font/several",
    statement:
      "Several fonts can be loaded, set_text_font chooses among them, and the chosen one needs neither its file nor the others.",
    level: "inferred",
    source: `${format}; load_font_file page (SR10.4.1); Apollo's X server deletes the file`,
    about: ["loadFontFile", "setTextFont"],
    given: { first: fonts, second: fonts, chosen: between(0, 1), text: strings },
    async body(t, { first, second, chosen, text }) {
      const canvas = await start(t, LINE);
      const ids = [await loadFont(t, first)];
      await t.gpr.setTextFont(ids[0]);
      ids.push(await loadFont(t, second, "other.font"));
      if (chosen === 1) await t.gpr.setTextFont(ids[1]);
      if (t.has("unloadFontFile")) await t.gpr.unloadFontFile(ids[1 - chosen]);
      if (t.has("host.deleteFile")) await t.host.deleteFile([FONT_PATH, "other.font"][chosen]);
      await expectGlyphs(t, canvas, [first, second][chosen], text, "the text does not have the chosen font's glyphs");
    },
  }),
  rule({
    id: "text/font/space-size-used",
    statement: "set_space_size changes the gap that a missing character leaves, and nothing else.",
    level: "inferred",
    source: `${format}; set_space_size page (SR10.4.1)`,
    about: ["setSpaceSize"],
    stage: { ...LINE_STAGE, whole: true },
    given: ({ width }) => ({ font: fonts, spaceSize: extents(0, Math.min(127, width - 38)) }),
    async body(t, { font, spaceSize }) {
      const canvas = await start(t);
      const copy = await t.gpr.replicateFont(await loadFont(t, font));
      await t.gpr.setSpaceSize(copy, spaceSize);
      await t.gpr.setTextFont(copy);
      await expectGlyphs(
        t,
        canvas,
        { ...font, spaceSize },
        `A${MISSING}mz`,
        "the text has other pixels than a gap of the space size gives",
      );
    },
  }),
  ...refusal({
    id: "text/font/missing-character",
    what: "Asking for or setting the width of a character that the font lacks",
    level: "inferred",
    source: `${format}; set_character_width page (SR10.3.5); inq_character_width page (SR10.4.1)`,
    status: "character_not_in_font",
    statusIsDocumented: true,
    about: ["inqCharacterWidth", "setCharacterWidth"],
    given: { font: fonts },
    async body(t, refuses, { font }) {
      await start(t, LINE);
      const copy = await t.gpr.replicateFont(await loadFont(t, font));
      await t.gpr.setCharacterWidth(copy, "A", 5);
      await refuses(() => t.gpr.setCharacterWidth(copy, MISSING, 5));
      await refuses(() => t.gpr.inqCharacterWidth(copy, MISSING));
    },
  }),
  ...refusal({
    id: "text/font/not-a-font",
    what: "Loading a file that is not a font",
    level: "inferred",
    source: `${format}; status table`,
    status: "bad_font_file",
    about: ["loadFontFile"],
    given: { font: fonts, kept: between(0, 25) },
    async body(t, refuses, { font, kept }) {
      await start(t, LINE);
      await loadFont(t, font);
      await t.host.writeFile("stump.font", fontFile(font).slice(0, kept));
      await refuses(() => t.gpr.loadFontFile("stump.font"));
    },
  }),
];
