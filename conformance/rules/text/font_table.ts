// Loading, copying and changing fonts, whatever they hold.
import { boxAround, range } from "../../runner/geometry.ts";
import { rule, type RunnableRule } from "../../runner/rule.ts";
import type { Trial } from "../../runner/trial.ts";
import { between, extents } from "../support/arbitraries.ts";
import { ifAllowed, start } from "../support/canvas.ts";
import { nameOf, slugOf } from "../support/operation.ts";
import { refusal } from "../support/refusal.ts";
import { loadAnyFont, stringsOf } from "./fonts.ts";
import { inkOf, startWriting, stepOf } from "./writing.ts";

const WIDE = { width: 64, height: 32 };
const METRIC_STAGE = { usual: WIDE, least: WIDE, thorough: true };

async function advanceIn(t: Trial, font: number, text: string): Promise<number> {
  await t.gpr.setTextFont(font);
  return (await stepOf(t, text, { x: 0, y: 23 })).x;
}

async function loadStandard(t: Trial, name: string): Promise<number> {
  return await ifAllowed(t, "the standard fonts in /sys/dm/fonts", () => t.gpr.loadFontFile(`/sys/dm/fonts/${name}`));
}

const setters = [
  { key: "setCharacterWidth", call: (t: Trial, font: number): unknown => t.gpr.setCharacterWidth(font, "H", 5) },
  { key: "setHorizontalSpacing", call: (t: Trial, font: number): unknown => t.gpr.setHorizontalSpacing(font, 2) },
  { key: "setSpaceSize", call: (t: Trial, font: number): unknown => t.gpr.setSpaceSize(font, 5) },
] as const;

// deno-fmt-ignore
const cellWidths = { "f5x7": 7, "f5x9": 7, "f7x13": 9, "f7x13.b": 9, "f7x13.i": 9, "f7x13.iv": 9, "f9x15": 11, "std": 9 };

