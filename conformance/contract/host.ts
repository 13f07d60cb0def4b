import type { Position, Window } from "./types.ts";

/**
 * The world around GPR, which rules need and GPR does not offer. At boot, stream 1 is an uncovered window of at least
 * 64 x 64 with the pointer in it, and stream 0 is its input pad.
 */
export interface SyncHost {
  /** The stored values of a rectangle of a bitmap, row by row, whatever its attributes. */
  pixels(bitmap: number, window: Window): Uint32Array;
  /** What a rectangle of the screen shows, row by row, as 0xRRGGBB. */
  screen(window: Window): Uint32Array;
  /** The 16-bit words that start `offset` words past a pointer. */
  readWords(pointer: number, offset: number, count: number): number[];
  /** Stores 16-bit words `offset` words past a pointer. */
  writeWords(pointer: number, offset: number, words: readonly number[]): void;
  /** Opens a window without a border on top of the others. */
  openWindow(bounds: Window): number;
  /** Where a window's drawing area is on the screen. */
  windowBounds(stream: number): Window;
  /** The pixel value of a window's background. */
  windowBackground(stream: number): number;
  /** Moves or resizes a window, which keeps its place in the stack. */
  moveWindow(stream: number, bounds: Window): void;
  /** Brings a window to the top. */
  popWindow(stream: number): void;
  /** Removes a window. */
  closeWindow(stream: number): void;
  /** Another process fills its own window with a pixel value. */
  paintWindow(stream: number, value: number): void;
  /** The user scrolls a window until this point of its frame is at its top left. */
  scrollFrame(stream: number, corner: Position): void;
  /** The input pad that belongs to a window. */
  inputStream(stream: number): number;
  /** Takes the keys that the Display Manager has put in an input pad. */
  readPad(input: number): string;
  /** The user types a key. */
  pressKey(key: string): void;
  /** The user presses ("a" to "d") or releases ("A" to "D") a button. */
  pressButton(button: string): void;
  /** The user moves the pointer to a position on the screen. */
  movePointer(position: Position): void;
  /** The pointer has rested for long enough to count as stopped. */
  stopPointer(): void;
  /** The present value of an event count. */
  eventCount(eventCount: number): number;
  /** Whether the program keeps the Display Manager from using the display. */
  displayHeld(): boolean;
  /** From now on another process wants the display. */
  requestDisplay(): void;
  /** Lets time pass, in 4-microsecond ticks. */
  advanceClock(ticks: number): void;
  /** How many acquire_timeout faults the program has been sent. */
  acquireTimeouts(): number;
  /** Makes or replaces a file. */
  writeFile(path: string, bytes: Uint8Array): void;
  /** Removes a file. */
  deleteFile(path: string): void;
  /** A name that load_font_file accepts, for a font with the ASCII letters in a cell of at most 16 x 24. */
  fontName(): string;
}
