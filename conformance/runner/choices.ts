// A random input is made from a list of whole numbers, its choices. Smaller choices make a simpler input that is still
// valid, even where one part of it depends on another, as every shape does on the size of its bitmap.
import { fc } from "../packages/fast_check.ts";

/** How large a case is meant to be. An utmost case goes to the end of each range. */
export type Reach = "small" | "large" | "utmost";

/** Where a list lies among the choices: its length, and then each item up to its end. */
export interface ListSpan {
  lengthAt: number;
  itemEnds: number[];
}

/** An input, with the choices that made it. */
export interface Drawn<Input = unknown> {
  input: Input;
  choices: number[];
  lists: ListSpan[];
}

/** Makes up a choice that is not being replayed. */
export type Guess = (random: fc.Random, reach: Reach) => number;

class OutOfChoices {}

export function clamp(value: number, min: number, max: number): number {
  return Math.max(min, Math.min(max, value));
}

/** Makes an input's choices, at random or from a list, and notes them. */
export class Chooser {
  readonly choices: number[] = [];
  readonly lists: ListSpan[] = [];
  readonly #random = new ChoosingRandom(this);

  constructor(private readonly source: { random: fc.Random; reach: Reach } | ((index: number) => number)) {}

  /** A choice is kept as its distance from the simplest value, so that it moves along when its range does. */
  choose(min: number, max: number, guess: Guess): number {
    const { source, choices } = this;
    const simplest = clamp(0, min, max);
    const wanted = typeof source === "function"
      ? simplest + source(choices.length)
      : guess(source.random, source.reach);
    const value = clamp(wanted, min, max);
    choices.push(value - simplest);
    return value;
  }

  list<T>(length: fc.Arbitrary<number>, item: fc.Arbitrary<T>): T[] {
    const span: ListSpan = { lengthAt: this.choices.length, itemEnds: [] };
    this.lists.push(span);
    return Array.from({ length: this.draw(length) }, () => {
      const value = this.draw(item);
      span.itemEnds.push(this.choices.length);
      return value;
    });
  }

  draw<T>(arbitrary: fc.Arbitrary<T>): T {
    return arbitrary.generate(this.#random, undefined).value;
  }

  /** Any whole number in the range, each as likely as the others. */
  nextInt(min: number, max: number): number {
    return this.choose(min, max, (random) => random.nextInt(min, max));
  }
}

/** What fast-check builds a `Random` on. */
interface RandomGenerator {
  next(): number;
  clone(): RandomGenerator;
  getState(): number[];
}

const LEAST_INT = -(2 ** 31);
const MOST_INT = 2 ** 31 - 1;

/** The source of numbers for fast-check's own arbitraries. Each number that they ask for becomes a choice. */
class ChoosingRandom extends fc.Random {
  constructor(readonly chooser: Chooser) {
    const generator: RandomGenerator = {
      next: (): number => chooser.nextInt(LEAST_INT, MOST_INT),
      clone: () => generator,
      getState: (): number[] => chooser.choices,
    };
    super(generator);
  }

  /** One choice in this very range shrinks better than 32 random bits would. */
  override nextInt(min = LEAST_INT, max = MOST_INT): number {
    return this.chooser.nextInt(min, max);
  }

  override clone(): this {
    return this;
  }
}

export type Recipe<T> = (chooser: Chooser) => T;

/** An arbitrary that does not shrink by itself. As a part of an input, it shrinks through the input's choices. */
export class Generated<T> extends fc.Arbitrary<T> {
  constructor(private readonly make: (random: fc.Random) => T) {
    super();
  }

  generate(random: fc.Random): fc.Value<T> {
    return new fc.Value(this.make(random), undefined);
  }

  canShrinkWithoutContext(_value: unknown): _value is T {
    return false;
  }

  shrink(): fc.Stream<fc.Value<T>> {
    return fc.Stream.nil();
  }
}

/** An arbitrary that draws its parts one after another, so that each may depend on those before. */
export function composed<T>(recipe: Recipe<T>): fc.Arbitrary<T> {
  return new Generated((random) =>
    recipe(random instanceof ChoosingRandom ? random.chooser : new Chooser({ random, reach: "small" }))
  );
}

function drawWith<T>(recipe: Recipe<T>, chooser: Chooser): Drawn<T> {
  return { input: recipe(chooser), choices: chooser.choices, lists: chooser.lists };
}

export function drawAtRandom<T>(recipe: Recipe<T>, random: fc.Random, reach: Reach): Drawn<T> {
  return drawWith(recipe, new Chooser({ random, reach }));
}

/** The input that these choices make, unless it needs more of them. */
export function redraw<T>(recipe: Recipe<T>, choices: number[]): Drawn<T> | undefined {
  const replay = (index: number): number => {
    if (index >= choices.length) throw new OutOfChoices();
    return choices[index];
  };
  try {
    return drawWith(recipe, new Chooser(replay));
  } catch (error) {
    if (error instanceof OutOfChoices) return undefined;
    throw error;
  }
}

export function simplestOf<T>(recipe: Recipe<T>): T {
  return recipe(new Chooser(() => 0));
}
