// Steps that make, choose and free bitmaps, blocks and windows.
import type { CallKey } from "../../../contract/routines.ts";
import { NIL, type Size } from "../../../contract/types.ts";
import { fitted, placed, range, shifted, sizeFor, whole } from "../../../runner/geometry.ts";
import { STAGE } from "../../../runner/stages.ts";
import { Trial } from "../../../runner/trial.ts";
import { allocateHidden, LARGEST_HIDDEN } from "../../bitmaps/hidden.ts";
import { createFile, groupOf } from "../../files/creating.ts";
import { allocate, allocateCurrent, Canvas, hideCursor, release, start } from "../../support/canvas.ts";
import { inDisplayMemory, windowed } from "../../support/settings.ts";
import { type Action, among, type Bitmap, type Block, fitOf, Program, type Step } from "./program.ts";

const SMALL_WINDOW: Size = { width: 60, height: 40 };
/** Where the small windows are. The first window must end above them. */
const LOWER_ROW = 740;

/** Adds the bitmap that is now current, and takes it as it finds it. */
async function takeOn(
  p: Program,
  canvas: Canvas,
  place: Bitmap["place"],
  block: Block,
  isZeroed = false,
): Promise<Bitmap> {
  p.current = { canvas, place, block, picture: canvas.blank };
  p.bitmaps.push(p.current);
  p.position = undefined;
  if (!block.clipping) await p.stopFirstClipping();
  if (!isZeroed) p.current.picture = await p.read(canvas.area);
  return p.current;
}

async function takeOnInitial(p: Program, canvas: Canvas): Promise<void> {
  const { t } = p;
  const places = {
    borrow: "screen",
    borrow_nc: "screen",
    direct: "window",
    frame: "frame",
    no_display: "memory",
  } as const;
  const descriptor = t.has("attributeBlock") && t.mode !== "frame"
    ? await t.gpr.attributeBlock(canvas.bitmap)
    : undefined;
  await hideCursor(t);
  const block = p.newBlock(descriptor, canvas);
  block.isInitial = true;
  const bitmap = await takeOn(p, canvas, places[t.mode], block);
  if (windowed.includes(t.mode)) p.window = bitmap;
}

/** The program's windows are clear of each other, so that none spoils another's picture. */
export async function openWindows(p: Program, count: number): Promise<number> {
  const { t, t: { stage } } = p;
  const fits = stage.height <= LOWER_ROW && stage.width + count <= t.hardware.visible.width;
  if (count === 0 || !fits || !windowed.includes(t.mode) || !t.has("host.openWindow", "setBitmap")) return 1;
  for (const index of range(count)) {
    p.spareStreams.push(await t.host.openWindow(placed(SMALL_WINDOW, { x: 5 + 75 * index, y: LOWER_ROW })));
  }
  return await t.host.openWindow(shifted(stage, { x: count, y: 0 }));
}

export async function begin(p: Program, stream: number): Promise<void> {
  const { t } = p;
  const canvas = await start(t, t.stage, stream);
  if (canvas.kind !== "frame" || t.has("host.pixels")) return await takeOnInitial(p, canvas);
  // The frame cannot be seen, so the program keeps to memory.
  p.spareStreams = [];
  const descriptor = await t.gpr.allocateAttributeBlock();
  const memory = await allocateCurrent(t, t.stage, canvas.planes, descriptor);
  await takeOn(p, memory, "memory", p.newBlock(descriptor, memory), true);
}

async function addWindow(p: Program): Promise<void> {
  // A program may lose its hidden memory while it does not hold the display.
  if (p.spareStreams.length === 0 || p.bitmaps.some(({ place }) => place === "hidden")) return;
  await release(p.t);
  await takeOnInitial(p, await start(p.t, SMALL_WINDOW, p.spareStreams.pop()));
}

/** Like the current bitmap, so that it can share its block; or of any depth and another size. */
function dimensionsFor(p: Program, { pick, window, value }: Step): { size: Size; planes: number } {
  const { stage } = p.t;
  if (pick % 2 === 0) return { size: p.canvas.size, planes: p.canvas.planes };
  const isSmall = stage.width * stage.height <= 64 * 64;
  const strip = { width: Math.min(4096, 4 * stage.width + value), height: 8 + value % 16 };
  const sizes = [sizeFor(window), sizeFor(stage), isSmall ? STAGE : strip];
  return { size: among(sizes, pick >> 1), planes: 1 + value % 8 };
}

type Maker = (t: Trial, size: Size, planes: number, block: number, path: string) => Promise<Canvas>;

