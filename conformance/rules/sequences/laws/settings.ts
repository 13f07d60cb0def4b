// The steps that set an attribute of the current bitmap, or a setting of the display.
import { BACKGROUND, NIL, type Position, TRANSPARENT, type Window } from "../../../contract/types.ts";
import { fitted, range, ZERO } from "../../../runner/geometry.ts";
import { TILE } from "../../fills/tiles.ts";
import { scramble } from "../../support/pattern.ts";
import { BLACK, WHITE } from "../../support/screen.ts";
import { borrowed, inDisplayMemory, windowed } from "../../support/settings.ts";
import { among, type Bitmap, type Change, type Depth, remember, type Session, type Step } from "./session.ts";

/** The origin goes no further than this, and shapes and clip windows leave as much room for it. */
export const MARGIN = 3;
export const CURSOR: Depth = { size: { width: 16, height: 16 }, planes: 1 };

export function withinMargin(window: Window, { size: { width, height } }: Depth): Window {
  return fitted(window, { width: width - MARGIN, height: height - MARGIN });
}

type ValueSetter = `set${"Draw" | "Fill" | "FillBackground" | "Text" | "TextBackground"}Value`;

function pixelValue(key: ValueSetter, mayBeSpecial: boolean): Change {
  return {
    needs: [key],
    async perform(s, step): Promise<void> {
      const isTileWanted = key === "setFillBackgroundValue" && !s.block.tile && s.t.has(...tileCalls);
      if (isTileWanted) await setPattern(s, { ...step, pick: 0 });
      // In a session with windows, it is open whether -2 is looked up when it is set or when it is used.
      const specials = windowed.includes(s.t.mode) ? [TRANSPARENT] : [TRANSPARENT, BACKGROUND];
      const value = mayBeSpecial && step.pick % 6 === 5 ? among(specials, step.value)! : step.value & s.ones;
      await remember(s.block.settings, key, () => s.t.gpr[key](value));
    },
  };
}

export async function setClipWindow(s: Session, window: Window): Promise<void> {
  const { t: { gpr }, block } = s;
  const { origin } = block;
  await gpr.setClipWindow(window);
  // Whether the origin moves the clip window is open, so it is set again under the origin that it was set under.
  block.settings.set("clip window", async () => {
    if (origin !== ZERO) await gpr.setCoordinateOrigin(origin);
    await gpr.setClipWindow(window);
  });
  block.clipIsInDoubt = false;
}

async function switchClipping({ t, block, inferred }: Session, isOn: boolean): Promise<void> {
  await remember(block.settings, "clipping switch", () => t.gpr.setClippingActive(isOn));
  block.clipping = isOn;
  // That the window outlasts a time with clipping off is only inferred.
  block.clipIsInDoubt ||= !isOn && !inferred;
}

/** A bitmap that can be a pattern. If the session has none, one is made, and the current bitmap stays. */
async function patternBitmap(s: Session, { size, planes }: Depth, { pick, value }: Step): Promise<Bitmap> {
  const { current } = s;
  const fitting = s.bitmaps.filter((bitmap) =>
    bitmap !== current && bitmap.maker === "allocateBitmap" && bitmap.planes === planes &&
    bitmap.size.width === size.width && bitmap.size.height === size.height
  );
  const known = fitting[(pick >> 2) % Math.min(fitting.length + 1, 2)];
  if (known) return known;
  const made = await s.addBitmap("allocateBitmap", { size, planes }, 256 + value);
  await s.switchTo(current);
  return made;
}

export async function setTile(s: Session, tile: Bitmap | undefined): Promise<void> {
  const { t, block } = s;
  await remember(block.settings, "tile", () => t.gpr.setFillPattern(tile?.descriptor ?? NIL, 1));
  block.tile = tile;
  s.outdated.delete(block);
}

const tileCalls: Change["needs"] = ["setFillPattern", "allocateAttributeBlock", "allocateBitmap", "setBitmap"];

export async function setPattern(s: Session, step: Step): Promise<void> {
  const planes = step.pick % 4 === 1 ? s.current.planes : 1;
  await setTile(s, step.pick % 4 === 3 ? undefined : await patternBitmap(s, { size: TILE, planes }, step));
}

export async function setCursorPattern(s: Session, pattern: Bitmap): Promise<void> {
  await remember(s.display, "cursor pattern", () => s.t.gpr.setCursorPattern(pattern.descriptor));
  s.cursor.pattern = pattern;
  s.outdated.delete(s.cursor);
}

/** Far enough from the screen's edge that no cursor is stopped there. */
function placeCursor({ t, display }: Session, { pick, value }: Step): Promise<void> {
  const position: Position = { x: 16 + value % 20, y: 16 + pick % 16 };
  return remember(display, "cursor position", () => t.gpr.setCursorPosition(position));
}

async function switchCursor(s: Session, step: Step, isActive: boolean): Promise<void> {
  if (!s.display.has("cursor position")) await placeCursor(s, { ...step, value: 0 });
  await remember(s.display, "cursor switch", () => s.t.gpr.setCursorActive(isActive));
  s.cursor.isActive = isActive;
}

/** The cursor is made active first, or nothing would show. Whether each window has its own is open. */
function ofCursor(needs: Change["needs"], perform: Change["perform"], showsItself = false): Change {
  return {
    needs: [...needs, "setCursorActive", "setCursorPosition"],
    async perform(s, step): Promise<void> {
      if (!inDisplayMemory.includes(s.t.mode) || s.views.length > 1) return;
      if (!s.cursor.isActive && !showsItself) await switchCursor(s, step, true);
      await perform(s, step);
    },
  };
}