export const fontTableRules: RunnableRule[] = [
  rule({
    id: "text/font/stays-chosen",
    statement: "Loading another font does not change the font of text.",
    level: "manual",
    source: "Guide §3.7.1; load_font_file page (SR10.4.1), which leaves the choice to set_text_font",
    about: ["loadFontFile", "setTextFont"],
    async body(t) {
      await start(t, WIDE);
      const wide = await t.gpr.replicateFont(await loadAnyFont(t));
      await t.gpr.setCharacterWidth(wide, "H", 25);
      const advance = await advanceIn(t, wide, "H");
      await loadAnyFont(t);
      t.expect((await stepOf(t, "H", { x: 0, y: 23 })).x, advance, "the advance after loading");
    },
  }),
  rule({
    id: "text/font/standard-cells",
    statement:
      "The standard fonts are fixed in width: 7 pixels a character for f5x7 and f5x9, 9 for f7x13 and std, 11 for f9x15.",
    level: "manual",
    source: "fonts help page (SR7.B, SR8.0)",
    about: ["loadFontFile"],
    skipsUnsupportedCases: true,
    each: Object.entries(cellWidths).map(([name, width]) => ({ name, width })),
    async body(t, { name, width }) {
      await start(t, WIDE);
      t.expect(await advanceIn(t, await loadStandard(t, name), "iW"), 2 * width, "the advance of two characters");
    },
  }),
  rule({
    id: "text/font/standard-gap",
    statement: "The standard fonts have 2 columns between characters, which the text background leaves alone.",
    level: "inferred",
    source: "fonts help page (SR7.B, SR8.0) gives the gap; Apollo said on Usenet in 1986 that it is not painted",
    about: ["text", "loadFontFile"],
    skipsUnsupportedCases: true,
    each: (["f5x7", "f5x9", "f7x13", "f9x15"] as const).map((name) => ({ name })),
    async body(t, { name }) {
      const canvas = await start(t, WIDE);
      await t.gpr.setTextFont(await loadStandard(t, name));
      const { points } = await inkOf(t, canvas, { x: 3, y: 23 }, ["HH"], true);
      t.require(points.length > 0, "nothing was written");
      t.expect(boxAround(points).width - new Set(points.map(({ x }) => x)).size, 2, "the number of columns left alone");
    },
  }),
  rule({
    id: "text/font/four",
    statement: "There is room for four fonts at once.",
    level: "inferred",
    source: "load_font_file page (SR10.4.1) says only multiple; the display driver has room for eight",
    about: ["loadFontFile", "replicateFont"],
    async body(t) {
      await start(t);
      const font = await loadAnyFont(t);
      for (const _ of range(3)) await t.accepts(() => t.gpr.replicateFont(font));
    },
  }),
  rule({
    id: "text/font/width-changed",
    statement: "set_character_width changes the advance of that character, in that copy of the font alone.",
    level: "manual",
    source: "set_character_width page (SR10.3.5); replicate_font page (SR10.4.1); set_character16_width page (SR10.3)",
    about: ["replicateFont", "setCharacterWidth", "inqCharacterWidth"],
    stage: METRIC_STAGE,
    given: (stage) => ({ width: extents(0, Math.min(127, stage.width - 44)), letter: stringsOf("HAMXbez", 1, 1) }),
    async body(t, { width, letter }) {
      await start(t);
      const font = await loadAnyFont(t);
      const copy = await t.gpr.replicateFont(font);
      const twin = await t.gpr.replicateFont(font);
      const oldWidth = await t.gpr.inqCharacterWidth(font, letter);
      const oldAdvance = await advanceIn(t, font, `${letter}a`);
      await t.gpr.setCharacterWidth(copy, letter, width);
      t.expect(await t.gpr.inqCharacterWidth(copy, letter), width);
      t.expect(
        await advanceIn(t, copy, `${letter}a`),
        oldAdvance + width - oldWidth,
        "the advance in the changed copy",
      );
      for (const other of [font, twin, await loadAnyFont(t)]) {
        t.expect(await advanceIn(t, other, `${letter}a`), oldAdvance, "the advance in an unchanged font");
      }
    },
  }),
  rule({
    id: "text/font/spacing-changed",
    statement:
      "Each pixel more of horizontal spacing, as set and as reported, adds one to the advance of every character.",
    level: "manual",
    source: "set_horizontal_spacing, inq_horizontal_spacing and text pages (SR10.4.1)",
    about: ["setHorizontalSpacing", "inqHorizontalSpacing"],
    stage: METRIC_STAGE,
    given: ({ width }) => ({ narrow: between(-2, 3), more: extents(1, Math.min(120, width - 52 >> 1)) }),
    async body(t, { narrow, more }) {
      await start(t);
      const font = await loadAnyFont(t);
      // Whether the value replaces the old spacing or is added to it is disputed, so two copies are compared.
      const copies = [await t.gpr.replicateFont(font), await t.gpr.replicateFont(font)];
      await t.gpr.setHorizontalSpacing(copies[0], narrow);
      await t.gpr.setHorizontalSpacing(copies[1], narrow + more);
      t.expect(
        await t.gpr.inqHorizontalSpacing(copies[1]) - await t.gpr.inqHorizontalSpacing(copies[0]),
        more,
        "the difference in spacing",
      );
      t.expect(
        await advanceIn(t, copies[1], "Ha") - await advanceIn(t, copies[0], "Ha"),
        2 * more,
        "the difference in advance",
      );
    },
  }),
  rule({
    id: "text/font/space-size-stored",
    statement:
      "inq_space_size gives what set_space_size was given, from -127 to 127, and the original font keeps its own.",
    level: "manual",
    source: "set_space_size and inq_space_size pages (SR10.4.1)",
    about: ["setSpaceSize", "inqSpaceSize"],
    given: { size: between(-127, 127) },
    async body(t, { size }) {
      await start(t);
      const font = await loadAnyFont(t);
      const old = await t.gpr.inqSpaceSize(font);
      const copy = await t.gpr.replicateFont(font);
      await t.gpr.setSpaceSize(copy, size);
      t.expect(await t.gpr.inqSpaceSize(copy), size);
      t.expect(await t.gpr.inqSpaceSize(font), old);
    },
  }),
  rule({
    id: "text/font/path-reported",
    statement: "inq_text reports the text path beside the font.",
    level: "inferred",
    source: "Used so by DAXCAD",
    about: ["inqText", "setTextPath"],
    each: (["up", "down", "left", "right"] as const).map((path) => ({ path })),
    async body(t, { path }) {
      await startWriting(t);
      await t.gpr.setTextPath(path);
      t.expect(await t.gpr.inqText(), { path });
    },
  }),
  ...setters.flatMap(({ key, call }) =>
    refusal({
      id: `text/font/read-only/${slugOf({ key })}`,
      what: `${nameOf({ key })} on a font that is not a replica`,
      level: "inferred",
      source: "replicate_font page (SR10.4.1) asks for a replica, but does not say what happens without one",
      status: "font_is_read_only",
      about: [key],
      async body(t, refuses) {
        await start(t);
        const font = await loadAnyFont(t);
        await call(t, await t.gpr.replicateFont(font));
        await refuses(() => call(t, font));
      },
    })
  ),
  ...refusal({
    id: "text/font/unloaded",
    what: "Choosing a font that has been unloaded",
    level: "inferred",
    source: "The meaning of invalid_font_id in Apollo's message table",
    status: "invalid_font_id",
    about: ["unloadFontFile", "setTextFont"],
    async body(t, refuses) {
      await start(t);
      const font = await loadAnyFont(t);
      await t.gpr.unloadFontFile(font);
      await refuses(() => t.gpr.setTextFont(font));
      await t.gpr.setTextFont(await loadAnyFont(t));
    },
  }),
  ...refusal({
    id: "text/font/no-such-file",
    what: "Loading a font file that does not exist",
    level: "inferred",
    source: "load_font_file page (SR10.4.1) says where it looks, but not what happens if nothing is there",
    about: ["loadFontFile"],
    async body(t, refuses) {
      await start(t);
      await loadAnyFont(t);
      await refuses(() => t.gpr.loadFontFile("no.such.font"));
    },
  }),
];
