// The groups of modes and displays that rules are limited to.
import type { Display, Mode } from "../../contract/types.ts";

export const borrowed: Mode[] = ["borrow", "borrow_nc"];
export const windowed: Mode[] = ["direct", "frame"];
export const onScreen: Mode[] = [...borrowed, ...windowed];
export const inDisplayMemory: Mode[] = [...borrowed, "direct"];
/** The initial bitmap has pixels of its own, and takes a clip window and an origin. */
export const notFrame: Mode[] = [...inDisplayMemory, "no_display"];

export const monochrome: Display[] = ["bw_800x1024", "bw_1024x800"];
export const twoBoard: Display[] = ["color_1024x1024x4"];
export const threeBoard: Display[] = ["color_1024x1024x8"];
export const color: Display[] = [...twoBoard, ...threeBoard];
