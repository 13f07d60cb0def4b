// What a sequence has made and set so far. Unlike the model, it knows nothing about pixels.
import type { CallKey } from "../../../contract/routines.ts";
import type { Position, Size, Window } from "../../../contract/types.ts";
import { placed, whole, ZERO } from "../../../runner/geometry.ts";
import type { Picture } from "../../../runner/picture.ts";
import { matches, type Trial } from "../../../runner/trial.ts";
import { createFile } from "../../files/creating.ts";
import { acquire, Canvas, release, start } from "../../support/canvas.ts";
import { windowed } from "../../support/settings.ts";

/** One call, on whichever objects are live when its turn comes. Its numbers choose the objects and the arguments. */
export interface Step {
  call: string;
  pick: number;
  value: number;
  window: Window;
}

/** A call that can be made again in another session, where the objects that it names have other descriptors. */
export type Call = () => unknown;

export interface Depth {
  size: Size;
  planes: number;
}

export type Maker = "init" | "allocateBitmap" | "allocateBitmapNc" | "allocateHdmBitmap" | "openBitmapFile";

/** A window. The one that exists at boot has no bounds here, since a sequence neither covers nor moves it. */
export interface Pad {
  stream: number;
  bounds?: Window;
}

export interface Bitmap extends Depth {
  descriptor: number;
  maker: Maker;
  /** As it was made, before any resizing. */
  whole: Depth;
  block: Block;
  /** For a bitmap that init made in direct or frame mode. */
  window?: Pad;
  path?: string;
  /** The answer of inq_bitmap_pointer, which the program goes on using. */
  held?: { pointer: number; lineWidth: number; bitOffset: number };
}

export interface Block {
  /** None for init's block, until it is asked for. */
  descriptor?: number;
  isInitial?: boolean;
  /** The latest call for each setting, oldest first. */
  settings: Map<string, Call>;
  origin: Position;
  clipping?: boolean;
  /** A call has come after which the clip window is open. */
  clipIsInDoubt?: boolean;
  tile?: Bitmap;
  font?: Font;
  autoRefresh?: boolean;
  /** The setting under which a line was last drawn. */
  dashesInUse?: Call;
  /** Every bitmap that has had it. */
  served: Bitmap[];
}

export interface Font {
  id: number;
  name: string;
  load(): Promise<number>;
  /** For a replica: the calls that have changed its metrics. */
  changes?: ((id: number) => unknown)[];
}

/** Changes the state. It first makes any calls that it cannot do without. */
export interface Change {
  needs: CallKey[];
  /** What it relies on is only inferred. */
  isInferred?: boolean;
  perform(s: Session, step: Step): Promise<unknown>;
}

/** A call that draws or reports, with the bitmaps other than the current one that it reads. */
export interface PreparedUse {
  call: Call;
  sources?: Bitmap[];
}

export interface Use extends Pick<Change, "needs" | "isInferred"> {
  prepare(s: Session, step: Step): Promise<PreparedUse | undefined>;
}

export function among<T>(items: readonly T[], pick: number): T | undefined {
  return items[pick % items.length];
}

/** Makes the call now, and keeps it as the latest for its setting. */
export async function remember(settings: Map<string, Call>, name: string, call: Call): Promise<void> {
  await call();
  settings.delete(name);
  settings.set(name, call);
}

function newBlock(descriptor?: number): Block {
  return { descriptor, settings: new Map(), origin: ZERO, served: [] };
}

const FIRST_WINDOW: Position = { x: 21, y: 10 };
/** Windows are opened side by side, so that none covers another. */
const WINDOW_PITCH = 150;
/** Windows may differ in their backgrounds, so all the sessions of a case use the same ones. */
const padsOfCase = new WeakMap<Trial, Pad[]>();

