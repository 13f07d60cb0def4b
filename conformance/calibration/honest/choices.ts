// Makes the open choices otherwise than the reference does. Every rule must still pass.
import { allCalls, outputsByName, resultFromOutputs, type Routine } from "../../contract/routines.ts";
import type { GroupHeader, Size } from "../../contract/types.ts";
import { handleTypes, type TypeName } from "../../contract/values.ts";
import { range, shifted } from "../../rules/support/geometry.ts";
import { scramble } from "../../rules/support/picture.ts";
import { around, boundsOf, type Inner, under, unlessRefused, type Wrapper, wrapper } from "../wrapper.ts";

/** Its own inverse. Nil descriptors and the standard streams have fixed numbers. */
function renumbered(type: TypeName, value: unknown): unknown {
  if (type === "groups") {
    return (value as GroupHeader[]).map((group) => ({ ...group, storage: renumbered("pointer", group.storage) }));
  }
  const isFixed = value === 0 || (type === "stream" && (value as number) < 4);
  return handleTypes.has(type) && !isFixed ? 30_000 - (value as number) : value;
}

function renumberedResult(routine: Routine, result: unknown): unknown {
  const given = outputsByName(routine, result);
  return resultFromOutputs(
    routine,
    Object.fromEntries(routine.outputs.map(({ name, type }) => [name, renumbered(type, given[name])])),
  );
}

const withHandles = allCalls.filter(({ parameters }) => parameters.some(({ type }) => handleTypes.has(type)));
const byKey = new Map(withHandles.map((routine) => [routine.key, routine]));

const otherDescriptors = wrapper("descriptors count down", (m) =>
  around(m, [...byKey.keys()], (call, args, key) => {
    const routine = byKey.get(key)!;
    return renumberedResult(routine, call(...routine.inputs.map(({ type }, index) => renumbered(type, args[index]))));
  }));

const widerLines = wrapper(
  "longer lines in memory",
  (m) =>
    around(m, ["allocateBitmap", "allocateBitmapNc"], (call, args) => {
      const [size, hiPlane, block] = args as [Size, number, number];
      if (size.width < 1 || size.width > 4000) return call();
      const bitmap = call({ ...size, width: size.width + 64 }, hiPlane, block) as number;
      m.setBitmapDimensions(bitmap, size, hiPlane);
      return bitmap;
    }),
);

function litter(m: Inner, bitmap: number): number {
  const { size, hiPlane } = m.inqBitmapDimensions(bitmap);
  const count = Math.min(2000, m.inqBitmapPointer(bitmap).lineWidth * size.height * (hiPlane + 1));
  m.writeWords(m.inqBitmapPointer(bitmap).pointer, 0, range(count).map((index) => scramble(7, index, 0) & 0xffff));
  return bitmap;
}

const littered = wrapper("uncleared bitmaps hold litter", (m) => ({
  allocateBitmapNc: (...args) => litter(m, m.allocateBitmapNc(...args)),
  init: (mode, ...rest) => mode === "no_display" ? litter(m, m.init(mode, ...rest)) : m.init(mode, ...rest),
}));

const onePosition = wrapper("one current position for all bitmaps", (m) => ({
  setBitmap(bitmap): void {
    const position = unlessRefused(m.inqCp);
    m.setBitmap(bitmap);
    if (position) unlessRefused(() => under(m, { clipping: true }, () => m.move(position.x, position.y)));
  },
}));

const originMovesMore = wrapper("the origin moves pixel reads and writes", (m) => ({
  readPixels: (window) => m.readPixels(shifted(window, m.inqCoordinateOrigin())),
  writePixels: (pixels, window) => m.writePixels(pixels, shifted(window, m.inqCoordinateOrigin())),
}));

const refusesMore = wrapper("an oversized clip window is refused", (m) => ({
  setClipWindow(window): void {
    const { width, height } = boundsOf(m);
    m.setClipWindow(
      window.x + window.width > width || window.y + window.height > height ? { ...window, x: width } : window,
    );
  },
}));

const keepsUpperPlanes = wrapper("a shallow source leaves the upper planes", (m) => ({
  pixelBlt: (source, window, destination) =>
    under(
      m,
      { mask: m.inqConstraints().planeMask & (2 << m.inqBitmapDimensions(source).hiPlane) - 1 },
      () => m.pixelBlt(source, window, destination),
    ),
}));

const otherStart = wrapper("the cursor starts active, and clipping on with no display", (m) => ({
  init(mode, ...rest): number {
    const bitmap = m.init(mode, ...rest);
    if (mode === "no_display") m.setClippingActive(true);
    else if (mode !== "frame") m.setCursorActive(true);
    return bitmap;
  },
}));

export const otherChoices: Wrapper = (inner) => ({
  ...[otherStart, widerLines, littered, onePosition, originMovesMore, refusesMore, keepsUpperPlanes, otherDescriptors]
    .reduce((implementation, wrap) => wrap(implementation), inner),
  name: "other choices",
});
