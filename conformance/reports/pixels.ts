import type { Position, Window } from "../contract/types.ts";
import type { PixelDifference } from "../runner/report.ts";

function differingPixels({ width, expected, actual }: PixelDifference): Position[] {
  return expected.flatMap((value, index) =>
    value === actual[index] ? [] : [{ x: index % width, y: Math.floor(index / width) }]
  );
}

/** The part of the pictures to show: the differences and a little around them, within a size limit. */
export function viewOf(pixels: PixelDifference, maxWidth: number, maxHeight: number): Window {
  const differing = differingPixels(pixels);
  const range = (values: number[], first: number, size: number, limit: number): [number, number] => {
    const low = values.reduce((a, b) => Math.min(a, b));
    const high = Math.min(size - 1, values.reduce((a, b) => Math.max(a, b)) + 2);
    const start = Math.max(0, (first - low + 3 > limit ? first : low) - 2);
    return [start, Math.min(limit, high - start + 1)];
  };
  const [x, width] = range(differing.map(({ x }) => x), differing[0].x, pixels.width, maxWidth);
  const [y, height] = range(differing.map(({ y }) => y), differing[0].y, pixels.height, maxHeight);
  return { x, y, width, height };
}

/** Expected, actual and difference side by side, in hexadecimal. */
export function pixelsAsText(pixels: PixelDifference): string[] {
  const { expected, actual, x: left = 0, y: top = 0 } = pixels;
  const differing = differingPixels(pixels);
  if (differing.length === 0) return [];
  const digits = [...expected, ...actual].reduce((a, b) => Math.max(a, b)).toString(16).length;
  const view = viewOf(pixels, Math.floor(21 / (digits + 1)), 14);
  const columnWidth = Math.max(view.width * (digits + 1), 9) + 3;
  const cells = [
    (index: number): string => expected[index] === 0 ? "." : expected[index].toString(16),
    (index: number): string => actual[index] === 0 ? "." : actual[index].toString(16),
    (index: number): string => expected[index] === actual[index] ? "." : "X",
  ];
  const rows = Array.from({ length: view.height }, (_, row) => {
    const start = (view.y + row) * pixels.width + view.x;
    const columns = cells.map((cell) =>
      Array.from({ length: view.width }, (_, column) => cell(start + column).padStart(digits)).join(" ").padEnd(
        columnWidth,
      )
    );
    return `${`y=${top + view.y + row}`.padEnd(7)}${columns.join("")}`.trimEnd();
  });
  const total = pixels.differing ?? differing.length;
  const count = total === 1 ? "1 pixel differs" : `${total} pixels differ`;
  const first = left + view.x;
  return [
    `${count}. Columns x=${first} to ${first + view.width - 1}, in hexadecimal, with . for 0:`,
    `       ${"expected".padEnd(columnWidth)}${"actual".padEnd(columnWidth)}differs`,
    ...rows,
  ];
}
