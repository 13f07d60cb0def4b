// An operation is a routine that writes pixels, described so that each attribute's rule can be applied to it.
import { type CallKey, routineOf } from "../../contract/routines.ts";
import type { Mode, Position, Size, Window } from "../../contract/types.ts";
import { fc } from "../../packages/fast_check.ts";
import { whole, ZERO } from "../../runner/geometry.ts";
import type { Picture } from "../../runner/picture.ts";
import {
  type Arbitraries,
  type Citation,
  type Given,
  givenOn,
  type Heading,
  rule,
  type RunnableRule,
} from "../../runner/rule.ts";
import { STAGE } from "../../runner/stages.ts";
import type { Trial } from "../../runner/trial.ts";
import { sample, values } from "./arbitraries.ts";
import type { Canvas } from "./canvas.ts";

/** Draws one shape again and again. `by` is added to all of its coordinates. */
export interface Pen {
  /** Chooses the values to draw with, or their complements. */
  setValues(inverted: boolean): unknown;
  /** The calls that must come first, such as a move. */
  prepare?(by: Position): unknown;
  /** The operation's own call. */
  call(by: Position): unknown;
}

export interface Operation<Shape = unknown> {
  key: CallKey;
  kind: "line" | "fill" | "text" | "blt" | "pixels" | "clear";
  /** The smallest stage that has room for a shape. */
  least: Size;
  /** Its shapes are circles or parts of them. */
  round?: boolean;
  /** A shape that covers at least one pixel, and lies within the stage. */
  shapes(stage: Window): fc.Arbitrary<Shape>;
  /** The least x and the least y that are passed for a shape, if the coordinate origin is added to them. */
  corner?(shape: Shape): Position;
  /** The paths that a line, a curve or the edge of a fill keeps to, and how closely. */
  outline?(shape: Shape): { paths: Position[][]; tolerance: number };
  /** For a fill: whether each pixel of an area is inside it. */
  interior?(shape: Shape, area: Window): Picture;
  /** Which pixels may be written twice: those where two of its segments meet, or any, if its segments are open. */
  overdraws?: "at joints" | "anywhere";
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

/** A text operation's string may run off the bitmap, which only a later page allows. */
export function guideOn({ kind }: Operation, source: string): Citation {
  return kind === "text" ? { level: "manual", source: `${source}; text page (SR10.4.1)` } : { level: "guide", source };
}

/** The guide binds every operation, but later pages say that clear sets the whole bitmap. */
export function guideOnAll(op: Operation, guide: string): Citation {
  if (op.kind !== "clear") return guideOn(op, guide);
  return { level: "inferred", source: `${guide}; Apollo's X server lifts clipping and mask before it clears` };
}

export async function draw(pen: Pen, inverted = false, by: Position = ZERO): Promise<void> {
  await pen.setValues(inverted);
  await pen.prepare?.(by);
  await pen.call(by);
}

/** Draws with every bit of the values flipped. Over the usual drawing, that changes just the pixels that it covers. */
export function drawInverted(pen: Pen, by: Position = ZERO): Promise<void> {
  return draw(pen, true, by);
}

export interface Footprint {
  /** For each pixel, the planes that the operation writes. */
  touched: Picture;
  /** The bitmap as it is left: in those planes, the values that the operation writes. */
  drawn: Picture;
}

/** Learns what an operation covers by drawing it in opposite values, since the exact pixels are often open. */
export async function footprint(t: Trial, canvas: Canvas, pen: Pen, by: Position = ZERO): Promise<Footprint> {
  await drawInverted(pen, by);
  const inverse = await canvas.read();
  await draw(pen, false, by);
  const drawn = await canvas.read();
  const touched = drawn.flipped(inverse);
  t.require(
    !touched.isBlank(),
    "no shape shows: drawn twice, with every bit of its value flipped, it left the same pixels",
  );
  return { touched, drawn };
}

/** Gives the pen for the case's shape, and leaves the canvas current. */
export type PenFor = (canvas: Canvas) => Pen | Promise<Pen>;

export interface Pairing<Input> extends Heading {
  given?: Given<Input>;
  /** The rule is about a refusal, to which size means nothing. */
  unsized?: boolean;
  body(
    t: Trial,
    penFor: PenFor,
    input: Input & { shape: unknown; value: number },
  ): Promise<void>;
}

/** A pairing gets a quarter of the usual number of cases, since the random sequences try the same pairs too. */
export const PAIRING_SHARE = 0.25;
/** One that only varies another pairing gets fewer still. */
export const VARIATION_SHARE = 0.15;

/** Makes the rule `id/routine`: one attribute's rule, applied to one operation. Each case gets a `shape` and a `value`. */
export function pairing<Input>(
  op: Operation,
  { id, about, modes, given, unsized, body, ...heading }: Pairing<Input>,
): RunnableRule {
  type Inputs = Input & { shape: unknown; value: number };
  const inputsOn = (stage: Window): Arbitraries<Inputs> =>
    ({ ...givenOn(stage, given), shape: op.shapes(stage), value: values }) as Arbitraries<Inputs>;
  return rule<Inputs>({
    ...heading,
    stage: { ...heading.stage, least: op.least, round: op.round },
    id: `${id}/${slugOf(op)}`,
    about: [op.key, ...about],
    modes: op.modes && modes ? modes.filter((mode) => op.modes!.includes(mode)) : op.modes ?? modes,
    given: unsized ? inputsOn(whole(STAGE)) : inputsOn,
    body: (t, input) => body(t, (canvas) => op.pen(t, canvas, input.shape, input.value & canvas.ones), input),
  });
}

/** A case for each of some operations, with one shape each. */
export function oneShapeEach(some: Operation[]): { key: string; shape: unknown }[] {
  return some.map(({ key, shapes }) => ({ key, shape: sample(shapes(whole(STAGE)), 1) }));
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
    given?: Given<Input>;
    body(t: Trial, chosen: Chosen, input: Input): Promise<void>;
  },
): RunnableRule {
  type Inputs = Input & { call: { key: CallKey; shape: unknown }; value: number };
  const least = {
    width: Math.max(...some.map((op) => op.least.width)),
    height: Math.max(...some.map((op) => op.least.height)),
  };
  const callsOn = (stage: Window): fc.Arbitrary<{ key: CallKey; shape: unknown }> =>
    fc.constantFrom(...some).chain(({ key, shapes }) => shapes(stage).map((shape) => ({ key, shape })));
  return rule<Inputs>({
    ...heading,
    stage: { ...heading.stage, least },
    skipsUnsupportedCases: true,
    given: (stage) => ({ call: callsOn(stage), ...givenOn(stage, given), value: values }) as Arbitraries<Inputs>,
    body(t, input) {
      const { call: { key, shape }, value } = input;
      const op = some.find((op) => op.key === key)!;
      t.need(key);
      return body(t, { op, shape, value, penFor: (canvas) => op.pen(t, canvas, shape, value & canvas.ones) }, input);
    },
  });
}
