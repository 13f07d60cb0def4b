// Sets each part of the state to a value that is not its default, so that a reset would show. A one-plane bitmap has
// only 0 and 1, so there the value varies from case to case.
import { type BlockPart, blockParts, type Part } from "../../../contract/effects.ts";
import type { Gpr } from "../../../contract/implementation.ts";
import type { CallKey } from "../../../contract/routines.ts";
import { NIL } from "../../../contract/types.ts";
import { range, ZERO } from "../../../runner/geometry.ts";
import { pattern } from "../../support/pattern.ts";
import { COPY } from "../../support/raster_ops.ts";
import { BLACK, WHITE } from "../../support/screen.ts";
import { ifPossible, type Props, type Scene, SHEET, type Sheet, tries } from "./fixture.ts";

interface Setter {
  needs: CallKey[];
  set(gpr: Gpr, scene: Scene): unknown;
}

function pixelValue(
  name: string,
  key: "setDrawValue" | "setFillValue" | "setFillBackgroundValue" | "setTextValue" | "setTextBackgroundValue",
): Setter {
  return {
    needs: [key],
    set: (gpr, { vary, current: { canvas: { ones } } }) =>
      gpr[key](ones === 1 ? vary(name, 1) : 2 + vary(name, ones - 2)),
  };
}

/** Whether the dashes are given as a pattern, and not as a style. */
export function usesPattern({ t, vary }: Scene): boolean {
  return t.has("setLinePattern") && (vary("style", 1) === 0 || !t.has("setLinestyle"));
}

/** The ops, but for the copy, whose result shows the source. */
const TELLING_OPS = [1, 2, 4, 6, 6, 6, 7, 8, 9, 9, 11, 12, 12, 13, 14];

function setClipWindow(gpr: Gpr, { vary }: Scene): unknown {
  return gpr.setClipWindow({ x: 3 + vary("clip x", 2), y: 3, width: 38, height: 33 + vary("clip height", 1) });
}

/** The origin comes before all that it may or may not shift, so that setting any one part again changes nothing. */
const blockSetters: Record<BlockPart, Setter> = {
  "coordinate origin": {
    needs: ["setCoordinateOrigin"],
    set: (gpr, { vary }) => gpr.setCoordinateOrigin({ x: 1 + vary("origin x", 1), y: 1 + vary("origin y", 1) }),
  },
  "clip window": {
    // Without the switch, a window could not be repainted.
    needs: ["setClipWindow", "setClippingActive"],
    set: setClipWindow,
  },
  "clipping switch": {
    needs: ["setClippingActive"],
    async set(gpr, scene): Promise<void> {
      const isOn = scene.vary("clipping", 1) > 0;
      await gpr.setClippingActive(isOn);
      // That the window outlasts this is only inferred.
      if (!isOn && scene.current.canvas.kind !== "frame" && scene.t.has("setClipWindow")) {
        await setClipWindow(gpr, scene);
      }
    },
  },
  "plane mask": {
    needs: ["setPlaneMask"],
    set: (gpr, { vary, current: { canvas: { ones, planes } } }) =>
      gpr.setPlaneMask(planes === 1 ? Math.min(1, vary("mask", 2)) : ones ^ 1 << vary("mask", planes - 1)),
  },
  "raster ops": {
    needs: ["setRasterOp"],
    async set(gpr, { vary, current }): Promise<void> {
      for (const plane of range(current.canvas.planes)) {
        await gpr.setRasterOp(plane, TELLING_OPS[vary(`op ${plane}`, TELLING_OPS.length - 1)]);
      }
    },
  },
  "draw value": pixelValue("draw", "setDrawValue"),
  "dashes": {
    needs: [],
    async set(gpr, scene): Promise<void> {
      if (usesPattern(scene)) {
        await gpr.setLinePattern(2, [0xc9a0, 0, 0, 0], 11);
      } else if (scene.t.has("setLinestyle")) await gpr.setLinestyle("dotted", 3);
    },
  },
  "fill value": pixelValue("fill", "setFillValue"),
  "fill background value": pixelValue("fill background", "setFillBackgroundValue"),
  "tile": { needs: ["setFillPattern"], set: (gpr, { tile }) => tile !== undefined && gpr.setFillPattern(tile, 1) },
  "font": { needs: ["setTextFont"], set: (gpr, { font }) => font !== undefined && gpr.setTextFont(font) },
  "text path": {
    needs: ["setTextPath"],
    set: (gpr, { vary }) => gpr.setTextPath((["up", "down", "left"] as const)[vary("path", 2)]),
  },
  "text value": pixelValue("text", "setTextValue"),
  "text background value": pixelValue("text background", "setTextBackgroundValue"),
  "enabled events": { needs: ["enableInput"], set: (gpr) => gpr.enableInput("keystroke", "k") },
};

const SPACING = 4;

/** The spacing may be added to what the font had, so it is set again only if it is seen to be lost. */
async function restoreSpacing(gpr: Gpr, { font, spacing }: Scene): Promise<void> {
  if (font === undefined || await gpr.inqHorizontalSpacing(font) === spacing) return;
  await gpr.setHorizontalSpacing(font, SPACING);
}

/** The scene as it is for the bitmap that is not current, which has other values. */
export function seenFrom(scene: Scene, other: Sheet): Scene {
  return { ...scene, current: other, vary: (name, max) => scene.vary(`other ${name}`, max) };
}

