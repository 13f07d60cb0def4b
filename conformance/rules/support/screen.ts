// Looking at the screen, and arranging windows on it.
import type { Position, Size, Window } from "../../contract/types.ts";
import { readInBands } from "../../runner/large_reads.ts";
import { placed, shifted, sizeFor, whole, ZERO } from "../../runner/geometry.ts";
import { expectPicture, Picture } from "../../runner/picture.ts";
import type { Trial } from "../../runner/trial.ts";
import { type Canvas, fill, hideCursor, release, start } from "./canvas.ts";

/** Two windows that are clear of each other, and one that covers a corner of the first. */
export const FIRST: Window = { x: 101, y: 90, width: 40, height: 30 };
export const SECOND: Window = { x: 203, y: 95, width: 40, height: 30 };
export const COVER: Window = { x: 111, y: 98, width: 50, height: 40 };

export const BLACK = 0x000000;
export const WHITE = 0xffffff;

export async function screen(t: Trial, window: Window): Promise<Picture> {
  await hideCursor(t);
  return new Picture(window, await readInBands(window, (band) => t.host.screen(band)));
}

export async function expectScreen(t: Trial, window: Window, expected: Picture, complaint: string): Promise<void> {
  expectPicture(t, await screen(t, window), expected, complaint);
}

/** Where on the screen the initial bitmap should be. */
export async function placeOnScreen(t: Trial, size: Size, stream = 1): Promise<Window> {
  return placed(size, t.mode === "direct" || t.mode === "frame" ? await t.host.windowBounds(stream) : ZERO);
}

/** Where on the screen the stage should be. */
export async function stageOnScreen(t: Trial, stream = 1): Promise<Window> {
  return shifted(t.stage, await placeOnScreen(t, t.stage, stream));
}

/** A window that ends where the stage does, at this corner or as near to it as the screen allows. */
export function windowAt(t: Trial, corner: Position): Window {
  const size = sizeFor(t.stage);
  const { visible } = t.hardware;
  return placed(size, {
    x: Math.min(corner.x, visible.width - size.width),
    y: Math.min(corner.y, visible.height - size.height),
  });
}

/** The part of the stage that shows, on its bitmap. Only a frame can be larger than its window. */
export async function shownStage(t: Trial): Promise<Window> {
  if (t.mode !== "frame" || !t.has("host.windowBounds")) return t.stage;
  const bounds = await t.host.windowBounds(1);
  const width = Math.min(t.stage.width, bounds.width);
  const height = Math.min(t.stage.height, bounds.height);
  return {
    x: Math.min(t.stage.x, bounds.width - width),
    y: Math.min(t.stage.y, bounds.height - height),
    width,
    height,
  };
}

/** Which pixels of the screen an action changes. Rules use it with the values 0 and 1, which look different. */
export async function screenChanges(t: Trial, window: Window, action: () => unknown): Promise<Picture> {
  const before = await screen(t, window);
  await action();
  return (await screen(t, window)).changesFrom(before);
}

export async function expectScreenUnchanged(
  t: Trial,
  window: Window,
  action: () => unknown,
  complaint: string,
): Promise<void> {
  const before = await screen(t, window);
  await action();
  await expectScreen(t, window, before, complaint);
}

/** Opens a window, draws a mark of 1s on 0s in it, and lets go of the display. */
export async function markedWindow(
  t: Trial,
  mark: Window,
  size: Size = FIRST,
): Promise<{ stream: number; canvas: Canvas }> {
  const stream = await t.host.openWindow(FIRST);
  const canvas = await start(t, { width: size.width, height: size.height }, stream);
  await fill(t, whole(size), 0);
  await fill(t, mark, 1);
  await release(t);
  return { stream, canvas };
}

/** Opens a window and closes it again. By default it is over part of the first one. */
export async function coverAndUncover(t: Trial, bounds: Window = COVER): Promise<void> {
  const cover = await t.host.openWindow(bounds);
  await t.host.paintWindow(cover, 1);
  await t.host.closeWindow(cover);
}