function making(place: Bitmap["place"], key: CallKey, make: Maker): Action {
  return {
    needs: [key, "allocateAttributeBlock", "setBitmap"],
    weight: key === "allocateBitmap" ? 3 : 1,
    async perform(p, step): Promise<void> {
      const { t } = p;
      let { size, planes } = dimensionsFor(p, step);
      if (place === "hidden") {
        const isAlone = p.bitmaps.every(({ place }) => place !== "hidden") &&
          p.bitmaps.filter(({ place }) => place === "window").length <= 1;
        if (!inDisplayMemory.includes(t.mode) || !isAlone) return;
        size = sizeFor(fitted(whole(size), LARGEST_HIDDEN));
        planes = t.hardware.planes;
      }
      if (!p.hasRoomFor(size)) return;
      const fits = fitOf(new Canvas(t, NIL, size, planes));
      const shared = step.seed % 3 === 0 ? undefined : among(p.blocksThatFit(fits), step.seed);
      const descriptor = shared?.descriptor ?? await t.gpr.allocateAttributeBlock();
      const path = `made${p.made}.bitmap`;
      const canvas = await make(t, size, planes, descriptor, path);
      await t.gpr.setBitmap(canvas.bitmap);
      const block = shared ?? p.newBlock(descriptor, canvas);
      await renewClip(p, canvas, block);
      const bitmap = await takeOn(p, canvas, place, block, key === "allocateBitmap");
      bitmap.path = path;
    },
  };
}

/** Whether a block keeps its clip window when it is given to a bitmap is open. */
async function renewClip(p: Program, canvas: Canvas, block: Block): Promise<void> {
  if (block.clipping) await canvas.setAttributes({ clip: block.clip });
  else block.clip = undefined;
  p.position = undefined;
}

async function attach(p: Program, { pick }: Step): Promise<void> {
  if (p.current.place === "frame") return;
  const known = pick % 3 === 0 || !p.hasRoomFor(STAGE) ? among(p.blocksThatFit(p.block.fits), pick) : undefined;
  const block = known ?? p.newBlock(await p.t.gpr.allocateAttributeBlock(), p.canvas);
  await p.t.gpr.setAttributeBlock(block.descriptor!);
  p.current.block = block;
  await renewClip(p, p.canvas, block);
  if (!known) await p.stopFirstClipping();
}

async function freeBitmap(p: Program, { pick }: Step): Promise<void> {
  const isFree = (bitmap: Bitmap): boolean =>
    bitmap !== p.current && ["memory", "hidden", "file"].includes(bitmap.place);
  // A frame runs its BLTs again, so their sources must last.
  const bitmap = p.t.mode === "frame" ? undefined : among(p.bitmaps.slice(1).filter(isFree), pick);
  if (!bitmap) return;
  await p.t.gpr.deallocateBitmap(bitmap.canvas.bitmap);
  p.bitmaps.splice(p.bitmaps.indexOf(bitmap), 1);
  if (bitmap.place !== "file" || pick % 2 === 0) return;
  const { size, planes } = bitmap.canvas;
  const version = { major: 1, minor: 1 };
  const opened = await p.t.gpr.openBitmapFile(
    "write",
    bitmap.path!,
    version,
    size,
    [groupOf(planes)],
    bitmap.block.descriptor!,
  );
  const reopened = { ...bitmap, canvas: new Canvas(p.t, opened.bitmap, size, planes) };
  p.bitmaps.push(reopened);
  await p.switchTo(reopened);
  await renewClip(p, p.canvas, p.block);
}

async function freeBlock(p: Program, { pick }: Step): Promise<void> {
  const isUnused = (block: Block): boolean => !block.isInitial && p.bitmaps.every((bitmap) => bitmap.block !== block);
  const block = among(p.blocks.filter(isUnused), pick);
  if (!block) return;
  await p.t.gpr.deallocateAttributeBlock(block.descriptor!);
  p.blocks.splice(p.blocks.indexOf(block), 1);
}

async function shrinkAndRegrow(p: Program, { window, value }: Step): Promise<void> {
  if (!p.inferred || p.current.place !== "memory") return;
  const { bitmap, size, planes } = p.canvas;
  await p.t.gpr.setBitmapDimensions(bitmap, sizeFor(fitted(window, size)), value % planes);
  await p.t.gpr.setBitmapDimensions(bitmap, size, planes - 1);
  await renewClip(p, p.canvas, p.block);
}

export const bitmapActions: Record<string, Action> = {
  "set_bitmap": {
    needs: ["setBitmap"],
    weight: 4,
    perform: (p, { pick }) => p.switchTo(among(p.bitmaps.filter(({ feedsFrame }) => !feedsFrame), pick)),
  },
  "allocate_bitmap": making("memory", "allocateBitmap", (t, size, planes, block) => allocate(t, size, planes, block)),
  "allocate_bitmap_nc": making(
    "memory",
    "allocateBitmapNc",
    async (t, size, planes, block) =>
      new Canvas(t, await t.gpr.allocateBitmapNc(size, planes - 1, block), size, planes),
  ),
  "allocate_hdm_bitmap": making(
    "hidden",
    "allocateHdmBitmap",
    (t, size, _planes, block) => allocateHidden(t, size, block),
  ),
  "open_bitmap_file": making(
    "file",
    "openBitmapFile",
    (t, size, planes, block, path) => createFile(t, size, planes, path, block),
  ),
  "init of another window": { needs: [], perform: addWindow },
  "set_attribute_block": { needs: ["allocateAttributeBlock", "setAttributeBlock"], weight: 2, perform: attach },
  "deallocate_bitmap": { needs: ["deallocateBitmap"], weight: 2, perform: freeBitmap },
  "deallocate_attribute_block": { needs: ["deallocateAttributeBlock"], perform: freeBlock },
  "set_bitmap_dimensions": { needs: ["setBitmapDimensions"], perform: shrinkAndRegrow },
};
