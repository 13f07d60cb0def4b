// Size is an input. Each case of a sized rule gets a stage: the part of its bitmap in which it draws and looks. The
// bitmap ends at the stage's bottom right corner, so a small stage far out on a huge bitmap costs little.
import type { Size, Window } from "../contract/types.ts";
import type { fc } from "../packages/fast_check.ts";
import { type Chooser, clamp, type Reach } from "./choices.ts";

/** The usual stage: wider than two 16-bit words and than a tile, and a multiple of neither. */
export const STAGE: Size = { width: 36, height: 20 };

/** What a rule asks of its stages. */
export interface Staging {
  /** The smallest that will do. Default 1 x 1. */
  least?: Size;
  /** The size of most cases, and of a saved case that names no stage. Default `STAGE`. */
  usual?: Size;
  /** The largest bitmap: by default what init grants; or what the sources promise of init; or a fixed size. */
  room?: Size | "promised";
  /** The stage must be the whole bitmap. */
  whole?: boolean;
  /** The rule fixes where pixels go, which other rules rely on, so it gets more and larger cases. */
  thorough?: boolean;
  /** Its shapes are as high as they are wide, so a broad stage must be square. */
  round?: boolean;
  /** The rule's share of large cases, if that is not its share of all cases. */
  largeShare?: number;
}

type Settled = Required<Omit<Staging, "largeShare">>;

export interface Scale {
  form: "small" | "far" | "wide" | "tall" | "broad";
  reach: Reach;
}

export const SMALL: Scale = { form: "small", reach: "small" };

/** How many of a hundred cases have each form. */
const shares = {
  ordinary: { far: 20, wide: 4, tall: 4, broad: 1 },
  thorough: { far: 16, wide: 12, tall: 12, broad: 4 },
};

/** The longer side of the largest broad stage: room for a radius above 255, or a whole screen. */
const broadSides = { ordinary: 530, thorough: 1024 };
/** A broad stage has more than 65536 pixels, and more than 256 each way. */
const LEAST_BROAD_SIDE = 260;
/** Implementations pay for every pixel of a bitmap, so only an utmost case has more than a screenful. */
const MOST_PIXELS = 1024 * 1024;

/** The scales of the cases that are not small, cheapest first. Each form has at least one, which is utmost. */
export function largeScales({ whole, thorough }: Staging, runs: number): Scale[] {
  const scales: Scale[] = [];
  for (const [name, share] of Object.entries(shares[thorough ? "thorough" : "ordinary"])) {
    const form = name as Scale["form"];
    if (form === "far" && whole) continue;
    const count = Math.ceil(runs * share / 100);
    for (let left = count - 1; left >= 0; left--) {
      const isUtmost = left % share === 0 && (form !== "far" || thorough);
      const usualReach = form === "far" ? "small" : "large";
      scales.push({ form, reach: isUtmost ? "utmost" : usualReach });
    }
  }
  return scales;
}

/** As likely to have any number of bits as any other. */
export function logUniform(random: fc.Random, min: number, max: number): number {
  const low = Math.max(1, min);
  return clamp(Math.floor(low * ((max + 1) / low) ** random.nextDouble()), min, max);
}

/** A power of two, or a multiple of 8, 16, 32 or 64: where fast paths begin and narrow sums end. */
export function landmark(random: fc.Random, min: number, max: number): number {
  if (random.nextBoolean()) {
    const unit = 8 << random.nextInt(0, 3);
    return Math.round(random.nextInt(min, max) / unit) * unit;
  }
  const sign = min < 0 && random.nextBoolean() ? -1 : 1;
  const limit = Math.max(1, sign < 0 ? -min : max);
  const power = 2 ** Math.round(Math.log2(logUniform(random, Math.min(Math.max(min, 8), limit), limit)));
  return sign * (power > limit + 1 ? power / 2 : power);
}

function longSide(random: fc.Random, min: number, max: number): number {
  if (max <= min) return max;
  if (random.nextInt(0, 2) === 0) return landmark(random, min, max) + random.nextInt(-1, 8);
  return random.nextBoolean() ? logUniform(random, min, max) : random.nextInt(min, max);
}

function guessSize(random: fc.Random, staging: Settled, room: Size, { form, reach }: Scale): Size {
  const { least, usual, thorough, round } = staging;
  const upTo = (side: keyof Size, most: number): number =>
    random.nextBoolean() ? most : random.nextInt(least[side], Math.max(least[side], most));
  const thin = (side: keyof Size): number => random.nextInt(least[side] + 1, least[side] + 8);
  const long = (side: keyof Size): number => reach === "utmost" ? room[side] : longSide(random, 65, room[side]);
  switch (form) {
    case "small":
      return { width: upTo("width", usual.width), height: upTo("height", usual.height) };
    case "far":
      return { width: upTo("width", Math.max(usual.width, 70)), height: upTo("height", usual.height) };
    case "wide":
      return { width: long("width"), height: thin("height") };
    case "tall":
      return { width: thin("width"), height: long("height") };
    case "broad": {
      const side = broadSides[thorough ? "thorough" : "ordinary"];
      if (reach === "utmost") {
        const other = thorough || round ? side : LEAST_BROAD_SIDE;
        return random.nextBoolean() ? { width: side, height: other } : { width: other, height: side };
      }
      const width = longSide(random, LEAST_BROAD_SIDE, side);
      return { width, height: longSide(random, LEAST_BROAD_SIDE, Math.floor(side * side / 3 / width)) };
    }
  }
}

/** Often astride a landmark. */
function guessStart(random: fc.Random, length: number, most: number): number {
  if (most <= 0) return 0;
  if (random.nextInt(0, 2) === 0) return random.nextInt(0, most);
  return clamp(landmark(random, 0, most + length) - random.nextInt(0, length), 0, most);
}

function guessStage(random: fc.Random, staging: Settled, room: Size, scale: Scale): Window {
  const wanted = guessSize(random, staging, room, scale);
  const width = clamp(wanted.width, staging.least.width, room.width);
  const height = clamp(wanted.height, staging.least.height, room.height);
  if (scale.form === "small") return { x: 0, y: 0, width, height };
  if (scale.form === "far" && scale.reach === "utmost") return { x: room.width, y: room.height, width, height };
  const startFor = (length: number, limit: number, across: number): number =>
    guessStart(random, length, Math.min(limit, Math.floor(MOST_PIXELS / across)) - length);
  if (random.nextBoolean()) {
    const x = startFor(width, room.width, height);
    return { x, y: startFor(height, room.height, x + width), width, height };
  }
  const y = startFor(height, room.height, width);
  return { x: startFor(width, room.width, y + height), y, width, height };
}

/** Whatever the scale, the choices range over the whole room, so that a large failure can shrink to a small one. */
export function drawStage(chooser: Chooser, given: Staging, granted: Size, scale: Scale): Window {
  const { least = { width: 1, height: 1 }, usual = STAGE, whole = false, thorough = false, round = false } = given;
  const room = { width: Math.max(granted.width, least.width), height: Math.max(granted.height, least.height) };
  let guessed: Window | undefined;
  const choose = (field: keyof Window, min: number, max: number): number =>
    chooser.choose(min, max, (random) => {
      guessed ??= guessStage(random, { least, usual, room, whole, thorough, round }, room, scale);
      return guessed[field];
    });
  const width = choose("width", least.width, room.width);
  const height = choose("height", least.height, room.height);
  const x = choose("x", 0, whole ? 0 : room.width - width);
  const y = choose("y", 0, whole ? 0 : room.height - height);
  return { x, y, width, height };
}
