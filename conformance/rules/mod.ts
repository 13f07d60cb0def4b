import type { RunnableRule } from "../runner/rule.ts";
import { blockRules } from "./attributes/blocks.ts";
import { clippingRules } from "./attributes/clipping.ts";
import { drawnDefaultRules } from "./attributes/drawn_defaults.ts";
import { originRules } from "./attributes/origin.ts";
import { planeMaskRules } from "./attributes/plane_mask.ts";
import { rasterOpRules } from "./attributes/raster_op.ts";
import { storedRules } from "./attributes/stored.ts";
import { truthTableRules } from "./attributes/truth_table.ts";
import { untouchedRules } from "./attributes/untouched/rules.ts";
import { allocationRules } from "./bitmaps/allocation.ts";
import { currentBitmapRules } from "./bitmaps/current.ts";
import { hiddenRules } from "./bitmaps/hidden.ts";
import { pixelRules } from "./bitmaps/pixels.ts";
import { pointerRules } from "./bitmaps/pointer.ts";
import { resizingRules } from "./bitmaps/resizing.ts";
import { transferRules } from "./blt/blt.ts";
import { colorRules } from "./color/color.ts";
import { cursorRules } from "./cursor/cursor.ts";
import { acquiringRules } from "./direct/acquiring.ts";
import { autoRefreshRules } from "./direct/auto_refresh.ts";
import { obscuredRules } from "./direct/obscured.ts";
import { reacquiringRules } from "./direct/reacquiring.ts";
import { refreshRules } from "./direct/refresh.ts";
import { depthRules } from "./displays/depth.ts";
import { displayRules } from "./displays/displays.ts";
import { beyondEdgeRules } from "./drawing/beyond_edge.ts";
import { coordinateRules } from "./drawing/coordinates.ts";
import { curveRules } from "./drawing/curves.ts";
import { dashRules } from "./drawing/dashes.ts";
import { lineRules } from "./drawing/lines.ts";
import { longListRules } from "./drawing/long_lists.ts";
import { longSlantRules } from "./drawing/long_slants.ts";
import { splineRules } from "./drawing/splines.ts";
import { drawValueRules, fillValueRules } from "./drawing/values.ts";
import { bitmapFileRules } from "./files/bitmap_files.ts";
import { mapFileRules } from "./files/map_files.ts";
import { areaRules } from "./fills/areas.ts";
import { polygonRules } from "./fills/polygons.ts";
import { tileRules } from "./fills/tiles.ts";
import { imagingRules } from "./imaging/imaging.ts";
import { trueColorRules } from "./imaging/true_color.ts";
import { deviceRules } from "./input/devices.ts";
import { enablingRules } from "./input/enabling.ts";
import { waitingRules } from "./input/waiting.ts";
import { windowInputRules } from "./input/windows.ts";
import { borrowRules } from "./modes/borrow.ts";
import { frameRules } from "./modes/frame.ts";
import { leftBehindRules } from "./modes/left_behind.ts";
import { sessionRules } from "./modes/session.ts";
import { windowRules } from "./modes/windows.ts";
import { afreshRules } from "./sequences/laws/afresh.ts";
import { againRules } from "./sequences/laws/again.ts";
import { unwatchedRules } from "./sequences/laws/unwatched.ts";
import { randomProgramRules } from "./sequences/model/rules.ts";
import { sharedBlockSequenceRules } from "./sequences/shared_blocks.ts";
import { directSequenceRule } from "./sequences/world/direct.ts";
import { fileSequenceRules } from "./sequences/world/files.ts";
import { inputSequenceRules } from "./sequences/world/input.ts";
import { fontTableRules } from "./text/font_table.ts";
import { glyphRules } from "./text/glyphs.ts";
import { pathRules } from "./text/paths.ts";
import { writingRules } from "./text/writing.ts";

export const allRules: readonly RunnableRule[] = [
  displayRules,
  depthRules,
  sessionRules,
  leftBehindRules,
  borrowRules,
  windowRules,
  frameRules,
  imagingRules,
  trueColorRules,
  allocationRules,
  currentBitmapRules,
  hiddenRules,
  resizingRules,
  pixelRules,
  pointerRules,
  blockRules,
  storedRules,
  drawnDefaultRules,
  clippingRules,
  planeMaskRules,
  originRules,
  truthTableRules,
  rasterOpRules,
  colorRules,
  lineRules,
  curveRules,
  splineRules,
  dashRules,
  drawValueRules,
  fillValueRules,
  coordinateRules,
  beyondEdgeRules,
  longListRules,
  longSlantRules,
  areaRules,
  polygonRules,
  tileRules,
  writingRules,
  pathRules,
  fontTableRules,
  glyphRules,
  transferRules,
  cursorRules,
  deviceRules,
  enablingRules,
  waitingRules,
  windowInputRules,
  acquiringRules,
  obscuredRules,
  reacquiringRules,
  refreshRules,
  autoRefreshRules,
  bitmapFileRules,
  mapFileRules,
  untouchedRules,
  randomProgramRules,
  sharedBlockSequenceRules,
  afreshRules,
  unwatchedRules,
  againRules,
  inputSequenceRules,
  directSequenceRule,
  fileSequenceRules,
].flat().sort((a, b) => a.chapter - b.chapter);
