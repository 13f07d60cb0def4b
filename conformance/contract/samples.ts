import { enumerations } from "./types.ts";
import type { TypeName } from "./values.ts";

const segment = { left: 1, right: 2, y: 1 };
const trapezoid = { top: segment, bottom: { ...segment, y: 2 } };
const group = { sections: 1, pixelSize: 1, allocatedSize: 0, bytesPerLine: 0, bytesPerSection: 0, storage: 0 };

// deno-fmt-ignore
const samples: Partial<Record<TypeName, unknown>> = {
  ...Object.fromEntries(Object.entries(enumerations).map(([name, members]) => [name, members[0]])),
  boolean: false, char: "A", eventData: null, string: "a", keySet: "a", position: { x: 1, y: 1 },
  size: { width: 1, height: 1 }, window: { x: 0, y: 0, width: 1, height: 1 }, version: { major: 1, minor: 1 },
  trapezoid, trapezoids: [trapezoid], positions: [{ x: 2, y: 2 }], windows: [], groups: [group], colors: [0, 0xffffff],
  linePattern: [0xf0f0, 0, 0, 0], rasterOps: [3, 3, 3, 3, 3, 3, 3, 3], pixels: [1],
  windowProcedure: null, hiddenMemoryProcedure: null,
};

/** A harmless value of a type, for calls whose arguments do not matter. */
export function sampleOf(type: TypeName): unknown {
  return type in samples ? samples[type] : 1;
}
