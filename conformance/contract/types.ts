/** The members of each GPR enumeration, in the order of Apollo's numbers. */
export const enumerations = {
  display: ["bw_800x1024", "bw_1024x800", "color_1024x1024x4", "color_1024x1024x8"],
  mode: ["borrow", "frame", "no_display", "direct", "borrow_nc"],
  imagingFormat: ["interactive", "imaging_1024x1024x8", "imaging_512x512x24"],
  eventType: ["keystroke", "buttons", "locator", "entered_window", "left_window", "locator_stop", "no_event"],
  obscuredOption: ["ok_if_obs", "error_if_obs", "pop_if_obs", "block_if_obs"],
  eventCountKey: ["input_ec"],
  direction: ["up", "down", "left", "right"],
  linestyle: ["solid", "dotted"],
  access: ["create", "update", "write", "readonly"],
  gmfAccess: ["overwrite", "append", "read"],
} as const;

/** The display hardware of a workstation. */
export type Display = "bw_800x1024" | "bw_1024x800" | "color_1024x1024x4" | "color_1024x1024x8";
/** How a session uses the display. */
export type Mode = "borrow" | "borrow_nc" | "direct" | "frame" | "no_display";
/** How a colour display reads its memory. */
export type ImagingFormat = "interactive" | "imaging_1024x1024x8" | "imaging_512x512x24";
/** A kind of input. */
export type EventType =
  | "keystroke"
  | "buttons"
  | "locator"
  | "entered_window"
  | "left_window"
  | "locator_stop"
  | "no_event";
/** What acquiring a covered window does. */
export type ObscuredOption = "ok_if_obs" | "error_if_obs" | "pop_if_obs" | "block_if_obs";
/** The way text runs. */
export type Direction = "up" | "down" | "left" | "right";
/** Whether lines are dashed. */
export type Linestyle = "solid" | "dotted";
/** How a bitmap file is opened. */
export type Access = "create" | "update" | "write" | "readonly";
/** How a graphics map file is opened. */
export type GmfAccess = "overwrite" | "append" | "read";

/** A point: x grows to the right and y downward. */
export type Position = { x: number; y: number };
/** An extent in pixels. */
export type Size = { width: number; height: number };
/** A rectangle, as its top left pixel and its size. */
export type Window = { x: number; y: number; width: number; height: number };
/** A horizontal run of pixels that includes both ends. */
export type Segment = { left: number; right: number; y: number };
/** A shape with a horizontal top and bottom. */
export type Trapezoid = { top: Segment; bottom: Segment };
/** The version of a bitmap file. */
export type Version = { major: number; minor: number };
/** The layout of a bitmap file's pixels. Pass 0 for a distance that GPR should choose. */
export type GroupHeader = {
  sections: number;
  pixelSize: number;
  allocatedSize: number;
  bytesPerLine: number;
  bytesPerSection: number;
  storage: number;
};
/** What a wait reports. `data` is null for the event types that carry no character. */
export type InputEvent = { unobscured: boolean; type: EventType; data: string | null; position: Position };
/** Repaints a direct-mode window. */
export type WindowProcedure = (unobscured: boolean, positionChanged: boolean) => void | Promise<void>;
/** Restores a program's hidden display memory. */
export type HiddenMemoryProcedure = () => void | Promise<void>;

/** The pixel value that leaves a pixel alone. */
export const TRANSPARENT = -1;
/** The pixel value that stands for the bitmap's background. */
export const BACKGROUND = -2;
/** The descriptor of no bitmap and of no attribute block. */
export const NIL = 0;
/** The clock counts 4-microsecond ticks. */
export const TICKS_PER_SECOND = 250_000;
