// A good call of each routine that neither draws nor sets an attribute, and a bad call of each that can be refused.
import type { SyncGpr } from "../../../contract/gpr.ts";
import type { Gpr } from "../../../contract/implementation.ts";
import { routineOf } from "../../../contract/routines.ts";
import { NIL, type Position, TICKS_PER_SECOND, type Window } from "../../../contract/types.ts";
import { Unsupported } from "../../../runner/endings.ts";
import { placed, transposed, ZERO } from "../../../runner/geometry.ts";
import { STAGE } from "../../../runner/stages.ts";
import { createFile, groupOf } from "../../files/creating.ts";
import { addLoop } from "../../fills/operations.ts";
import { TILE } from "../../fills/tiles.ts";
import { acquire, allocate, release } from "../../support/canvas.ts";
import { callWithSamples } from "../../support/samples.ts";
import { BLACK, WHITE } from "../../support/screen.ts";
import { loadAnyFont } from "../../text/fonts.ts";
import { type Props, SHEET } from "./fixture.ts";

export type GprKey = keyof SyncGpr;
export type GprCall = (gpr: Gpr, props: Props) => unknown;

const DOT: Window = { x: 6, y: 6, width: 1, height: 1 };
const FAR: Position = { x: 20_000, y: 5 };
const NO_SUCH = 12_345;

function fontOf({ font }: Props): number {
  if (font === undefined) throw new Unsupported('needs host.font_name, or a font named "f7x13"');
  return font;
}

/** The current block if it is known, so that a routine that disturbs the block that it is given is seen to. */
async function blockFor({ t, current }: Props): Promise<number> {
  return current.block ?? await t.gpr.allocateAttributeBlock();
}

function allocating(key: "allocateBitmap" | "allocateBitmapNc" | "allocateHdmBitmap"): GprCall {
  return async (gpr, props) => {
    const { size, planes } = props.current.canvas;
    await gpr[key](size, planes - 1, await blockFor(props));
  };
}

function ofBitmap(key: "inqBitmapDimensions" | "inqBitmapPointer" | "inqBmBitOffset" | "attributeBlock"): GprCall {
  return (gpr, { current }) => gpr[key](current.canvas.bitmap);
}

async function spareBitmap({ t }: Props): Promise<number> {
  return (await allocate(t, STAGE, 1)).bitmap;
}

async function outlining(gpr: Gpr): Promise<void> {
  await addLoop(gpr, [{ x: 0, y: 0 }, { x: 9, y: 2 }, { x: 4, y: 9 }]);
  await gpr.closeReturnPgon(99);
}

