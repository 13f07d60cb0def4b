import type { Position, Size, Window } from "../../contract/types.ts";
import { fc } from "../../packages/fast_check.ts";
import { composed, type Guess } from "../../runner/choices.ts";
import { type Area, boxAround, windowOf } from "../../runner/geometry.ts";
import { Inputs } from "../../runner/inputs.ts";
import { record } from "../../runner/rule.ts";
import { landmark, logUniform } from "../../runner/stages.ts";

export { composed };
export { STAGE } from "../../runner/stages.ts";

/** Anything in the range, but often at or beside one of its ends or a landmark. */
function anyOf(random: fc.Random, min: number, max: number): number {
  const kind = max - min < 16 ? 9 : random.nextInt(0, 9);
  if (kind === 0) return min + random.nextInt(0, 2);
  if (kind === 1) return max - random.nextInt(0, 2);
  const near = kind <= 4 ? landmark(random, min, max) + [0, 0, -1, 1][random.nextInt(0, 3)] : undefined;
  return near !== undefined && near >= min && near <= max ? near : random.nextInt(min, max);
}

function chosen(min: number, max: number, guess: Guess): fc.Arbitrary<number> {
  if (!(min <= max)) throw new RangeError(`no number is from ${min} to ${max}`);
  return composed((chooser) => chooser.choose(min, max, guess));
}

export function between(min: number, max: number): fc.Arbitrary<number> {
  return chosen(min, max, (random) => anyOf(random, min, max));
}

/** A length or a size. A large case favours large ones, and a small case stops at `usualMax`. */
export function extents(min: number, max: number, usualMax = max): fc.Arbitrary<number> {
  return chosen(min, max, (random, reach) => {
    if (reach === "small") return anyOf(random, min, Math.max(min, Math.min(max, usualMax)));
    if (reach === "utmost") return max - random.nextInt(0, 1) * random.nextInt(0, (max - min) >> 5);
    return anyOf(random, random.nextBoolean() ? min : min + max >> 1, max);
  });
}

/** How many there are of something. As many large cases have tens as have thousands. */
export function counts(min: number, max: number, usualMax: number): fc.Arbitrary<number> {
  return chosen(min, max, (random, reach) => {
    if (reach === "utmost") return max;
    if (reach === "large" && random.nextInt(0, 2) > 0) return logUniform(random, min, max);
    return random.nextInt(min, Math.max(min, Math.min(max, usualMax)));
  });
}

/** Items are dropped from it as it shrinks. In a small case it has no more than `usualMax`. */
export function listOf<T>(item: fc.Arbitrary<T>, min: number, max = min, usualMax = max): fc.Arbitrary<T[]> {
  const length = usualMax < max ? counts(min, max, usualMax) : between(min, max);
  return composed((chooser) => chooser.list(length, item));
}

/** The one value that a seed gives. */
export function sample<T>(arbitrary: fc.Arbitrary<T>, seed: number, reach: "small" | "large" = "small"): T {
  return fc.sample(new Inputs((chooser) => chooser.draw(arbitrary), reach), { seed, numRuns: 1 })[0].input;
}

export function positions(minX: number, maxX: number, minY = minX, maxY = maxX): fc.Arbitrary<Position> {
  return record({ x: between(minX, maxX), y: between(minY, maxY) });
}

export function pointsIn(area: Area): fc.Arbitrary<Position> {
  const { x, y, width, height } = windowOf(area);
  return positions(x, x + width - 1, y, y + height - 1);
}

export function sizesUpTo({ width, height }: Size): fc.Arbitrary<Size> {
  return record({ width: extents(1, width), height: extents(1, height) });
}

/** Windows of at least some size. In a large case they tend to fill the area. */
export function windowsIn(area: Area, least: Size = { width: 1, height: 1 }): fc.Arbitrary<Window> {
  const room = windowOf(area);
  return composed((chooser) => {
    const width = chooser.draw(extents(least.width, room.width));
    const height = chooser.draw(extents(least.height, room.height));
    const x = chooser.draw(between(room.x, room.x + room.width - width));
    const y = chooser.draw(between(room.y, room.y + room.height - height));
    return { x, y, width, height };
  });
}

/** Mostly windows between any two points, which cut a large shape where one that fills the area would not. */
export function clipsIn(area: Area): fc.Arbitrary<Window> {
  const cutting = listOf(pointsIn(area), 2).map(boxAround);
  return fc.oneof({ arbitrary: cutting, weight: 3 }, { arbitrary: windowsIn(area), weight: 1 });
}

/** A point just outside, or well outside, each side of a bitmap. */
export function pointsOutside(size: Size): fc.Arbitrary<Position> {
  const gap = fc.oneof(fc.constant(0), between(0, 300), between(0, 20_000));
  return fc.tuple(pointsIn(size), between(0, 3), gap).map(([{ x, y }, side, by]) =>
    [{ x: size.width + by, y }, { x, y: size.height + by }, { x: -1 - by, y }, { x, y: -1 - by }][side]
  );
}

/** A pixel value, for the rule to cut down to the bitmap's depth. */
export const values: fc.Arbitrary<number> = fc.integer({ min: 0, max: 255 });
/** A plane or a highest plane, for the rule to cut down likewise. */
export const planeNumbers: fc.Arbitrary<number> = between(0, 7);
/** Each plane with its own op; or all with the same, as programs have them and fast paths want them. */
export const rasterOps: fc.Arbitrary<number[]> = composed((chooser) => {
  const ops = chooser.draw(listOf(between(0, 15), 8));
  const favourites = [ops[0], 6, ops[0]];
  const shared = favourites[chooser.draw(between(0, 5)) - 1];
  return shared === undefined ? ops : ops.map(() => shared);
});

function seeds(min: number): fc.Arbitrary<number> {
  return chosen(min, 99_999, (random, reach) => {
    const mayBeFlat = reach === "small" && random.nextInt(0, 5) === 0;
    return mayBeFlat ? random.nextInt(min, 255) : random.nextInt(256, 99_999);
  });
}

/** Names a picture: see `pattern`. It shrinks to one flat value. */
export const patterns: fc.Arbitrary<number> = seeds(1);
/** A pattern to paint first, or 0 for none. */
export const backdrops: fc.Arbitrary<number> = seeds(0);
export const printable: fc.Arbitrary<string> = fc.integer({ min: 0x21, max: 0x7e }).map((code) =>
  String.fromCharCode(code)
);
/** CTRL/Q raises a fault, so no rule types it. */
const QUIT = 0x11;
/** Of any code, and often at an edge such as 0, 127, 128 or 255. */
export const characters: fc.Arbitrary<string> = between(0, 255).map((code) =>
  String.fromCharCode(code === QUIT ? 0x41 : code)
);
