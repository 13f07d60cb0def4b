// The picture that a saved case leaves, and how a trace's compares with the reference's.
import type { Implementation } from "./contract/implementation.ts";
import type { Size } from "./contract/types.ts";
import { replayCase } from "./replay.ts";
import { encodePng, falseColor } from "./reports/png.ts";
import { MOST_SHOWN, readInBands } from "./runner/large_reads.ts";
import type { SavedCase } from "./runner/case_files.ts";
import { CannotCheck, Miss, Unsupported } from "./runner/endings.ts";
import { range, whole, ZERO } from "./runner/geometry.ts";
import { differenceOf, Picture } from "./runner/picture.ts";
import { smaller } from "./runner/granted_size.ts";
import type { Trial } from "./runner/trial.ts";

/** How far honest rasterisers may be from each other. */
const LEEWAY = 2;

type Look<T> = (t: Trial, bitmap: number, size: Size) => Promise<T>;

/** Plays the calls again, and looks just before the last terminate. Gives the reason if there is nothing to see. */
async function atTheEnd<T>(
  implementation: Implementation,
  saved: SavedCase,
  timeout: number,
  look: Look<T>,
): Promise<T | string> {
  let seen: T | undefined;
  let initial: [bitmap: number, size: Size] | undefined;
  const calls = saved.calls.map((call) => call.expect ? { ...call, expect: { anyStatus: true as const } } : call);
  const { ending } = await replayCase(implementation, { ...saved, calls }, timeout, {
    afterInit: (bitmap, size) => initial ??= [bitmap, size],
    async beforeEnd(t): Promise<void> {
      if (initial) seen = await look(t, ...initial);
      initial = undefined;
    },
  });
  if (seen !== undefined) return seen;
  if (!ending) return "the case makes no bitmap";
  return "reason" in ending ? ending.reason : ending.message;
}

const storedPixels: Look<Picture> = async (t, bitmap, asked) => {
  const granted = t.mode === "no_display" ? asked : smaller(asked, t.hardware.visible);
  const size = t.has("inqBitmapDimensions") ? (await t.gpr.inqBitmapDimensions(bitmap)).size : granted;
  await t.tolerate(async () => {
    if (t.has("setBitmap")) await t.gpr.setBitmap(bitmap);
    if (t.has("setClippingActive")) await t.gpr.setClippingActive(false);
    if (t.has("setCoordinateOrigin")) await t.gpr.setCoordinateOrigin(ZERO);
  });
  const window = whole(size);
  if (t.has("host.pixels")) {
    return new Picture(size, await readInBands(window, (band) => t.host.pixels(bitmap, band), MOST_SHOWN));
  }
  if (t.mode === "frame") throw new Unsupported("needs host.pixels, to see a frame");
  if (!t.has("readPixels")) throw new Unsupported("needs read_pixels or host.pixels");
  return new Picture(size, await readInBands(window, (band) => t.gpr.readPixels(band)));
};

/** A trace's screen, if the implementation shows it; otherwise the initial bitmap in false colours. */
export async function lastPicture(
  implementation: Implementation,
  saved: SavedCase,
  timeout: number,
): Promise<Uint8Array> {
  const png = await atTheEnd(implementation, saved, timeout, async (t, bitmap, size) => {
    if (t.has("host.screen") && t.mode !== "no_display" && saved.rule === undefined) {
      return encodePng(await t.host.screen(whole(t.hardware.visible)), t.hardware.visible);
    }
    const picture = await storedPixels(t, bitmap, size);
    return encodePng(picture.pixels.map(falseColor), picture, Math.max(picture.width, picture.height) <= 128 ? 8 : 1);
  });
  if (typeof png === "string") throw new CannotCheck(`there is no picture to save: ${png}`);
  return png;
}

function hasNear(picture: Picture, x: number, y: number, value: number, leeway: number): boolean {
  const steps = range(2 * leeway + 1).map((step) => step - leeway);
  return steps.some((dy) => steps.some((dx) => picture.at(x + dx, y + dy) === value));
}

/** What makes a trace's picture too open to fail an implementation, if anything does. */
function openChoiceIn({ mode, calls }: SavedCase): string | undefined {
  if (mode !== "borrow") return `what a ${mode} bitmap holds at first is open`;
  const open = calls.find(({ call, inputs, status }) =>
    /text$|spline|line_pattern|linestyle|_nc$|hdm|cursor_active/.test(call) || status ||
    (call.endsWith("set_raster_op") && inputs.op !== 3 && isRough(calls))
  );
  return open && `the result of its ${open.call} is open`;
}

function isRough(calls: SavedCase["calls"]): boolean {
  return calls.some(({ call }) => /line$|box|circle|arc|triangle|trapezoid|pgon/.test(call));
}

/** A miss, or a remark that is none, or nothing if the two pictures agree. */
export async function compareWithReference(
  implementation: Implementation,
  reference: Implementation,
  trace: SavedCase,
  timeout: number,
): Promise<Miss | string | undefined> {
  const actual = await atTheEnd(implementation, trace, timeout, storedPixels);
  const model = await atTheEnd(reference, trace, timeout, storedPixels);
  if (typeof actual === "string" || typeof model === "string") {
    return `the picture was not compared: ${typeof actual === "string" ? actual : model}`;
  }
  const leeway = isRough(trace.calls) ? LEEWAY : 0;
  const expected = actual.map((x, y, value) =>
    value === model.at(x, y) || (hasNear(model, x, y, value, leeway) && hasNear(actual, x, y, model.at(x, y), leeway))
      ? value
      : model.at(x, y)
  );
  if (expected.equals(actual)) return undefined;
  const open = openChoiceIn(trace);
  if (!open) return new Miss("fail", "the last picture differs from the reference's", differenceOf(actual, expected));
  const count = expected.changesFrom(actual).count();
  return `${count} pixels differ from the reference's. That is no failure, since ${open}; look with --png.`;
}
