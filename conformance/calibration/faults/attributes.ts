import type { SyncGpr } from "../../contract/gpr.ts";
import { routineOf } from "../../contract/routines.ts";
import type { Direction } from "../../contract/types.ts";
import { slugOf } from "../../rules/support/operation.ts";
import { ZERO } from "../../runner/geometry.ts";
import { refusing } from "../refusals.ts";
import {
  afterInit,
  type AnyCall,
  around,
  boundsOf,
  type Inner,
  onBitmap,
  refuse,
  under,
  unlessRefused,
} from "../wrapper.ts";
import { type Fault, fault, nothing } from "./fault.ts";

/** Each attribute, its setter, and arguments for a wrong default where the right one is known. */
const setters: [attribute: string, setter: keyof SyncGpr, ...wrongDefault: unknown[]][] = [
  ["clip-window", "setClipWindow", { x: 0, y: 0, width: 1, height: 1 }],
  ["clipping-switch", "setClippingActive", true],
  ["coordinate-origin", "setCoordinateOrigin", { x: 1, y: 1 }],
  ["plane-mask", "setPlaneMask", 1],
  ["raster-op", "setRasterOp", 0, 7],
  ["draw-value", "setDrawValue", 0],
  ["fill-value", "setFillValue", 0],
  ["fill-background-value", "setFillBackgroundValue", 0],
  ["text-value", "setTextValue"],
  ["text-background-value", "setTextBackgroundValue", -1],
  ["line-style", "setLinestyle"],
  ["line-pattern", "setLinePattern"],
  ["fill-pattern", "setFillPattern"],
  ["font", "setTextFont"],
  ["text-path", "setTextPath"],
];

/** Where the inquiry is only inferred: a sourced rule that the lost value breaks, and one that a wrong default does. */
const alsoBroken: Record<string, string[]> = {
  "coordinate-origin": ["attributes/origin/line"],
  "text-value": ["text/values/stored"],
  "text-background-value": ["text/values/stored", "attributes/default-drawn/text"],
  "font": ["text/font/width-changed"],
  "text-path": ["text/path/direction"],
};

function faultsOf([attribute, setter, ...wrongDefault]: typeof setters[number]): Fault[] {
  const { name } = routineOf(setter);
  const isInBlock = /origin|^text-.*value/.test(attribute);
  const faults = [
    fault(
      `${name} forgets its value`,
      [`attributes/stored/${attribute}`, ...alsoBroken[attribute]?.slice(0, 1) ?? []],
      () => ({ [setter]: nothing }),
    ),
    fault(
      `${name} changes the initial bitmap too`,
      [
        `attributes/{sharing,sharing/sequences}/${attribute}`,
        ...isInBlock ? [`attributes/untouched/${slugOf({ key: setter })}`] : [],
      ],
      (m) =>
        around(m, [setter], (call) => {
          call();
          unlessRefused(() => onBitmap(m, m.initial, call));
        }),
    ),
  ];
  if (wrongDefault.length === 0) return faults;
  const setWrongly = (m: Inner): unknown => (m[setter] as AnyCall)(...wrongDefault);
  return [
    ...faults,
    fault(`the ${attribute} starts wrong`, [
      `attributes/default/${attribute}`,
      ...alsoBroken[attribute]?.slice(1) ?? [],
    ], (m) => afterInit(m, () => setWrongly(m))),
  ];
}

function swappedOps(name: string, about: string[], a: number, b: number, when = (_m: Inner): boolean => true): Fault {
  return fault(name, about, (m) => ({
    setRasterOp: (plane, op) => m.setRasterOp(plane, when(m) ? { [a]: b, [b]: a }[op] ?? op : op),
  }));
}

