import type { GroupHeader } from "../../contract/types.ts";
import { type Area, sizeFor } from "../../runner/geometry.ts";
import { Trial } from "../../runner/trial.ts";
import { Canvas } from "../support/canvas.ts";

export function groupOf(sections: number): GroupHeader {
  return { sections, pixelSize: 1, allocatedSize: 0, bytesPerLine: 0, bytesPerSection: 0, storage: 0 };
}

/** Makes a file's bitmap, with a new attribute block unless one is given. */
export async function createFile(
  t: Trial,
  area: Area,
  planes: number,
  path = "made.bitmap",
  attributes?: number,
): Promise<Canvas> {
  const block = attributes ?? await t.gpr.allocateAttributeBlock();
  const opened = await t.gpr.openBitmapFile(
    "create",
    path,
    { major: 1, minor: 1 },
    sizeFor(area),
    [groupOf(planes)],
    block,
  );
  t.incidental(opened);
  return new Canvas(t, opened.bitmap, area, planes);
}
