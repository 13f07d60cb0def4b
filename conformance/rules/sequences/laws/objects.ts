// The steps that make, choose, resize and free bitmaps, blocks and windows.
import type { CallKey } from "../../../contract/routines.ts";
import { shifted } from "../../../runner/geometry.ts";
import { groupOf } from "../../files/creating.ts";
import { TILE } from "../../fills/tiles.ts";
import { acquire, release } from "../../support/canvas.ts";
import { coverAndUncover } from "../../support/screen.ts";
import { inDisplayMemory } from "../../support/settings.ts";
import {
  among,
  type Bitmap,
  type Block,
  type Change,
  type Depth,
  type Maker,
  type Session,
  type Step,
} from "./session.ts";
import { CURSOR, setPattern, setTile } from "./settings.ts";

const MOST_BITMAPS = 6;
const MOST_BLOCKS = 8;
/** Room for any shape, beside the margin for the origin. */
const LEAST_SIDE = 12;
const makingCalls: CallKey[] = ["allocateAttributeBlock", "allocateBitmap", "setBitmap"];

function depthFor({ t, current }: Session, { pick, value }: Step): Depth {
  const other = { width: LEAST_SIDE + value % 59, height: LEAST_SIDE + pick % 19 };
  const choices = [
    current,
    current,
    { size: other, planes: current.planes },
    { size: other, planes: 1 + value % t.hardware.planes },
    { size: TILE, planes: 1 },
    CURSOR,
  ];
  const { size, planes } = among(choices, pick)!;
  return { size, planes };
}

/** How a block adapts to another depth is open. That it can serve another size is only inferred. */
export function blocksFor(s: Session, { size, planes }: Depth): Block[] {
  return s.blocks.filter((block) => {
    const isKnown = block.descriptor !== undefined || s.t.has("attributeBlock");
    const suits = (user: Bitmap): boolean =>
      user.whole.planes === planes && !s.isFrame(user) &&
      (s.inferred || (user.size.width === size.width && user.size.height === size.height));
    return isKnown && block.served.every(suits);
  });
}

function making(maker: Exclude<Maker, "init">): Change {
  return {
    needs: [maker, "allocateAttributeBlock", "setBitmap"],
    async perform(s, step): Promise<void> {
      let depth = depthFor(s, step);
      if (maker === "allocateHdmBitmap") {
        const isAlone = s.mayLetGo && s.views.length === 1;
        if (!inDisplayMemory.includes(s.t.mode) || !isAlone) return;
        const { width, height } = depth.size;
        depth = { size: { width: Math.min(width, 224), height: Math.min(height, 224) }, planes: s.t.hardware.planes };
      }
      if (s.bitmaps.length >= MOST_BITMAPS) return;
      // The others start with contents that are open, which could not be painted under a shared block's limits.
      const shares = maker === "allocateBitmap" && step.value % 2 === 1;
      await s.addBitmap(
        maker,
        depth,
        step.value && 256 + step.value,
        shares ? among(blocksFor(s, depth), step.value >> 1) : undefined,
      );
    },
  };
}

async function chooseBitmap(s: Session, step: Step): Promise<void> {
  const other = among(s.bitmaps.filter((bitmap) => bitmap !== s.current), step.pick);
  if (other) await s.switchTo(other);
  else if (s.t.has(...makingCalls)) await making("allocateBitmap").perform(s, step);
}

async function attach(s: Session, block: Block): Promise<void> {
  await s.give(block, s.current);
  // Once init's block has no bitmap, nothing could tell its descriptor.
  if (s.t.has("attributeBlock")) s.block.descriptor ??= await s.t.gpr.attributeBlock(s.current.descriptor);
  await s.t.gpr.setAttributeBlock(block.descriptor!);
  s.serve(s.current, block);
}

async function chooseBlock(s: Session, { pick }: Step): Promise<void> {
  if (s.isFrame()) return;
  const others = blocksFor(s, s.current.whole).filter((block) => block !== s.block);
  const known = pick % 4 === 3 && s.blocks.length < MOST_BLOCKS ? undefined : among(others, pick >> 2);
  await attach(s, known ?? await s.addBlock());
}

/** A frame runs its BLTs again, so their sources must last. What becomes of a pattern that is freed is open. */
function canBeFreed(s: Session, bitmap: Bitmap): boolean {
  const isPattern = s.cursor.pattern === bitmap || s.blocks.some(({ tile }) => tile === bitmap);
  return bitmap.maker !== "init" && !isPattern && s.t.mode !== "frame";
}

async function free(s: Session, bitmap: Bitmap): Promise<void> {
  if (bitmap === s.current) await s.switchTo(s.view);
  await s.t.gpr.deallocateBitmap(bitmap.descriptor);
  s.bitmaps = s.bitmaps.filter((other) => other !== bitmap);
}

async function freeBlock(s: Session, block: Block | undefined): Promise<void> {
  if (!block || block.isInitial || s.bitmaps.some((bitmap) => bitmap.block === block)) return;
  await s.t.gpr.deallocateAttributeBlock(block.descriptor!);
  s.blocks = s.blocks.filter((other) => other !== block);
}