async function setUpOther(scene: Scene): Promise<void> {
  if (!scene.other) return;
  const { gpr } = scene.t;
  const swapped = seenFrom(scene, scene.other);
  await gpr.setBitmap(scene.other.canvas.bitmap);
  await repaint(swapped);
  await setParts(swapped, [...blockParts.filter((part) => tries(scene, part)), "current position"]);
  await gpr.setBitmap(scene.current.canvas.bitmap);
}

/** In the order in which they are set. */
const setters = {
  "other bitmaps and blocks": { needs: [], set: (_gpr, scene) => setUpOther(scene) },
  "horizontal spacing": { needs: ["setHorizontalSpacing", "inqHorizontalSpacing"], set: restoreSpacing },
  "current bitmap": { needs: ["setBitmap"], set: (gpr, { current }) => gpr.setBitmap(current.canvas.bitmap) },
  "choice of block": {
    needs: ["setAttributeBlock"],
    set: (gpr, { current: { block } }) => block !== undefined && gpr.setAttributeBlock(block),
  },
  ...blockSetters,
  "character widths": {
    needs: ["setCharacterWidth"],
    set: (gpr, { font }) => font !== undefined && gpr.setCharacterWidth(font, "H", 11),
  },
  "space size": { needs: ["setSpaceSize"], set: (gpr, { font }) => font !== undefined && gpr.setSpaceSize(font, 13) },
  "colour map": {
    needs: ["setColorMap"],
    set: (gpr, { t, vary }) =>
      gpr.setColorMap(
        0,
        t.hardware.planes === 1
          ? [WHITE, BLACK]
          : [...pattern({ width: 2 ** t.hardware.planes, height: 1 }, 256 + vary("map", 9999), WHITE).pixels],
      ),
  },
  "zoom": { needs: ["colorZoom"], set: (gpr) => gpr.colorZoom(2, 1) },
  "colour frame": { needs: ["selectColorFrame"], set: (gpr) => gpr.selectColorFrame(0) },
  "window id": { needs: ["setWindowId"], set: (gpr) => gpr.setWindowId("w") },
  "obscured option": { needs: ["setObscuredOpt"], set: (gpr) => gpr.setObscuredOpt("ok_if_obs") },
  "cursor pattern": {
    needs: ["setCursorPattern"],
    set: (gpr, { cursorPattern }) => cursorPattern !== undefined && gpr.setCursorPattern(cursorPattern),
  },
  "cursor origin": { needs: ["setCursorOrigin"], set: (gpr) => gpr.setCursorOrigin({ x: 2, y: 1 }) },
  // Below the bitmap, since drawing under the cursor is open.
  "cursor position": {
    needs: ["setCursorPosition"],
    set: (gpr) => gpr.setCursorPosition({ x: 9, y: SHEET.height + 9 }),
  },
  "cursor switch": { needs: ["setCursorActive"], set: (gpr, { vary }) => gpr.setCursorActive(vary("cursor", 1) > 0) },
  "current position": { needs: ["move"], set: (gpr, { vary }) => gpr.move(5 + vary("x", 5), 8 + vary("y", 2)) },
} satisfies Partial<Record<Part, Setter>>;

/** The parts that can be given a value, and given it again. */
export const settableParts: Part[] = Object.keys(setters) as Part[];

/** That a refused call changes nothing is only inferred, so a part that is refused once is left alone from then on. */
export async function setParts(scene: Scene, parts: Part[]): Promise<void> {
  const { t, settable = new Map() } = scene;
  let hasBeenRefused = false;
  for (const part of settableParts.filter((part) => parts.includes(part))) {
    const { needs, set }: Setter = setters[part as keyof typeof setters];
    if (!t.has(...needs)) continue;
    const key = `${scene.current.canvas.bitmap} ${part}`;
    if (settable.get(key)) await t.tolerate(() => set(t.gpr, scene));
    if (settable.has(key)) continue;
    settable.set(key, await t.succeeds(() => set(t.gpr, scene)));
    hasBeenRefused ||= !settable.get(key);
  }
  if (hasBeenRefused) await setParts({ ...scene, settable }, parts);
}

export async function withSpacing(scene: Scene): Promise<Scene> {
  const { t, font } = scene;
  if (font === undefined || !tries(scene, "horizontal spacing")) return scene;
  await ifPossible(t, ["setHorizontalSpacing"], () => t.gpr.setHorizontalSpacing(font, SPACING));
  return { ...scene, spacing: await ifPossible(t, ["inqHorizontalSpacing"], () => t.gpr.inqHorizontalSpacing(font)) };
}

/** Takes off all that could keep the current bitmap from being painted or read. */
export async function removeLimits({ t, current: { canvas } }: Props): Promise<void> {
  const { gpr } = t;
  await ifPossible(t, ["setClippingActive"], () => gpr.setClippingActive(false));
  await ifPossible(t, ["setCoordinateOrigin"], () => gpr.setCoordinateOrigin(ZERO));
  await ifPossible(t, ["setPlaneMask"], () => gpr.setPlaneMask(canvas.ones));
}

export async function repaint(scene: Scene): Promise<void> {
  if (!tries(scene, "drawing") && !tries(scene, "screen")) return;
  const { t, current: { canvas } } = scene;
  await removeLimits(scene);
  await ifPossible(t, ["setRasterOp"], () => canvas.setAttributes({ ops: COPY }));
  await ifPossible(t, ["setFillPattern"], () => t.gpr.setFillPattern(NIL, 1));
  await ifPossible(t, ["setLinestyle"], () => t.gpr.setLinestyle("solid", 1));
  await canvas.paint(256 + scene.vary("backdrop", 9999));
}