/** Routines that are not here take harmless arguments, or have their calls elsewhere. */
const goodCalls: Partial<Record<GprKey, GprCall>> = {
  selectColorFrame: (gpr) => gpr.selectColorFrame(0),
  allocateBitmap: allocating("allocateBitmap"),
  allocateBitmapNc: allocating("allocateBitmapNc"),
  allocateHdmBitmap: allocating("allocateHdmBitmap"),
  deallocateBitmap: async (gpr, props) => await gpr.deallocateBitmap(await spareBitmap(props)),
  setBitmap: async (gpr, props) => await gpr.setBitmap(await spareBitmap(props)),
  setBitmapDimensions: async (gpr, props) =>
    await gpr.setBitmapDimensions(await spareBitmap(props), { width: 9, height: 9 }, 0),
  inqBitmapDimensions: ofBitmap("inqBitmapDimensions"),
  inqBitmapPointer: ofBitmap("inqBitmapPointer"),
  inqBmBitOffset: ofBitmap("inqBmBitOffset"),
  attributeBlock: ofBitmap("attributeBlock"),
  readPixels: (gpr) => gpr.readPixels(DOT),
  deallocateAttributeBlock: async (gpr) => await gpr.deallocateAttributeBlock(await gpr.allocateAttributeBlock()),
  async setAttributeBlock(gpr, { current }): Promise<void> {
    if (current.block === undefined) throw new Unsupported("needs attribute_block or allocate_bitmap");
    await gpr.setAttributeBlock(await gpr.allocateAttributeBlock());
  },
  setClipWindow: (gpr) => gpr.setClipWindow(DOT),
  setRasterOp: (gpr, { vary }) => gpr.setRasterOp(0, vary("an op", 15)),
  setColorMap: (gpr) => gpr.setColorMap(0, [BLACK, WHITE]),
  inqColorMap: (gpr) => gpr.inqColorMap(0, 2),
  startPgon: outlining,
  pgonPolyline: outlining,
  closeReturnPgon: outlining,
  setFillPattern: (gpr) => gpr.setFillPattern(NIL, 1),
  loadFontFile: (_gpr, { t }) => loadAnyFont(t),
  unloadFontFile: async (gpr, props) => await gpr.unloadFontFile(await gpr.replicateFont(fontOf(props))),
  replicateFont: (gpr, props) => gpr.replicateFont(fontOf(props)),
  setTextFont: (gpr, props) => gpr.setTextFont(fontOf(props)),
  inqTextExtent: (gpr, props) => fontOf(props) !== undefined && gpr.inqTextExtent("Hb"),
  inqTextOffset: (gpr, props) => fontOf(props) !== undefined && gpr.inqTextOffset("Hb"),
  setCharacterWidth: (gpr, props) => gpr.setCharacterWidth(fontOf(props), "H", 3),
  inqCharacterWidth: (gpr, props) => gpr.inqCharacterWidth(fontOf(props), "H"),
  setHorizontalSpacing: async (gpr, props) => await gpr.setHorizontalSpacing(await gpr.replicateFont(fontOf(props)), 1),
  inqHorizontalSpacing: (gpr, props) => gpr.inqHorizontalSpacing(fontOf(props)),
  setSpaceSize: (gpr, props) => gpr.setSpaceSize(fontOf(props), 3),
  inqSpaceSize: (gpr, props) => gpr.inqSpaceSize(fontOf(props)),
  setCursorPattern: async (gpr, { t }) =>
    await gpr.setCursorPattern((await allocate(t, { width: 3, height: 3 }, 1)).bitmap),
  setCursorPosition: (gpr) => gpr.setCursorPosition({ x: 20, y: SHEET.height + 12 }),
  enableInput: (gpr) => gpr.enableInput("buttons", "a"),
  disableInput: (gpr) => gpr.disableInput("buttons"),
  async eventWait(gpr, { t }): Promise<void> {
    if (t.mode === "no_display") throw new Unsupported("needs a mode with a display");
    t.need("enableInput");
    await t.host.pressKey("k");
    await gpr.eventWait();
  },
  setInputSid: (gpr) => gpr.setInputSid(0),
  async acquireDisplay(gpr, { t }): Promise<void> {
    await gpr.acquireDisplay();
    await release(t);
  },
  async releaseDisplay(gpr, { t }): Promise<void> {
    await gpr.releaseDisplay();
    await acquire(t);
  },
  async forceRelease(gpr, { t }): Promise<void> {
    await gpr.forceRelease();
    await acquire(t);
  },
  setAcqTimeOut: (gpr) => gpr.setAcqTimeOut(90 * TICKS_PER_SECOND),
  setRefreshEntry: (gpr) => gpr.setRefreshEntry(() => {}, () => {}),
  async openBitmapFile(_gpr, props): Promise<void> {
    const { size, planes } = props.current.canvas;
    await createFile(props.t, size, planes, "", await blockFor(props));
  },
};

export function goodCall(key: GprKey): GprCall {
  return goodCalls[key] ?? ((_gpr, { t }) => callWithSamples(t, routineOf(key)));
}

