// Sees the state in every way that an implementation allows: by inquiry, and by what comes of drawing.
import type { Gpr } from "../../../contract/implementation.ts";
import type { CallKey } from "../../../contract/routines.ts";
import { Picture } from "../../../runner/picture.ts";
import { acquire } from "../../support/canvas.ts";
import { nameOf } from "../../support/operation.ts";
import { placeOnScreen } from "../../support/screen.ts";
import { windowed } from "../../support/settings.ts";
import type { Sight } from "../../support/observations.ts";
import { removeLimits, seenFrom, setParts, usesPattern } from "./non_defaults.ts";
import { ifPossible, type Scene, tries } from "./fixture.ts";

type Inquiry = [key: CallKey, ask: (gpr: Gpr, scene: Scene) => unknown];

function plain(
  ...keys: (
    | "inqCp"
    | "inqConstraints"
    | "inqCoordinateOrigin"
    | "inqDrawValue"
    | "inqFillValue"
    | "inqFillBackgroundValue"
    | "inqTextValues"
    | "inqTextPath"
    | "inqWindowId"
    | "inqImagingFormat"
    | "inqBitmap"
    | "inqFillPattern"
    | "inqText"
  )[]
): Inquiry[] {
  return keys.map((key) => [key, (gpr) => gpr[key]()]);
}

/** What each of the two inquiries says after the other's setter is open, and so is the scale of a solid line. */
async function styleOf(gpr: Gpr, scene: Scene): Promise<object | undefined> {
  if (tries(scene, "dashes") && usesPattern(scene)) return undefined;
  const answer = await gpr.inqLinestyle();
  return answer?.style === "solid" ? { style: "solid" } : answer;
}

async function patternOf(gpr: Gpr, scene: Scene): Promise<object | undefined> {
  if (!tries(scene, "dashes") || !usesPattern(scene)) return undefined;
  const answer = await gpr.inqLinePattern();
  // Words past the length need not be kept.
  return answer && { ...answer, pattern: answer.pattern[0] };
}

/** Those whose answers hold no descriptor, and so can be compared between sessions. */
export const attributeInquiries: Inquiry[] = [
  ...plain("inqCp", "inqConstraints", "inqCoordinateOrigin", "inqDrawValue", "inqFillValue", "inqFillBackgroundValue"),
  ...plain("inqTextValues", "inqTextPath"),
  ["inqLinestyle", styleOf],
  ["inqLinePattern", patternOf],
  ["inqRasterOps", async (gpr, { current }) => (await gpr.inqRasterOps())?.slice(0, current.canvas.planes)],
];

const bitmapInquiries: Inquiry[] = [
  ...plain("inqBitmap", "inqFillPattern", "inqText"),
  ["attributeBlock", (gpr, { current }) => gpr.attributeBlock(current.canvas.bitmap)],
  ["inqBitmapDimensions", (gpr, { current }) => gpr.inqBitmapDimensions(current.canvas.bitmap)],
  ...attributeInquiries,
];

/** The pattern is seen on the screen instead, since its descriptor may be that of a copy. */
async function cursorOf(gpr: Gpr): Promise<object | undefined> {
  const cursor = await gpr.inqCursor();
  return cursor && { active: cursor.active, position: cursor.position, origin: cursor.origin };
}

export const displayInquiries: Inquiry[] = [
  ...plain("inqWindowId", "inqImagingFormat"),
  ["inqCursor", cursorOf],
];

const sessionInquiries: Inquiry[] = [
  ...displayInquiries,
  ["host.displayHeld", (_gpr, { t }) => t.host.displayHeld()],
  ["inqColorMap", (gpr, { t }) => gpr.inqColorMap(0, 2 ** t.hardware.planes)],
  ["inqCharacterWidth", (gpr, { font }) => font !== undefined && gpr.inqCharacterWidth(font, "H")],
  ["inqHorizontalSpacing", (gpr, { font }) => font !== undefined && gpr.inqHorizontalSpacing(font)],
  ["inqSpaceSize", (gpr, { font }) => font !== undefined && gpr.inqSpaceSize(font)],
];

/** The names by which a case chooses them. Shrinking drops the first ones first, so the shortest come last. */
export const waysOfObserving: string[] = [
  "drawing",
  "screen",
  "covering",
  "typing",
  ...[...bitmapInquiries, ...sessionInquiries].map(([key]) => key),
];

/** Those that show more than bitmaps and their attributes. */
export const waysOfSeeingTheSession: string[] = ["screen", "covering", ...sessionInquiries.map(([key]) => key)];

function without(subject: CallKey | undefined, looks: Inquiry[]): Inquiry[] {
  return looks.filter(([key]) => key !== subject);
}

