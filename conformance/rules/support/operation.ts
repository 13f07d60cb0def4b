// An operation is a routine that writes pixels, described so that each attribute's rule can be applied to it.
import fc from "fast-check";
import { type CallKey, routineOf } from "../../contract/routines.ts";
import type { Mode, Position } from "../../contract/types.ts";
import { type Arbitraries, type Heading, rule, type RunnableRule } from "../../runner/rule.ts";
import type { Trial } from "../../runner/trial.ts";
import { values } from "./arbitraries.ts";
import type { Canvas } from "./canvas.ts";
import { ZERO } from "./geometry.ts";
import type { Picture } from "./picture.ts";

/** Draws one shape again and again. `by` is added to all of its coordinates. */
export interface Pen {
  /** Chooses the values to draw with, or their complements. */
  ink(inverted: boolean): unknown;
  /** The calls that must come first, such as a move. */
  aim?(by: Position): unknown;
  /** The operation's own call. */
  strike(by: Position): unknown;
}

export interface Operation<Shape = unknown> {
  key: CallKey;
  kind: "line" | "fill" | "text" | "blt" | "pixels" | "clear";
  /** A shape that covers at least one pixel, and lies within the stage. */
  shapes: fc.Arbitrary<Shape>;
  /** Some pixels, such as joints, may be written more than once. */
  overdraws?: boolean;
  modes?: Mode[];
  /** Leaves the canvas current. */
  pen(t: Trial, canvas: Canvas, shape: Shape, value: number): Pen | Promise<Pen>;
}

export function operation<Shape>(description: Operation<Shape>): Operation {
  return description as Operation;
}

export function nameOf({ key }: { key: CallKey }): string {
  return routineOf(key).name;
}

export function slugOf(subject: { key: CallKey }): string {
  return nameOf(subject).replaceAll("_", "-");
}

export async function draw(pen: Pen, inverted: boolean, by: Position = ZERO): Promise<void> {
  await pen.ink(inverted);
  await pen.aim?.(by);
  await pen.strike(by);
}

export interface Footprint {
  /** For each pixel, the planes that the operation writes. */
  touched: Picture;
  /** The bitmap as it is left: in those planes, the values that the operation writes. */
  drawn: Picture;
}

/** Learns what an operation covers by drawing it in opposite values, since the exact pixels are often open. */
export async function footprint(t: Trial, canvas: Canvas, pen: Pen, by: Position = ZERO): Promise<Footprint> {
  await draw(pen, true, by);
  const inverse = await canvas.read();
  await draw(pen, false, by);
  const drawn = await canvas.read();
  const touched = drawn.map((x, y, value) => value ^ inverse.at(x, y));
  t.require(!touched.isBlank(), "drawing in one value and then in its complement left the same pixels");
  return { touched, drawn };
}

export interface Pairing<Input> extends Heading {
  given?: Arbitraries<Input>;
  body(t: Trial, penFor: (canvas: Canvas) => Pen | Promise<Pen>, input: Input): Promise<void>;
}

/** One attribute's rule, applied to one operation. */
export function pairing<Input>(
  op: Operation,
  { id, about, modes, given, body, ...heading }: Pairing<Input>,
): RunnableRule {
  return rule<Input & { shape: unknown; value: number }>({
    ...heading,
    id: `${id}/${slugOf(op)}`,
    about: [op.key, ...about],
    modes: op.modes && modes ? modes.filter((mode) => op.modes!.includes(mode)) : op.modes ?? modes,
    given: { ...given, shape: op.shapes, value: values } as Arbitraries<Input & { shape: unknown; value: number }>,
    body: (t, input) => body(t, (canvas) => op.pen(t, canvas, input.shape, input.value & canvas.ones), input),
  });
}

/** A case for each of some operations, with one shape each. */
export function oneShapeEach(some: Operation[]): { key: string; shape: unknown }[] {
  return some.map(({ key, shapes }) => ({ key, shape: fc.sample(shapes, { seed: 1, numRuns: 1 })[0] }));
}

export interface Chosen {
  op: Operation;
  shape: unknown;
  value: number;
  penFor(canvas: Canvas): Pen | Promise<Pen>;
}

/** One rule whose cases are shared among several operations, as many of them as the implementation has. */
export function across<Input>(
  some: Operation[],
  { given, body, ...heading }: Heading & {
    given?: Arbitraries<Input>;
    body(t: Trial, chosen: Chosen, input: Input): Promise<void>;
  },
): RunnableRule {
  const calls = fc.oneof(...some.map(({ key, shapes }) => shapes.map((shape) => ({ key, shape }))));
  return rule<Input & { call: { key: CallKey; shape: unknown }; value: number }>({
    ...heading,
    skipsUnsupportedCases: true,
    given: { ...given, call: calls, value: values } as never,
    body(t, input) {
      const { call: { key, shape }, value } = input;
      const op = some.find((op) => op.key === key)!;
      t.need(key);
      return body(t, { op, shape, value, penFor: (canvas) => op.pen(t, canvas, shape, value & canvas.ones) }, input);
    },
  });
}
