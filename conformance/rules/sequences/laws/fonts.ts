// The steps that load, choose, change and unload fonts.
import { sample } from "../../support/arbitraries.ts";
import { fonts, loadAnyFont, loadFont } from "../../text/fonts.ts";
import { among, type Change, type Font, remember, type Session, type Step } from "./session.ts";

/** Every font that a sequence loads has these. */
export const COMMON_LETTERS = "Az";
const STANDARD_FONTS = ["f9x15", "f5x7"];

/** No source promises room for more. */
function hasRoom({ fonts, inferred }: Session): boolean {
  return fonts.length < (inferred ? 4 : 2);
}

/** Loading one file twice may give one font, so this is one that is not loaded. */
function fontToLoad({ t, fonts: loaded, inferred }: Session, { pick, value }: Step): Omit<Font, "id"> | undefined {
  const isFree = (name: string): boolean => loaded.every((font) => font.name !== name);
  // The format of a font file is only inferred. A name that is free again gets a file with other glyphs.
  if (inferred && t.has("host.writeFile") && pick % 4 !== 3) {
    const name = ["a", "b", "c", "d"].map((letter) => `${letter}.font`).find(isFree)!;
    const glyphs = sample(fonts, value);
    return { name, load: () => loadFont(t, glyphs, name) };
  }
  const name = among(
    ["any", ...t.has("host.fontName") && !inferred ? STANDARD_FONTS.slice(0, 1) : STANDARD_FONTS].filter(isFree),
    loaded.length === 0 ? 0 : value,
  );
  return name
    ? { name, load: async () => name === "any" ? await loadAnyFont(t) : await t.gpr.loadFontFile(name) }
    : undefined;
}

async function addFont(s: Session, step: Step): Promise<Font | undefined> {
  const unloaded = hasRoom(s) ? fontToLoad(s, step) : undefined;
  const font = unloaded && { ...unloaded, id: await unloaded.load() };
  if (font) s.fonts.push(font);
  return font;
}

async function setFont({ t, block }: Session, font: Font): Promise<void> {
  await remember(block.settings, "font", () => t.gpr.setTextFont(font.id));
  block.font = font;
}

export async function chooseFont(s: Session, step: Step): Promise<void> {
  const others = s.fonts.filter((font) => font !== s.block.font);
  const font = (others.length === 0 || step.pick % 2 === 1 ? await addFont(s, step) : undefined) ??
    among(others, step.pick >> 1);
  if (font) await setFont(s, font);
}

async function replicate(s: Session, step: Step): Promise<void> {
  if (!s.block.font) await chooseFont(s, step);
  const original = s.block.font;
  if (!original || !hasRoom(s)) return;
  const replica = { ...original, id: await s.t.gpr.replicateFont(original.id), changes: [...original.changes ?? []] };
  s.fonts.push(replica);
  await setFont(s, replica);
}

/** The id of the font that a replica's changes are being made to. */
type MetricCall = (s: Session, id: number, step: Step) => unknown;

function metric(key: Change["needs"][number], call: MetricCall): Change {
  return {
    needs: [key, "replicateFont", "loadFontFile", "setTextFont"],
    async perform(s, step): Promise<void> {
      if (!s.block.font?.changes) await replicate(s, step);
      const { font } = s.block;
      if (!font?.changes) return;
      // All are kept, since a new spacing may be added to the old.
      font.changes.push((id) => call(s, id, step));
      await call(s, font.id, step);
    },
  };
}

async function unload(s: Session, font: Font | undefined): Promise<void> {
  if (!font || s.blocks.some((block) => block.font === font)) return;
  await s.t.gpr.unloadFontFile(font.id);
  s.fonts = s.fonts.filter((other) => other !== font);
}

export const fontSteps: Record<string, Change> = {
  set_text_font: { needs: ["setTextFont", "loadFontFile"], perform: chooseFont },
  replicate_font: { needs: ["replicateFont", "setTextFont", "loadFontFile"], perform: replicate },
  set_character_width: metric(
    "setCharacterWidth",
    ({ t }, id, { pick, value }) => t.gpr.setCharacterWidth(id, among([...COMMON_LETTERS], pick)!, 8 + value % 9),
  ),
  set_horizontal_spacing: metric(
    "setHorizontalSpacing",
    ({ t }, id, { value }) => t.gpr.setHorizontalSpacing(id, value % 5),
  ),
  set_space_size: metric("setSpaceSize", ({ t }, id, { value }) => t.gpr.setSpaceSize(id, value % 13)),
  unload_font_file: {
    needs: ["unloadFontFile"],
    isInferred: true,
    perform: (s, { pick }) => unload(s, among(s.fonts, pick)),
  },
  "a font in place of an unloaded one": {
    needs: ["unloadFontFile", "loadFontFile", "setTextFont"],
    isInferred: true,
    async perform(s, step): Promise<void> {
      const { font: old } = s.block;
      await chooseFont(s, { ...step, pick: 0 });
      await unload(s, old);
      const font = await addFont(s, { ...step, value: step.value + 1 });
      if (font) await setFont(s, font);
    },
  },
};
