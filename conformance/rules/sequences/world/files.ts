// Random sequences over several files at once, against a model of what each holds.
import type { CallKey } from "../../../contract/routines.ts";
import type { Access, GmfAccess } from "../../../contract/types.ts";
import { fc } from "../../../packages/fast_check.ts";
import { fitted, whole } from "../../../runner/geometry.ts";
import { expectPicture, type Picture } from "../../../runner/picture.ts";
import { record, rule, type RunnableRule } from "../../../runner/rule.ts";
import type { Trial } from "../../../runner/trial.ts";
import { planeBehind, type Storage } from "../../bitmaps/pointer.ts";
import { groupOf } from "../../files/creating.ts";
import { between, composed } from "../../support/arbitraries.ts";
import { allocateCurrent, Canvas, fill, release, start } from "../../support/canvas.ts";
import { scramble } from "../../support/pattern.ts";
import { notFrame } from "../../support/settings.ts";
import { someOf } from "../swarm.ts";

interface Step {
  action: string;
  file: number;
  pick: number;
}

function sequencesOf(always: string[], others: string[]): fc.Arbitrary<Step[]> {
  return composed((chooser) => {
    const action = fc.constantFrom(...always, ...someOf(chooser, others, 3, 1));
    const file = between(0, chooser.draw(between(0, 2)));
    return chooser.list(between(1, 24), record<Step>({ action, file, pick: between(0, 255) }));
  });
}

interface BitmapFile {
  picture?: Picture;
  open?: { canvas: Canvas; access: Access; storage: number; bytesPerLine: number };
}

class BitmapFiles {
  readonly files: BitmapFile[] = [{}, {}, {}];
  initial!: Canvas;
  block!: number;

  constructor(readonly t: Trial) {}

  async begin(): Promise<void> {
    this.initial = await start(this.t);
    this.block = await this.t.gpr.allocateAttributeBlock();
  }

  /** Makes the file's bitmap current. The files differ in size and depth. */
  async open(index: number, wanted: Access): Promise<NonNullable<BitmapFile["open"]>> {
    const { t } = this;
    const file = this.files[index];
    if (file.open?.access === "readonly" && wanted !== "readonly") await this.close(index);
    if (!file.open) {
      const size = { width: 40 + 9 * index, height: 6 + index };
      const planes = Math.min(1 + index, t.hardware.planes);
      const access = file.picture ? wanted : "create";
      const version = { major: 1, minor: 1 };
      const { bitmap, groups } = await t.gpr.openBitmapFile(
        access,
        `${index}.bitmap`,
        version,
        size,
        [groupOf(planes)],
        this.block,
      );
      file.open = { canvas: new Canvas(t, bitmap, size, planes), access, ...groups[0] };
    }
    await t.gpr.setBitmap(file.open.canvas.bitmap);
    file.picture ??= await file.open.canvas.read();
    return file.open;
  }

  async close(index: number): Promise<void> {
    const file = this.files[index];
    if (!file.open) return;
    await this.t.gpr.setBitmap(this.initial.bitmap);
    await this.t.gpr.deallocateBitmap(file.open.canvas.bitmap);
    file.open = undefined;
  }

  async check(index: number, access: Access): Promise<void> {
    const { canvas } = await this.open(index, access);
    await canvas.expect(this.files[index].picture!, "the file does not hold all that was put in it");
  }

  async store(
    index: number,
    pick: number,
    storageOf: (open: NonNullable<BitmapFile["open"]>) => Promise<Storage> | Storage,
  ): Promise<void> {
    const { pointer, lineWidth } = await storageOf(await this.open(index, "write"));
    const word = scramble(pick, 0, 0) & 0xffff;
    const run = { x: pick % 2 * 16, y: pick % 5, width: 16, height: 1 };
    await this.t.host.writeWords(pointer, run.y * lineWidth + run.x / 16, [word]);
    const file = this.files[index];
    file.picture = file.picture!.paint(run, (x, _y, old) => old & ~1 | word >> 15 - x % 16 & 1);
  }
}

const ACCESSES: Access[] = ["write", "update", "readonly"];

