// The fixture of the untouched rules: a session with two bitmaps, a font, a tile and a cursor pattern.
import type { CallKey } from "../../../contract/routines.ts";
import type { Size } from "../../../contract/types.ts";
import { seedFor } from "../../../runner/rule_tally.ts";
import { Trial } from "../../../runner/trial.ts";
import { TILE } from "../../fills/tiles.ts";
import { allocateCurrent, Canvas, start } from "../../support/canvas.ts";
import { scramble } from "../../support/pattern.ts";

export const SHEET: Size = { width: 48, height: 40 };

/** What a call can be made with. */
export interface Props {
  t: Trial;
  /** The current bitmap, and its block if that is known. */
  current: Sheet;
  /** A font that is loaded, and is a replica if the implementation makes them. */
  font?: number;
  /** A number from 0 to `max` that is the same whenever the case asks for it by this name. */
  vary(name: string, max: number): number;
}

export interface Sheet {
  canvas: Canvas;
  block?: number;
}

/** What a case is given. */
export interface Setup {
  seed: number;
  inMemory: boolean;
  /** The parts that are set and the ways of looking: all, until a failure shrinks to those that matter. */
  tried: string[];
}

export interface Scene extends Props {
  /** None means all. */
  tried?: string[];
  /** A bitmap with another block. One of the two is the initial bitmap. */
  other?: Sheet;
  tile?: number;
  cursorPattern?: number;
  /** For each bitmap and part, whether setting it succeeds. */
  settable?: Map<string, boolean>;
  /** The font's horizontal spacing, as it was reported when first set. */
  spacing?: number;
}

export function tries({ tried }: Pick<Scene, "tried">, name: string): boolean {
  return tried?.includes(name) ?? true;
}

export function varying(seed: number): Props["vary"] {
  return (name, max) => scramble(seed, seedFor(name), 0) % (max + 1);
}

/** For a call that the implementation may lack, or may refuse in this mode. Gives nothing then. */
export async function ifPossible<T>(t: Trial, needs: CallKey[], action: () => T | Promise<T>): Promise<T | undefined> {
  return t.has(...needs) ? await t.tolerate(action) : undefined;
}

/** A replica, if the case changes any of its metrics. */
async function loadFontFor(scene: Scene): Promise<number | undefined> {
  const { t } = scene;
  const name = t.has("host.fontName") ? await t.host.fontName() : "f7x13";
  const font = await ifPossible(t, ["loadFontFile", "setTextFont"], () => t.gpr.loadFontFile(name));
  const isChanged = ["character widths", "horizontal spacing", "space size"].some((part) => tries(scene, part));
  if (font === undefined || !isChanged) return font;
  return await ifPossible(t, ["replicateFont"], () => t.gpr.replicateFont(font)) ?? font;
}

async function paintedBitmap(t: Trial, size: Size, seed: number): Promise<number> {
  const canvas = await allocateCurrent(t, size, 1);
  await canvas.paint(256 + seed);
  return canvas.bitmap;
}

export async function openScene(t: Trial, { seed, inMemory, tried }: Setup, begin = start): Promise<Scene> {
  const canvas = await begin(t, SHEET);
  const initial: Sheet = {
    canvas,
    block: await ifPossible(t, ["attributeBlock"], () => t.gpr.attributeBlock(canvas.bitmap)),
  };
  const scene: Scene = { t, current: initial, tried, vary: varying(seed), settable: new Map() };
  if (tries(scene, "font")) scene.font = await loadFontFor(scene);
  if (!t.has("allocateAttributeBlock", "allocateBitmap", "setBitmap")) return scene;
  if (t.has("setFillPattern") && tries(scene, "tile")) scene.tile = await paintedBitmap(t, TILE, seed);
  if (t.has("setCursorPattern") && tries(scene, "cursor pattern")) {
    scene.cursorPattern = await paintedBitmap(t, { width: 7, height: 6 }, seed);
  }
  const staysInMemory = inMemory || (canvas.kind === "frame" && !t.has("host.pixels"));
  const hasOther = tries(scene, "other bitmaps and blocks");
  if (!staysInMemory && !hasOther) return scene;
  const block = await t.gpr.allocateAttributeBlock();
  const memory = { canvas: await allocateCurrent(t, SHEET, canvas.planes, block), block };
  if (!staysInMemory) return { ...scene, other: memory };
  return { ...scene, current: memory, other: hasOther ? initial : undefined };
}
