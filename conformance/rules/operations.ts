import { pixelOperations } from "./bitmaps/operations.ts";
import { bltOperations } from "./blt/operations.ts";
import { drawingOperations } from "./drawing/operations.ts";
import { fillOperations } from "./fills/operations.ts";
import type { Operation } from "./support/operation.ts";
import { textOperation } from "./text/operation.ts";

/** Every routine that writes pixels. */
export const operations: Operation[] = [
  ...drawingOperations,
  ...fillOperations,
  textOperation,
  ...bltOperations,
  ...pixelOperations,
];