const bitmapActions: Record<string, [CallKey[], (m: BitmapFiles, index: number, pick: number) => Promise<unknown>]> = {
  "deallocate_bitmap": [[], (m, index) => m.close(index)],
  "a look": [[], (m, index, pick) => m.check(index, ACCESSES[pick % 3])],
  "a fill": [[], async (m, index, pick) => {
    const { canvas } = await m.open(index, ACCESSES[pick % 2]);
    const window = fitted({ x: pick, y: pick, width: 1 + pick % 30, height: 3 }, canvas.size);
    await fill(m.t, window, ~pick & canvas.ones);
    m.files[index].picture = m.files[index].picture!.fill(window, ~pick & canvas.ones);
  }],
  "clear": [["clear"], async (m, index, pick) => {
    const { canvas } = await m.open(index, ACCESSES[pick % 2]);
    await m.t.gpr.clear(~pick & canvas.ones);
    m.files[index].picture = canvas.blank.fill(canvas.area, ~pick & canvas.ones);
  }],
  "pixel_blt": [["pixelBlt"], async (m, index) => {
    const { canvas } = await m.open(index, "write");
    const half = { ...canvas.area, width: 20 };
    await m.t.gpr.pixelBlt(canvas.bitmap, half, { x: 20, y: 0 });
    m.files[index].picture = m.files[index].picture!.copy().put(
      m.files[index].picture!.part(half).movedTo({ x: 20, y: 0 }),
    );
  }],
  "a store through the pointer": [
    ["inqBitmapPointer", "host.writeWords"],
    (m, index, pick) => m.store(index, pick, async ({ canvas }) => await m.t.gpr.inqBitmapPointer(canvas.bitmap)),
  ],
  "a store through the group header": [
    ["host.writeWords"],
    (m, index, pick) =>
      m.store(index, pick, ({ storage, bytesPerLine }) => ({ pointer: storage, lineWidth: bytesPerLine / 2 })),
  ],
  "a new session": [["terminate"], async (m) => {
    // Whether terminate alone saves a file is open.
    for (const index of m.files.keys()) await m.close(index);
    await release(m.t);
    await m.t.gpr.terminate(true);
    await m.begin();
  }],
};

interface MapFile {
  images: Picture[];
  open?: { stream: number; access: GmfAccess; read: number };
}

const IMAGE = { width: 37, height: 4 };

async function playOnMapFiles(t: Trial, steps: Step[]): Promise<void> {
  await start(t);
  const plane = await allocateCurrent(t, IMAGE, 1);
  const storage = await t.gpr.inqBitmapPointer(plane.bitmap);
  const files: MapFile[] = [{ images: [] }, { images: [] }, { images: [] }];
  const reopen = async (index: number, access: GmfAccess): Promise<void> => {
    const file = files[index];
    if (file.open) await t.gmf.close(file.open.stream);
    file.open = { stream: await t.gmf.open(`${index}.gmf`, access), access, read: 0 };
    if (access === "overwrite") file.images = [];
  };
  const restore = async (index: number): Promise<void> => {
    const file = files[index];
    if (file.open?.access !== "read" || file.open.read === file.images.length) await reopen(index, "read");
    await t.gmf.restorePlane(file.open!.stream, IMAGE.width, IMAGE.height, storage.lineWidth, storage.pointer);
    expectPicture(
      t,
      await plane.read(),
      file.images[file.open!.read++],
      "the image is not the one that is next in the file",
    );
  };
  for (const { action, file: index, pick } of steps) {
    const file = files[index];
    if (action === "overwrite" || action === "append") await reopen(index, action);
    if (action === "restore" && file.images.length > 0) await restore(index);
    if (action !== "copy") continue;
    if (!file.open || file.open.access === "read") await reopen(index, "append");
    await plane.paint(256 + pick);
    file.images.push(await planeBehind(t, storage, whole(IMAGE)));
    await t.gmf.copyPlane(file.open!.stream, true, 300, storage.pointer, IMAGE.width, IMAGE.height, storage.lineWidth);
  }
  for (const [index, { images }] of files.entries()) for (const _image of images) await restore(index);
}

const SOURCE = "The sections and pages of the rules that it combines";

export const fileSequenceRules: RunnableRule[] = [
  rule({
    id: "files/bitmap/sequences",
    statement:
      "Each of several bitmap files keeps all that is put in it, by drawing or through a pointer, however often it is opened again.",
    level: "inferred",
    source: SOURCE,
    about: ["openBitmapFile", "deallocateBitmap"],
    modes: notFrame,
    isBroad: true,
    skipsUnsupportedCases: true,
    share: 1.2,
    given: { steps: sequencesOf(["deallocate_bitmap"], Object.keys(bitmapActions)) },
    async body(t, { steps }) {
      const m = new BitmapFiles(t);
      await m.begin();
      for (const { action, file, pick } of steps) {
        const [needs, perform] = bitmapActions[action];
        if (t.has(...needs)) await perform(m, file, pick);
      }
      for (const index of m.files.keys()) await m.close(index);
      for (const [index, { picture }] of m.files.entries()) if (picture) await m.check(index, "readonly");
    },
  }),
  rule({
    id: "files/gmf/sequences",
    statement: "Each of several map files that are open at once gives back its own images, in order.",
    level: "inferred",
    source: SOURCE,
    about: ["gmf.open", "gmf.close", "gmf.copyPlane", "gmf.restorePlane"],
    modes: notFrame,
    isBroad: true,
    share: 0.5,
    given: { steps: sequencesOf(["copy", "restore"], ["copy", "append", "overwrite"]) },
    body: (t, { steps }) => playOnMapFiles(t, steps),
  }),
];