/** Windows share their colour map, which would outlast the session. */
function whenBorrowed(needs: Change["needs"], perform: Change["perform"], needsColor = true): Change {
  const isPossible = ({ t }: Session): boolean => borrowed.includes(t.mode) && (!needsColor || t.hardware.planes > 1);
  return { needs, perform: async (s, step) => isPossible(s) && await perform(s, step) };
}

function offFrames(needs: Change["needs"], perform: Change["perform"]): Change {
  return { needs, perform: async (s, step) => !s.isFrame() && await perform(s, step) };
}

function setColors({ t, display }: Session, { pick, value }: Step): Promise<void> {
  const entries = 2 ** t.hardware.planes;
  const first = entries === 2 || pick % 2 === 0 ? 0 : value % entries;
  const colors = entries === 2
    ? among([[WHITE, BLACK], [BLACK, WHITE]], value)!
    : range(pick % 4 === 1 ? 1 : entries - first).map((index) => scramble(value, index, pick));
  return remember(display, `colours ${first} to ${first + colors.length}`, () => t.gpr.setColorMap(first, colors));
}

export const settingSteps: Record<string, Change> = {
  set_fill_value: pixelValue("setFillValue", false),
  set_draw_value: pixelValue("setDrawValue", true),
  set_fill_background_value: pixelValue("setFillBackgroundValue", true),
  set_text_value: pixelValue("setTextValue", false),
  set_text_background_value: pixelValue("setTextBackgroundValue", true),
  set_plane_mask: {
    needs: ["setPlaneMask"],
    perform({ t, block, ones }, { pick, value }): Promise<void> {
      return remember(block.settings, "plane mask", () => t.gpr.setPlaneMask(pick % 4 === 3 ? ones : value & ones));
    },
  },
  set_raster_op: {
    needs: ["setRasterOp"],
    async perform(s, { pick, value }): Promise<void> {
      for (const plane of pick % 4 === 3 ? range(s.current.planes) : [(pick >> 2) % s.current.planes]) {
        // The bitmap may have lost the plane by the time that this is called again.
        const call = (): unknown => plane < s.current.planes && s.t.gpr.setRasterOp(plane, value % 16);
        await remember(s.block.settings, `raster op ${plane}`, call);
      }
    },
  },
  set_clip_window: offFrames(["setClipWindow", "setClippingActive"], async (s, { window }) => {
    await setClipWindow(s, withinMargin(window, s.current));
    if (!s.block.clipping) await switchClipping(s, true);
  }),
  set_clipping_active: offFrames(["setClippingActive", "setClipWindow"], async (s, { window }) => {
    if (!s.block.settings.has("clip window")) await setClipWindow(s, withinMargin(window, s.current));
    await switchClipping(s, !s.block.clipping);
  }),
  set_coordinate_origin: offFrames(["setCoordinateOrigin"], ({ t, block }, { value }) => {
    const origin = block.origin = { x: value % (MARGIN + 1), y: (value >> 2) % (MARGIN + 1) };
    return remember(block.settings, "coordinate origin", () => t.gpr.setCoordinateOrigin(origin));
  }),
  set_linestyle: {
    needs: ["setLinestyle"],
    perform: ({ t, block }, { pick, value }) =>
      remember(block.settings, "dashes", () => t.gpr.setLinestyle(pick % 4 === 3 ? "solid" : "dotted", 1 + value % 5)),
  },
  set_line_pattern: {
    needs: ["setLinePattern"],
    perform({ t, block }, { pick, value, window }): Promise<void> {
      // Often only one of the three differs from the last time.
      const words = range(4).map((word) => scramble(value % 3, word, 0) & 0xffff);
      return remember(
        block.settings,
        "dashes",
        () => t.gpr.setLinePattern(among([1, 2, 1, 0], pick)!, words, among([16, 5, 64], window.x)!),
      );
    },
  },
  set_fill_pattern: { needs: tileCalls, perform: setPattern },
  set_text_path: {
    needs: ["setTextPath"],
    // That the path is kept in the block is only inferred.
    isInferred: true,
    perform: ({ t, block }, { pick }) =>
      remember(
        block.settings,
        "text path",
        () => t.gpr.setTextPath(among(["up", "right", "down", "left"] as const, pick)!),
      ),
  },
  set_color_map: whenBorrowed(["setColorMap"], setColors, false),
  color_zoom: whenBorrowed(
    ["colorZoom"],
    ({ t, display }, { pick, value }) => remember(display, "zoom", () => t.gpr.colorZoom(1 + pick % 3, 1 + value % 3)),
  ),
  remap_color_memory: whenBorrowed(
    ["remapColorMemory"],
    ({ t, display }, { pick }) =>
      remember(display, "mapped plane", () => t.gpr.remapColorMemory(pick % t.hardware.planes)),
  ),
  set_cursor_active: ofCursor([], (s, step) => switchCursor(s, step, !s.cursor.isActive), true),
  set_cursor_position: ofCursor([], placeCursor),
  set_cursor_origin: ofCursor(
    ["setCursorOrigin"],
    ({ t, display }, { pick, value }) =>
      remember(display, "cursor origin", () => t.gpr.setCursorOrigin({ x: value % 4, y: pick % 4 })),
  ),
  set_cursor_pattern: ofCursor(
    ["setCursorPattern", "allocateAttributeBlock", "allocateBitmap", "setBitmap"],
    async (s, step) => await setCursorPattern(s, await patternBitmap(s, CURSOR, step)),
  ),
};
