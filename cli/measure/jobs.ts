// Six jobs of x11perf, and the same work for the reference.
import type { SyncGpr } from "../../conformance/contract/gpr.ts";
import { reference } from "../../reference/mod.ts";

export interface Job {
  name: string;
  x11perf: string[];
  /** Gives a function that does one batch, and says how many items that was. */
  prepare(gpr: SyncGpr): () => number;
}

const AREA = { width: 600, height: 600 };

function rectangles(side: number, count: number): Job["prepare"] {
  const across = Math.floor(AREA.width / (side + 1));
  const windows = Array.from({ length: count }, (_, at) => ({
    x: at % across * (side + 1),
    y: Math.floor(at / across) % across * (side + 1),
    width: side,
    height: side,
  }));
  return (gpr) => () => {
    gpr.setFillValue(gpr.inqFillValue() ^ 3);
    for (const window of windows) gpr.rectangle(window);
    return count;
  };
}

/** In every direction, each 100 pixels along its longer axis. */
function segments(gpr: SyncGpr): () => number {
  const points = Array.from({ length: 1000 }, (_, index) => {
    const from = { x: 100 + 37 * index % 400, y: 100 + 91 * index % 400 };
    const long = index & 1 ? 99 : -99;
    const short = 7 * index % 199 - 99;
    return [from, index & 2 ? { x: from.x + long, y: from.y + short } : { x: from.x + short, y: from.y + long }];
  }).flat();
  return () => {
    gpr.multiline(points);
    return points.length / 2;
  };
}

function text(gpr: SyncGpr): () => number {
  const printable = String.fromCharCode(...Array.from({ length: 95 }, (_, index) => 32 + index)).repeat(2);
  gpr.setTextFont(gpr.loadFontFile("f5x9"));
  gpr.setTextBackgroundValue(-1);
  return () => {
    for (let line = 0; line < 40; line++) {
      gpr.move(10, 14 + 14 * line);
      gpr.text(printable.slice(line, line + 80));
    }
    return 40 * 80;
  };
}

function copies(op: number): Job["prepare"] {
  return (gpr) => {
    const source = gpr.allocateBitmap(AREA, 7, gpr.allocateAttributeBlock());
    for (let plane = 0; plane < 8; plane++) gpr.setRasterOp(plane, op);
    let count = 0;
    return () => {
      gpr.pixelBlt(source, { x: count % 7, y: 0, width: 500, height: 500 }, { x: count++ % 100, y: 50 });
      return 1;
    };
  };
}

export const jobs: Job[] = [
  { name: "10 x 10 rectangles", x11perf: ["-rect10"], prepare: rectangles(10, 1000) },
  { name: "500 x 500 rectangles", x11perf: ["-rect500"], prepare: rectangles(500, 1) },
  { name: "100-pixel segments", x11perf: ["-seg100"], prepare: segments },
  { name: "characters in lines of 80", x11perf: ["-ftext"], prepare: text },
  { name: "500 x 500 copies, op 3", x11perf: ["-copypixwin500"], prepare: copies(3) },
  { name: "500 x 500 copies, op 6", x11perf: ["-rop", "GXxor", "-copypixwin500"], prepare: copies(6) },
];

/** Items a second: the median of three runs of a second each. */
export function referenceRate({ prepare }: Job): number {
  const { gpr } = reference.boot("color_1024x1024x8");
  gpr.init("borrow", 1, AREA, 7);
  const batch = prepare(gpr);
  const rates = [1, 2, 3].map(() => {
    const start = performance.now();
    let items = 0;
    while (performance.now() - start < 1000) items += batch();
    return 1000 * items / (performance.now() - start);
  });
  return rates.sort((a, b) => a - b)[1];
}