async function resize(s: Session, { pick, value }: Step): Promise<void> {
  const { current: bitmap, current: { whole } } = s;
  const isPattern = s.cursor.pattern === bitmap || s.blocks.some(({ tile }) => tile === bitmap);
  if (isPattern || s.t.mode === "frame" || bitmap.window || bitmap.maker === "openBitmapFile") return;
  const cut = (side: number, by: number): number => side - by % (side - LEAST_SIDE + 1);
  const size = { width: cut(whole.size.width, 1 + value), height: cut(whole.size.height, pick) };
  const isWhole = bitmap.size === whole.size;
  const mayLosePlanes = pick % 3 === 2 && !s.isOnScreen() && bitmap.maker !== "allocateHdmBitmap";
  await s.hideCursor();
  Object.assign(
    bitmap,
    isWhole || pick % 4 === 3 ? { size, planes: mayLosePlanes ? 1 + value % whole.planes : whole.planes } : whole,
  );
  await s.t.gpr.setBitmapDimensions(bitmap.descriptor, bitmap.size, bitmap.planes - 1);
  bitmap.held = undefined;
  bitmap.block.clipIsInDoubt = true;
}

async function reopen(s: Session, step: Step): Promise<unknown> {
  const file = s.bitmaps.findLast((bitmap) => bitmap.path && canBeFreed(s, bitmap));
  if (!file) return await making("openBitmapFile").perform(s, step);
  await free(s, file);
  await s.give(file.block, file);
  const { path, size, planes, block } = file;
  const access = among(["write", "update"] as const, step.pick)!;
  const opened = await s.t.gpr.openBitmapFile(
    access,
    path!,
    { major: 1, minor: 1 },
    size,
    [groupOf(planes)],
    block.descriptor!,
  );
  s.bitmaps.push(Object.assign(file, { descriptor: opened.bitmap, held: undefined }));
  await s.switchTo(file);
}

/** Without auto refresh, what a window holds afterwards would be open. */
function byDisplayManager(needs: CallKey[], action: (s: Session, step: Step) => Promise<unknown>): Change {
  return {
    needs,
    async perform(s, step): Promise<void> {
      if (!s.view.window?.bounds || !s.mayLetGo) return;
      if (s.t.mode === "direct" && !s.view.block.autoRefresh) {
        if (!s.t.has("setAutoRefresh")) return;
        await s.switchTo(s.view);
        await s.t.gpr.setAutoRefresh(s.block.autoRefresh = true);
      }
      await s.whileReleased(() => action(s, step));
    },
  };
}

export const objectSteps: Record<string, Change> = {
  set_bitmap: { needs: ["setBitmap"], perform: chooseBitmap },
  set_attribute_block: { needs: ["setAttributeBlock", "allocateAttributeBlock"], perform: chooseBlock },
  allocate_bitmap: making("allocateBitmap"),
  allocate_bitmap_nc: making("allocateBitmapNc"),
  allocate_hdm_bitmap: making("allocateHdmBitmap"),
  open_bitmap_file: making("openBitmapFile"),
  set_bitmap_dimensions: { needs: ["setBitmapDimensions"], isInferred: true, perform: resize },
  deallocate_bitmap: {
    needs: ["deallocateBitmap"],
    async perform(s, { pick }): Promise<void> {
      const bitmap = among(s.bitmaps.filter((bitmap) => canBeFreed(s, bitmap)), pick);
      if (bitmap) await free(s, bitmap);
    },
  },
  deallocate_attribute_block: {
    needs: ["deallocateAttributeBlock"],
    perform: (s, { pick }) => freeBlock(s, among(s.blocks, pick)),
  },
  "a bitmap in place of a freed one": {
    needs: ["deallocateBitmap", ...makingCalls],
    async perform(s, step): Promise<void> {
      if (canBeFreed(s, s.current)) await free(s, s.current);
      await making("allocateBitmap").perform(s, step);
    },
  },
  "a block in place of a freed one": {
    needs: ["deallocateAttributeBlock", "allocateAttributeBlock", "setAttributeBlock"],
    async perform(s, step): Promise<void> {
      const { block } = s;
      if (s.isFrame()) return;
      await chooseBlock(s, { ...step, pick: 0 });
      await freeBlock(s, block);
      await attach(s, await s.addBlock());
    },
  },
  "a tile in place of a freed one": {
    needs: ["setFillPattern", "deallocateBitmap", ...makingCalls],
    async perform(s, step): Promise<void> {
      const { tile } = s.block;
      await setTile(s, undefined);
      if (tile && tile !== s.current && canBeFreed(s, tile)) await free(s, tile);
      await setPattern(s, { ...step, pick: 0 });
    },
  },
  "a file that is opened again": {
    needs: ["openBitmapFile", "deallocateBitmap", "allocateAttributeBlock", "setBitmap"],
    perform: reopen,
  },
  "init of another window": {
    needs: ["setBitmap"],
    async perform(s, { value }): Promise<void> {
      if (!s.opensWindows || !s.mayLetGo || s.views.length >= 3 || s.display.size > 0) return;
      await release(s.t);
      await s.addView(value);
    },
  },
  release_display: {
    needs: ["acquireDisplay", "releaseDisplay"],
    async perform(s): Promise<void> {
      if (!s.mayLetGo) return;
      await release(s.t);
      await acquire(s.t);
      s.view.held = undefined;
    },
  },
  "a window that is covered and uncovered": byDisplayManager(
    ["host.paintWindow", "host.closeWindow"],
    (s, { window }) => coverAndUncover(s.t, shifted(window, s.view.window!.bounds!)),
  ),
  "a window that is moved": {
    ...byDisplayManager(["host.moveWindow"], async ({ t, view }, { pick, value }) => {
      const window = view.window!;
      const { x, y } = window.bounds!;
      window.bounds = { ...window.bounds!, x: x - x % 50 + value % 37, y: y % 50 === pick ? pick + 1 : pick };
      await t.host.moveWindow(window.stream, window.bounds);
    }),
    isInferred: true,
  },
};
