// Where the exact pixels are open: relations that every honest rasteriser meets and a wrong one misses.
import type { Position, Size } from "../../contract/types.ts";
import type { Trial } from "../../runner/trial.ts";
import type { Canvas } from "./canvas.ts";
import { distance, distanceToSegment, named, pairs, range } from "./geometry.ts";
import { differenceOf, type Picture } from "./picture.ts";

/** Room for curves, within the smallest window that the host promises. */
export const FIELD: Size = { width: 61, height: 61 };
export const MIDDLE: Position = { x: 30, y: 30 };

const neighbours = [-1, 0, 1].flatMap((y) => [-1, 0, 1].map((x) => ({ x, y })));
const sides = neighbours.filter(({ x, y }) => Math.abs(x + y) === 1);

/** The pixels that a drawing covers. */
export class Shape {
  readonly points: Position[];

  constructor(private readonly t: Trial, readonly picture: Picture) {
    this.points = picture.points();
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
    this.forbid(
      this.points.filter((point) => distanceToIdeal(point) > limit),
      `is more than ${limit} from the ideal shape`,
      0,
    );
  }

  /** Every point of the ideal shape has a pixel near it. */
  follows(limit: number, ideal: Position[]): void {
    const rounded = ({ x, y }: Position): Position => ({ x: Math.round(x), y: Math.round(y) });
    const isServed = (point: Position): boolean => {
      const { x, y } = rounded(point);
      return this.has({ x, y }) || neighbours.some((step) => {
        const near = { x: x + step.x, y: y + step.y };
        return this.has(near) && distance(near, point) <= limit;
      });
    };
    this.forbid(
      ideal.filter((point) => !isServed(point)).map(rounded),
      `is on the ideal shape, and nothing within ${limit} of it was drawn`,
      1,
    );
  }

  #flood(from: Position, steps: Position[], through: boolean): Set<number> {
    const { width, height } = this.picture;
    const reached = new Set([from.y * width + from.x]);
    for (const index of reached) {
      for (const step of steps) {
        const next = { x: index % width + step.x, y: Math.floor(index / width) + step.y };
        if (next.x >= 0 && next.y >= 0 && next.x < width && next.y < height && this.has(next) === through) {
          reached.add(next.y * width + next.x);
        }
      }
    }
    return reached;
  }

  isConnected(): void {
    this.t.require(this.points.length > 0, "nothing was drawn");
    const reached = this.#flood(this.points[0], neighbours, true);
    this.forbid(
      this.points.filter(({ x, y }) => !reached.has(y * this.picture.width + x)),
      "is cut off from the rest by a gap",
      0,
    );
  }

  /** No walk along rows and columns gets from the point to the bitmap's corner. */
  encloses(point: Position): void {
    this.t.require(!this.#flood(point, sides, false).has(0), `the outline around ${named(point)} has a gap`);
  }

  /** No four pixels form a square. */
  isThin(): void {
    const isBlock = ({ x, y }: Position): boolean =>
      this.has({ x: x + 1, y }) && this.has({ x, y: y + 1 }) && this.has({ x: x + 1, y: y + 1 });
    this.forbid(this.points.filter(isBlock), "is the corner of a 2 x 2 block, in what should be one pixel thick", 0);
  }

  isSymmetricAbout(center: Position): void {
    const mirrored = this.points.flatMap(({ x, y }) => [{ x: 2 * center.x - x, y }, { x, y: 2 * center.y - y }]);
    this.includes(mirrored, "the mirror image of a pixel that was drawn");
  }

  /** `verdict` says of a pixel that it must be filled, must not be, or is too near the edge to say. */
  fills(verdict: (point: Position) => boolean | undefined): void {
    const wrong = this.picture.map((x, y, value) => Number(verdict({ x, y }) === (value === 0))).points();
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

export function distanceToPath(point: Position, path: Position[]): number {
  let nearest = Infinity;
  for (let index = 1; index < path.length; index++) {
    nearest = Math.min(nearest, distanceToSegment(point, path[index - 1], path[index]));
  }
  return nearest;
}

/** Points along straight segments, at most a pixel apart. */
export function along(path: Position[]): Position[] {
  return pairs(path).flatMap(([from, to]) => {
    const steps = Math.max(1, Math.abs(to.x - from.x), Math.abs(to.y - from.y));
    return range(steps + 1).map((step) => ({
      x: from.x + (to.x - from.x) * step / steps,
      y: from.y + (to.y - from.y) * step / steps,
    }));
  });
}
