// All that a workstation remembers. Every routine is a function over this value.
// Optional fields are made with the rest, as `undefined`: the engine is much quicker when all of a kind have one shape.
import type { Hardware } from "../conformance/contract/displays.ts";
import type {
  Direction,
  Display,
  EventType,
  HiddenMemoryProcedure,
  ImagingFormat,
  InputEvent,
  Linestyle,
  Mode,
  ObscuredOption,
  Position,
  Size,
  Window,
  WindowProcedure,
} from "../conformance/contract/types.ts";
import type { FileStore } from "./files/store.ts";
import type { Raster } from "./raster.ts";
import type { Font } from "./text/font.ts";

export interface Workstation {
  display: Display;
  hardware: Hardware;
  /** Visible and hidden display memory. */
  memory: Raster;
  /** The colour map of everything but a borrowed display. */
  sharedColors: number[];
  session?: Session;
  /** Descriptors of all kinds come from one count, so that a mix-up is always refused. */
  lastDescriptor: number;

  /** The Display Manager's windows, by stream. */
  pads: Map<number, Pad>;
  /** Those on the screen, from bottom to top. */
  stack: Pad[];
  /** What the Display Manager will do when it has the display again. */
  postponed: (() => void)[];
  pointer: Position;
  /** Calls that wait for something to happen. */
  sleepers: (() => void)[];
  clock: number;
  displayWanted: boolean;
  acquireTimeouts: number;
  inputCount: number;
  /** CTRL/Q, unless a later call has chosen another key, or a button instead. */
  quitKey?: string;

  files: FileStore;
  mapFiles: Map<number, MapFile>;
}

/** A window of the Display Manager. */
export interface Pad {
  stream: number;
  inputStream: number;
  bounds: Window;
  background: number;
  /** The value with which another process has filled it. */
  output?: number;
  typed: string;
  frame?: Frame;
  scroll: Position;
}

/** The Display Manager keeps no pixels for a frame, but the calls that drew it; `raster` is their result. */
export interface Frame {
  size: Size;
  raster: Raster;
  calls: (() => void)[];
  hasBlt: boolean;
}

export interface Session {
  mode: Mode;
  bitmaps: Map<number, Bitmap>;
  blocks: Map<number, Attributes>;
  fonts: Map<number, Font>;
  current: Bitmap;
  views: View[];
  /** The screen bitmap that was current most recently. */
  view?: View;
  /** The loops of the polygon that is being given. */
  polygon?: Position[][];

  colors: number[];
  format: ImagingFormat;
  colorFrame: number;
  zoom: Position;
  /** The part of colour memory that is behind the pointer. */
  mapped: { half: number; plane: number };

  acquired: number;
  acquiredAt: number;
  timeOut: number;
  faultedAt?: number;
  events: Omit<InputEvent, "unobscured">[];
}

/** A bitmap that init put on the screen, and what goes with it. */
export interface View {
  bitmap: Bitmap;
  /** None on a borrowed display. */
  pad?: Pad;
  id: string;
  cursor: Cursor;
  /** The position that the next event will report. */
  eventPosition: Position;
  /** The input pad that a frame reads its events from. */
  inputStream: number;
  obscuredOption: ObscuredOption;
  procedures: { window: WindowProcedure | null; hiddenMemory: HiddenMemoryProcedure | null };
  refreshDue?: { moved: boolean };
  /** The Display Manager's copy of the picture, for auto refresh. */
  saved?: Raster;
}

export interface Cursor {
  active: boolean;
  position: Position;
  origin: Position;
  pattern: number;
  size: Size;
  bits: Uint32Array;
}

export interface Dimensions {
  size: Size;
  planes: number;
}

export interface Bitmap extends Dimensions {
  descriptor: number;
  place: "borrowed" | "window" | "frame" | "hidden" | "memory" | "file";
  raster: Raster;
  /** Where in the raster the bitmap's top left pixel is. */
  corner: Position;
  /** How far it can grow. */
  limit: Dimensions;
  attributes?: Attributes;
  /** The current position, with the coordinate origin already added. */
  position: Position;
  pad?: Pad;
  file?: { path: string; readOnly: boolean };
}

export interface Attributes {
  descriptor: number;
  /** None for the whole bitmap, whatever its size. */
  clipWindow?: Window;
  clipping: boolean;
  origin: Position;
  planeMask: number;
  rasterOps: number[];
  drawValue: number;
  linestyle: { style: Linestyle; scale: number };
  linePattern: { repeat: number; pattern: number[]; length: number };
  fillValue: number;
  fillBackgroundValue: number;
  tile?: { descriptor: number; planes: number; pixels: Uint32Array };
  font: number;
  textPath: Direction;
  textValue: number;
  textBackgroundValue: number;
  /** The enabled event types, each with its key set. */
  events: Partial<Record<EventType, string>>;
  autoRefresh: boolean;
  later?: LaterAttributes;
}

/** The kinds of output that can obey raster ops. */
export type Primitive = "blt" | "line" | "fill";

/** What a block has besides, once a routine of `later/` has set it. */
export interface LaterAttributes {
  drawWidth: number;
  rasterOps: Record<Primitive, number[]>;
  /** Those that set_raster_op affects. */
  primitives: Primitive[];
}

export interface MapImage {
  size: Size;
  bitsPerInch: number;
  /** Lines of whole bytes, with 1 for black. */
  bits: Uint8Array;
}

export interface MapFile {
  path: string;
  writable: boolean;
  unread: MapImage[];
}