export const attributeFaults: Fault[] = [
  ...setters.flatMap(faultsOf),
  swappedOps("ops 2 and 4 are swapped", ["attributes/raster-op/{truth-table,formulas}"], 2, 4),
  swappedOps(
    "ops 11 and 13 are swapped with four planes",
    ["attributes/raster-op/truth-table"],
    11,
    13,
    (m) => m.planes === 4,
  ),
  swappedOps(
    "ops 8 and 14 are swapped in frames",
    ["attributes/raster-op/truth-table"],
    8,
    14,
    (m) => m.mode === "frame",
  ),
  fault("one raster op serves all planes", "attributes/raster-op/{line,pixel-blt}", (m) => ({
    setRasterOp(_plane, op): void {
      for (let plane = 0; plane < m.planes; plane++) unlessRefused(() => m.setRasterOp(plane, op));
    },
  })),
  fault("choosing op 0 clears the plane", "attributes/raster-op/alters-no-pixel", (m) => ({
    setRasterOp(plane, op): void {
      m.setRasterOp(plane, op);
      if (op === 0) under(m, { mask: 1 << plane }, () => m.clear(0));
    },
  })),
  fault(
    "the clip window is a pixel too wide",
    ["attributes/clip-window/exact", "attributes/random-programs/*"],
    (m) => ({
      setClipWindow: (window) => m.setClipWindow({ ...window, width: window.width + 1 }),
    }),
  ),
  fault("switching clipping off forgets the window", [
    "attributes/clip-window/survives-switching",
    "attributes/untouched/also/set-clipping-active",
  ], (m) => ({
    setClippingActive(active): void {
      m.setClippingActive(active);
      if (!active) unlessRefused(() => m.setClipWindow(boundsOf(m)));
    },
  })),
  fault("the clip window is not trimmed", "attributes/clip-window/within-bitmap", (m) => {
    let given = {};
    return {
      setClipWindow: (window) => {
        given = { window };
        m.setClipWindow(window);
      },
      inqConstraints: () => ({ ...m.inqConstraints(), ...given }),
    };
  }),
  fault("a bitmap is allocated with clipping on", "attributes/default/clipping-in-new-block", (m) => {
    let fresh: number | undefined;
    return {
      allocateAttributeBlock: () => fresh = m.allocateAttributeBlock(),
      setAttributeBlock(block): void {
        m.setAttributeBlock(block);
        fresh = undefined;
      },
      allocateBitmap(size, hiPlane, block): number {
        const bitmap = m.allocateBitmap(size, hiPlane, block);
        if (block === fresh) onBitmap(m, bitmap, () => m.setClippingActive(true));
        fresh = undefined;
        return bitmap;
      },
    };
  }),
  fault("inq_text_values swaps its two", "attributes/stored/text-{,background-}value", (m) => ({
    inqTextValues: () => ({ text: m.inqTextValues().background, background: m.inqTextValues().text }),
  })),
  fault("the text path belongs to the session", [
    "attributes/{sharing,sharing/sequences}/text-path",
    "attributes/untouched/also/set-text-path",
  ], (m) => {
    let path: Direction = "right";
    return {
      ...afterInit(m, () => path = "right"),
      setTextPath: (given) => m.setTextPath(path = given),
      ...around(m, ["text", "inqText", "inqTextPath", "inqTextExtent", "inqTextOffset"], (call) => {
        m.setTextPath(path);
        return call();
      }),
    };
  }),
  fault(
    "a negative coordinate is refused before the origin is added",
    "attributes/origin/negative",
    refusing(["move", "line"], (m, [x, y]: number[]) => !m.inqConstraints().active && Math.min(x, y) < 0),
  ),
  fault("the origin is subtracted", "attributes/origin/*", (m) => ({
    setCoordinateOrigin: ({ x, y }) => m.setCoordinateOrigin({ x: ZERO.x - x, y: ZERO.y - y }),
  })),
  fault("a bitmap gets a fresh block, not the one given", [
    "attributes/{sharing,shared-block}/*",
    "attributes/block/reported",
  ], (m) => ({
    allocateBitmap: (size, hiPlane) => m.allocateBitmap(size, hiPlane, m.allocateAttributeBlock()),
  })),
  fault("a fresh block has no line style", "attributes/block/fresh-inquiries", (m) => {
    let isSet = false;
    return {
      setLinestyle(...style): void {
        m.setLinestyle(...style);
        isSet = true;
      },
      ...afterInit(m, () => isSet = false),
      inqLinestyle: () => isSet ? m.inqLinestyle() : refuse(),
    };
  }),
  fault("there is only one spare block", "attributes/block/unique", (m) => {
    let block: number | undefined;
    return { allocateAttributeBlock: () => block ??= m.allocateAttributeBlock() };
  }),
  fault("freeing a bitmap frees its block", "attributes/block/outlives-bitmap", (m) => ({
    deallocateBitmap(bitmap): void {
      m.deallocateAttributeBlock(m.attributeBlock(bitmap));
      m.deallocateBitmap(bitmap);
    },
  })),
];