export async function inquire(scene: Scene, inquiries: Inquiry[], where = ""): Promise<Sight[]> {
  const { t } = scene;
  const sights: Sight[] = [];
  for (const [key, ask] of inquiries.filter(([key]) => tries(scene, key))) {
    sights.push({ name: `${nameOf({ key })}${where}`, value: await ifPossible(t, [key], () => ask(t.gpr, scene)) });
  }
  return sights;
}

/** Between them they show every attribute, and they set none. The rectangles cross all four sides of the clip window. */
const probes: Inquiry[] = [
  ["line", async (gpr) => {
    await gpr.line(44, 12);
    await gpr.line(22, 22);
  }],
  ["text", (gpr, { font }) => font !== undefined && gpr.text("Hb")],
  ["rectangle", async (gpr) => {
    await gpr.rectangle({ x: 0, y: 0, width: 45, height: 6 });
    await gpr.rectangle({ x: 0, y: 32, width: 45, height: 6 });
  }],
];

export function isProbe(subject: CallKey): boolean {
  return probes.some(([key]) => key === subject);
}

export async function drawProbes(scene: Scene, some: Inquiry[] = probes): Promise<void> {
  if (!tries(scene, "drawing")) return;
  for (const [key, draw] of some) await ifPossible(scene.t, [key], () => draw(scene.t.gpr, scene));
}

export async function pictureOf(scene: Scene, name: string): Promise<Sight[]> {
  const { t, current: { canvas } } = scene;
  if (!tries(scene, "drawing")) return [];
  if (!t.has("host.pixels")) {
    if (canvas.kind === "frame" || !t.has("readPixels")) return [];
    await removeLimits(scene);
  }
  return [{ name, value: await canvas.read() }];
}

export async function screenOf({ t, tried }: Scene): Promise<Sight[]> {
  if (!tries({ tried }, "screen")) return [];
  const isWindow = windowed.includes(t.mode);
  if (t.mode === "no_display" || !t.has("host.screen") || (isWindow && !t.has("host.windowBounds"))) return [];
  const view = await placeOnScreen(t, { width: 48, height: 64 });
  return [{ name: "the screen", value: new Picture(view, await t.host.screen(view)) }];
}

export async function polledKey({ t, tried }: Scene): Promise<Sight[]> {
  if (!tries({ tried }, "typing")) return [];
  if (t.mode === "no_display" || !t.has("host.pressKey", "condEventWait")) return [];
  await t.host.pressKey("k");
  const event = await t.tolerate(() => t.gpr.condEventWait());
  return [{ name: "a poll for a key that was typed", value: event?.type }];
}

/** Covering the window spoils its picture, so this comes last. */
export async function coveredAcquire({ t, tried }: Scene): Promise<Sight[]> {
  if (!tries({ tried }, "covering")) return [];
  const needs: CallKey[] = [
    "setObscuredOpt",
    "acquireDisplay",
    "forceRelease",
    "host.openWindow",
    "host.closeWindow",
    "host.windowBounds",
  ];
  if (t.mode !== "direct" || !t.has(...needs)) return [];
  await t.tolerate(() => t.gpr.forceRelease());
  const cover = await t.host.openWindow(await placeOnScreen(t, { width: 2, height: 2 }));
  const value = await t.tolerate(() => t.gpr.acquireDisplay());
  await t.tolerate(() => t.gpr.forceRelease());
  await t.host.closeWindow(cover);
  await acquire(t);
  return [{ name: "acquire_display of a covered window", value }];
}

const PROBED = "a line, text and a fill";

/**
 * Leaves the state in no particular order. The routine under test does not look, or what it disturbs would be seen
 * disturbed with or without the call. `byItself` lets it draw its probe all the same, last of the three.
 */
export async function look(scene: Scene, subject: CallKey, byItself = false): Promise<Sight[]> {
  const { t, other } = scene;
  const drawings = [...without(subject, probes), ...probes.filter(([key]) => byItself && key === subject)];
  const sights = await inquire(scene, without(subject, [...bitmapInquiries, ...sessionInquiries]));
  sights.push(...await screenOf(scene));
  await drawProbes(scene, drawings);
  sights.push(...await pictureOf(scene, `the bitmap with ${PROBED} drawn on it`));
  if (subject !== "condEventWait") sights.push(...await polledKey(scene));
  if (other) {
    const swapped = seenFrom(scene, other);
    await t.gpr.setBitmap(other.canvas.bitmap);
    // Whether each bitmap has a position of its own is open.
    await setParts(swapped, ["current position"]);
    sights.push(...await inquire(swapped, without(subject, bitmapInquiries), " for the other bitmap"));
    await drawProbes(swapped, drawings);
    sights.push(...await pictureOf(swapped, `the other bitmap with ${PROBED} drawn on it`));
  }
  sights.push(...await coveredAcquire(scene));
  if (subject === "condEventWait") sights.push(...await polledKey(scene));
  return [...sights, ...await inquire(scene, sessionInquiries.filter(([key]) => key === subject))];
}