/** These are refused only while clipping is off. A list's first point is the bad one, so no part of it can be drawn. */
export const callsOutside: Partial<Record<GprKey, GprCall>> = {
  move: (gpr) => gpr.move(FAR.x, FAR.y),
  line: (gpr) => gpr.line(FAR.x, FAR.y),
  polyline: (gpr) => gpr.polyline([FAR, ZERO]),
  multiline: (gpr) => gpr.multiline([FAR, ZERO]),
  drawBox: (gpr) => gpr.drawBox(FAR.x, FAR.y, FAR.x + 5, FAR.y + 5),
  circle: (gpr) => gpr.circle(FAR, 4),
  arc3p: (gpr) => gpr.arc3p(FAR, { x: 0, y: 1 }),
  splineCubicP: (gpr) => gpr.splineCubicP([FAR]),
  splineCubicX: (gpr) => gpr.splineCubicX([FAR]),
  splineCubicY: (gpr) => gpr.splineCubicY([transposed(FAR)]),
  readPixels: (gpr) => gpr.readPixels(placed(DOT, FAR)),
  writePixels: (gpr) => gpr.writePixels([1], placed(DOT, FAR)),
  pixelBlt: (gpr, { current }) => gpr.pixelBlt(current.canvas.bitmap, DOT, FAR),
  bitBlt: (gpr, { current }) => gpr.bitBlt(current.canvas.bitmap, DOT, 0, FAR, 0),
  additiveBlt: (gpr, { current }) => gpr.additiveBlt(current.canvas.bitmap, DOT, 0, FAR),
};

/** A descriptor that was good once. One that never was might be taken for an address. */
async function freedBitmap(props: Props): Promise<number> {
  const bitmap = await spareBitmap(props);
  await props.t.gpr.deallocateBitmap(bitmap);
  return bitmap;
}

async function freedBlock(gpr: Gpr): Promise<number> {
  const block = await gpr.allocateAttributeBlock();
  await gpr.deallocateAttributeBlock(block);
  return block;
}

async function unloadedFont(props: Props): Promise<number> {
  const font = await props.t.gpr.replicateFont(fontOf(props));
  await props.t.gpr.unloadFontFile(font);
  return font;
}

export const badCalls: Partial<Record<GprKey, GprCall>> = {
  ...callsOutside,
  init: (gpr, { t }) => gpr.init(t.mode, 1, STAGE, 0),
  setImagingFormat: (gpr, { t }) =>
    gpr.setImagingFormat(
      t.hardware.imagingFormat === "imaging_512x512x24" ? "imaging_1024x1024x8" : "imaging_512x512x24",
    ),
  allocateBitmap: async (gpr, props) => await gpr.allocateBitmap({ width: 0, height: 1 }, 0, await blockFor(props)),
  setBitmap: async (gpr, props) => await gpr.setBitmap(await freedBitmap(props)),
  deallocateBitmap: async (gpr, props) => await gpr.deallocateBitmap(await freedBitmap(props)),
  setBitmapDimensions: (gpr, { current }) => gpr.setBitmapDimensions(current.canvas.bitmap, { width: 9, height: 0 }, 0),
  setAttributeBlock: async (gpr) => await gpr.setAttributeBlock(await freedBlock(gpr)),
  setClipWindow: (gpr) => gpr.setClipWindow(placed(DOT, FAR)),
  setRasterOp: (gpr, { vary }) => gpr.setRasterOp(0, 16 + vary("an op", 15)),
  setColorMap: (gpr) => gpr.setColorMap(NO_SUCH, [BLACK, WHITE]),
  colorZoom: (gpr) => gpr.colorZoom(3, 17),
  setLinePattern: (gpr) => gpr.setLinePattern(5, [0xff00, 1, 2, 3], 65),
  pgonPolyline: (gpr) => gpr.pgonPolyline([{ x: 9, y: 9 }]),
  closeFillPgon: (gpr) => gpr.closeFillPgon(),
  async setFillPattern(gpr, props): Promise<void> {
    const isScaled = props.vary("bad tile", 1) === 1;
    await gpr.setFillPattern((await allocate(props.t, isScaled ? TILE : STAGE, 1)).bitmap, isScaled ? 2 : 1);
  },
  loadFontFile: (gpr) => gpr.loadFontFile("no.such.font"),
  setTextFont: async (gpr, props) => await gpr.setTextFont(await unloadedFont(props)),
  setCursorPattern: async (gpr, props) => await gpr.setCursorPattern(await spareBitmap(props)),
  setCursorPosition: (gpr) => gpr.setCursorPosition({ x: 30, y: -1 }),
  async openBitmapFile(gpr, props): Promise<void> {
    const version = { major: 1, minor: 1 };
    await gpr.openBitmapFile("readonly", "no.such.bitmap", version, STAGE, [groupOf(1)], await blockFor(props));
  },
};