/** The case's window with this number, at its first place. */
async function padAt(t: Trial, index: number): Promise<Pad> {
  const pads = padsOfCase.get(t) ?? [];
  padsOfCase.set(t, pads);
  const bounds = placed(t.stage, { ...FIRST_WINDOW, x: FIRST_WINDOW.x + WINDOW_PITCH * index });
  const pad = pads[index] ??= { stream: await t.host.openWindow(bounds), bounds };
  if (!matches(pad.bounds, bounds)) await t.host.moveWindow(pad.stream, pad.bounds = bounds);
  return pad;
}

export class Session {
  bitmaps: Bitmap[] = [];
  blocks: Block[] = [];
  fonts: Font[] = [];
  current!: Bitmap;
  /** The bitmap of init's that was current last. */
  view!: Bitmap;
  /** The settings of the display, as `Block.settings` has those of a block. */
  display = new Map<string, Call>();
  cursor: { isActive?: boolean; pattern?: Bitmap } = {};
  /**
   * The blocks, and the cursor, whose pattern has been drawn on since it was set. Whether a pattern is copied is open,
   * so it is set again before it is used.
   */
  outdated = new Set<Block | Session["cursor"]>();
  /** The size of the bitmap whose plane went to a map file last. */
  copiedToMapFile?: Size;
  /** The step that drew last. */
  lastDrawing?: string;
  /** Runs after each call that draws. */
  afterDrawing?: Call;
  #files = 0;

  /** With `inferred`, steps may rely on inferred rules. `name` keeps one session's files apart from another's. */
  constructor(readonly t: Trial, readonly inferred: boolean, readonly name: string) {}

  get block(): Block {
    return this.current.block;
  }

  get ones(): number {
    return 2 ** this.current.planes - 1;
  }

  /** The bitmaps that init has made. */
  get views(): Bitmap[] {
    return this.bitmaps.filter(({ maker }) => maker === "init");
  }

  isFrame(bitmap = this.current): boolean {
    return bitmap.maker === "init" && this.t.mode === "frame";
  }

  isOnScreen({ maker } = this.current): boolean {
    return maker === "init" && this.t.mode !== "no_display";
  }

  /** A program may lose its hidden memory whenever it lets go of the display. */
  get mayLetGo(): boolean {
    return this.bitmaps.every(({ maker }) => maker !== "allocateHdmBitmap");
  }

  /** Whether the sequence can have windows of its own, to cover and to move. */
  get opensWindows(): boolean {
    const { t } = this;
    const fits = Math.max(t.stage.width, t.stage.height) <= WINDOW_PITCH / 2;
    return windowed.includes(t.mode) && fits && t.has("host.openWindow");
  }

  canvasOf(bitmap: Bitmap): Canvas {
    const { descriptor, size, planes } = bitmap;
    return new Canvas(this.t, descriptor, size, planes, this.isFrame(bitmap) ? "frame" : "uncleared");
  }

  /** Gives a bitmap its descriptor in this session. It is not made current, unless init makes it. */
  async create(bitmap: Bitmap): Promise<void> {
    const { t } = this;
    const { maker, size, planes, block, window } = bitmap;
    bitmap.held = undefined;
    if (maker === "init") {
      bitmap.descriptor = (await start(t, size, window?.stream, planes)).bitmap;
      this.current = this.view = bitmap;
    } else if (maker === "openBitmapFile") {
      bitmap.path = `${this.name}${this.#files++}.bitmap`;
      bitmap.descriptor = (await createFile(t, size, planes, bitmap.path, block.descriptor)).bitmap;
    } else bitmap.descriptor = await t.gpr[maker](size, planes - 1, block.descriptor!);
    this.bitmaps.push(bitmap);
    this.serve(bitmap, block);
  }

  serve(bitmap: Bitmap, block: Block): void {
    bitmap.block = block;
    block.served.push(bitmap);
  }

  /** Calls init: to start the session, or to add a window to it. */
  async addView(backdrop: number): Promise<void> {
    const { width, height } = this.t.stage;
    const depth = { size: { width, height }, planes: this.t.hardware.planes };
    const bootWindow = windowed.includes(this.t.mode) ? { stream: 1 } : undefined;
    const window = this.opensWindows ? await padAt(this.t, this.views.length) : bootWindow;
    const block = { ...newBlock(), isInitial: true };
    this.blocks.push(block);
    await this.create({ ...depth, descriptor: 0, maker: "init", whole: depth, block, window });
    // What the other modes start with is open.
    if (backdrop > 0 || this.t.mode !== "borrow") await this.canvasOf(this.current).paint(Math.max(backdrop, 1));
  }

