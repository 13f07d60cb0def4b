// Where the exact pixels are open: relations that every honest rasteriser meets and a wrong one misses.
import type { Position, Size } from "../../contract/types.ts";
import { distance, grown, inside, named, range } from "../../runner/geometry.ts";
import { differenceOf, Picture } from "../../runner/picture.ts";
import type { Trial } from "../../runner/trial.ts";
import type { Canvas } from "./canvas.ts";
import { INSIDE, nearness, OUTSIDE } from "./ideal.ts";

/** Room for curves, within the smallest window that the host promises. */
export const FIELD: Size = { width: 61, height: 61 };
export const MIDDLE: Position = { x: 30, y: 30 };

const MOST_CORNERS = 8;

const neighbours = [-1, 0, 1].flatMap((y) => [-1, 0, 1].map((x) => ({ x, y })));
const furtherNeighbours = range(49).map((index) => ({ x: index % 7 - 3, y: Math.floor(index / 7) - 3 }));
const sides = neighbours.filter(({ x, y }) => Math.abs(x + y) === 1);

/** The points of an ideal shape that have no pixel on or near them, rounded. */
export function unserved(ideal: Position[], limit: number, isDrawn: (x: number, y: number) => boolean): Position[] {
  const steps = limit <= 1.5 ? neighbours : furtherNeighbours;
  const missed: Position[] = [];
  for (const point of ideal) {
    const x = Math.round(point.x);
    const y = Math.round(point.y);
    const serves = (step: Position): boolean =>
      isDrawn(x + step.x, y + step.y) && distance({ x: x + step.x, y: y + step.y }, point) <= limit;
    if (!isDrawn(x, y) && !steps.some(serves)) missed.push({ x, y });
  }
  return missed;
}

/** The pixels that a drawing covers. */
export class Shape {
  #points?: Position[];

  constructor(private readonly t: Trial, readonly picture: Picture) {}

  get points(): Position[] {
    return this.#points ??= this.picture.points();
  }

  has({ x, y }: Position): boolean {
    return this.picture.at(x, y) !== 0;
  }

  /** Fails if there are any such pixels, and shows the picture with them put right. */
  forbid(wrong: Position[], complaint: string, shouldBe: 0 | 1): void {
    const evidence = (): ReturnType<typeof differenceOf> =>
      differenceOf(this.picture, this.picture.plot(wrong, shouldBe));
    this.t.require(
      wrong.length === 0,
      () => `the pixel ${named(wrong[0])} ${complaint} (1 marks the shape; other pixels could do too)`,
      evidence,
    );
  }

  includes(points: Position[], what: string): void {
    this.forbid(points.filter((point) => !this.has(point)), `is ${what}, and was not drawn`, 1);
  }

  staysWithin(limit: number, distanceToIdeal: (point: Position) => number): void {
    const strays = this.points.filter((point) => distanceToIdeal(point) > limit);
    this.forbid(strays, `is more than ${limit} from the ideal shape`, 0);
  }

  staysNear(limit: number, paths: Position[][]): void {
    const near = nearness(this.picture, paths, limit);
    this.staysWithin(limit, ({ x, y }) => near.at(x, y) > 0 ? 0 : Infinity);
  }

  /** Every point of the ideal shape has a pixel near it. */
  follows(limit: number, ideal: Position[]): void {
    const missed = unserved(ideal, limit, (x, y) => this.picture.at(x, y) !== 0);
    this.forbid(missed, `is on the ideal shape, and nothing within ${limit} of it was drawn`, 1);
  }

  /** 1 for the pixels that can be reached from some, through pixels that are all of the shape or all not. */
  #flood(from: Position[], steps: Position[], through: boolean): Picture {
    const { picture } = this;
    const reached = Picture.of(picture).plot(from, 1);
    const waiting = from.flatMap(({ x, y }) => [x, y]);
    while (waiting.length > 0) {
      const y = waiting.pop()!;
      const x = waiting.pop()!;
      for (const step of steps) {
        if (!inside(picture, x + step.x, y + step.y)) continue;
        const index = picture.indexOf(x + step.x, y + step.y);
        if (reached.pixels[index] === 1 || (picture.pixels[index] !== 0) !== through) continue;
        reached.pixels[index] = 1;
        waiting.push(x + step.x, y + step.y);
      }
    }
    return reached;
  }

  /** A shape that `mayLeave` the picture can be joined up outside it. */
  isConnected({ mayLeave = false } = {}): void {
    this.t.require(this.points.length > 0, "nothing was drawn");
    const inner = grown(this.picture, -1);
    const atEdge = mayLeave ? this.points.filter(({ x, y }) => !inside(inner, x, y)) : [];
    const reached = this.#flood(atEdge.length > 0 ? atEdge : [this.points[0]], neighbours, true);
    this.forbid(this.points.filter(({ x, y }) => reached.at(x, y) === 0), "is cut off from the rest by a gap", 0);
  }

  /** No walk along rows and columns gets from the point to the picture's corner. */
  encloses(point: Position): void {
    this.t.require(this.#flood([point], sides, false).pixels[0] === 0, `the outline around ${named(point)} has a gap`);
  }

  /** No four pixels form a square, and few only fill the corner between two others. */
  isThin(): void {
    const at = (x: number, y: number): boolean => this.picture.at(x, y) !== 0;
    const isBlock = ({ x, y }: Position): boolean => at(x + 1, y) && at(x, y + 1) && at(x + 1, y + 1);
    this.forbid(this.points.filter(isBlock), "is the corner of a 2 x 2 block, in what should be one pixel thick", 0);
    // A circle's eighths, and the chords of a curve, may meet in such a corner.
    const corners = this.points.filter(({ x, y }) => (at(x - 1, y) || at(x + 1, y)) && (at(x, y - 1) || at(x, y + 1)));
    const allowed = MOST_CORNERS + this.points.length / 4;
    const complaint = `is one of ${corners.length} that fill a corner, in what should be one pixel thick`;
    this.forbid(corners.length > allowed ? corners : [], complaint, 0);
  }

  isSymmetricAbout(center: Position): void {
    const { picture } = this;
    const isMirrored = (x: number, y: number): boolean =>
      picture.at(2 * center.x - x, y) !== 0 || picture.at(x, 2 * center.y - y) !== 0;
    const missing = picture.map((x, y, drawn) => Number(drawn === 0 && isMirrored(x, y)));
    this.includes(missing.points(), "the mirror image of a pixel that was drawn");
  }

  fills(verdicts: Picture): void {
    const { pixels } = this.picture;
    const wrong: Position[] = [];
    for (let index = 0; index < pixels.length; index++) {
      if (verdicts.pixels[index] === (pixels[index] === 0 ? INSIDE : OUTSIDE)) wrong.push(this.picture.pointAt(index));
    }
    this.forbid(wrong.filter((point) => !this.has(point)), "is well inside, and was not filled", 1);
    this.forbid(wrong, "is well outside, and was filled", 0);
  }
}

/** Draws once in 0s and once in 1s, so that the shape is known whatever the bitmap held. */
export async function shapeOf(t: Trial, canvas: Canvas, draw: (value: number) => unknown): Promise<Shape> {
  await draw(0);
  const before = await canvas.read();
  await draw(canvas.ones);
  return new Shape(t, (await canvas.read()).changesFrom(before));
}
