// The kit's own model of the raster ops: one reading of each of the guide's two tables.

/** Table 3-2. A row for each source and destination bit (00, 01, 10, 11), and a column for each op. */
const truthTable = ["0000000011111111", "0000111100001111", "0011001100110011", "0101010101010101"];

export function byTruthTable(op: number, source: number, destination: number): number {
  return Number(truthTable[2 * source + destination][op]);
}

/** Table 3-1, applied to all bits of a value at once. */
export const byFormula: ((source: number, destination: number) => number)[] = [
  () => 0,
  (s, d) => s & d,
  (s, d) => s & ~d,
  (s) => s,
  (s, d) => ~s & d,
  (_s, d) => d,
  (s, d) => s ^ d,
  (s, d) => s | d,
  (s, d) => ~s & ~d,
  (s, d) => ~(s ^ d),
  (_s, d) => ~d,
  (s, d) => s | ~d,
  (s) => ~s,
  (s, d) => ~s | d,
  (s, d) => ~s | ~d,
  () => ~0,
];

/** A pixel after each of the planes in `planes` has been combined by its own op. */
export function combine(ops: number[], source: number, destination: number, planes: number): number {
  let result = destination & ~planes;
  for (let plane = 0; planes >> plane !== 0; plane++) {
    result |= byFormula[ops[plane]](source, destination) & planes & 1 << plane;
  }
  return result;
}

/** A pixel after only the planes in `planes` have taken a value. */
export function blend(source: number, destination: number, planes: number): number {
  return source & planes | destination & ~planes;
}