  async addBlock(): Promise<Block> {
    const block = newBlock(await this.t.gpr.allocateAttributeBlock());
    this.blocks.push(block);
    return block;
  }

  /** Makes a bitmap, and makes it current. Only one with a block of its own can be painted whole. */
  async addBitmap(maker: Maker, depth: Depth, backdrop: number, shared?: Block): Promise<Bitmap> {
    const block = shared ?? await this.addBlock();
    if (shared) await this.give(shared, depth);
    const bitmap: Bitmap = { ...depth, descriptor: 0, maker, whole: depth, block };
    await this.create(bitmap);
    await this.switchTo(bitmap);
    if (!shared) await this.canvasOf(bitmap).paint(Math.max(backdrop, maker === "allocateBitmap" ? 0 : 1));
    return bitmap;
  }

  /** Readies a block for one more bitmap. */
  async give(block: Block, { size }: Depth): Promise<void> {
    block.descriptor ??= await this.t.gpr.attributeBlock(block.served[0].descriptor);
    const isOtherSize = block.served.some((user) => user.size.width !== size.width || user.size.height !== size.height);
    block.clipIsInDoubt ||= block.settings.has("clip window") || isOtherSize;
  }

  async switchTo(bitmap: Bitmap): Promise<void> {
    if (bitmap === this.current) return;
    const isOtherWindow = bitmap.maker === "init" && bitmap !== this.view;
    const choose = (): unknown => this.t.gpr.setBitmap(bitmap.descriptor);
    await (isOtherWindow ? this.whileReleased(choose) : choose());
    this.current = bitmap;
    if (isOtherWindow) this.view = bitmap;
  }

  async whileReleased(action: Call): Promise<void> {
    await this.hideCursor();
    await release(this.t);
    await action();
    await acquire(this.t);
    this.view.held = undefined;
  }

  async hideCursor(): Promise<void> {
    if (this.cursor.isActive) await remember(this.display, "cursor switch", () => this.t.gpr.setCursorActive(false));
    this.cursor.isActive = false;
  }

  /** Call this before the current bitmap's pixels change. */
  async readyToChange(): Promise<void> {
    // Drawing under an active cursor is open.
    if (this.isOnScreen()) await this.hideCursor();
    for (const block of this.blocks) if (block.tile === this.current) this.outdated.add(block);
    if (this.cursor.pattern === this.current) this.outdated.add(this.cursor);
  }

  /** What some bitmaps hold. Reading them may change any setting, so it comes last. */
  async picturesOf(bitmaps: Bitmap[]): Promise<Picture[]> {
    const { t } = this;
    await this.hideCursor();
    const pictures: Picture[] = [];
    for (const bitmap of bitmaps) {
      if (!t.has("host.pixels") || bitmap.maker === "init") await this.switchTo(bitmap);
      if (!t.has("host.pixels")) await this.#liftLimits();
      const canvas = this.canvasOf(bitmap);
      pictures.push(await canvas.read(canvas, whole(bitmap.size)));
    }
    return pictures;
  }

  /** Whether read_pixels obeys them is open. */
  async #liftLimits(): Promise<void> {
    const { t, block: { settings, clipIsInDoubt } } = this;
    if (t.has("setClippingActive") && (clipIsInDoubt || settings.size > 0)) await t.gpr.setClippingActive(false);
    if (settings.has("coordinate origin")) await t.gpr.setCoordinateOrigin(ZERO);
    if (settings.has("plane mask")) await t.gpr.setPlaneMask(this.ones);
  }

  async end(): Promise<void> {
    await this.hideCursor();
    await release(this.t);
    await this.t.gpr.terminate(true);
  }
}
