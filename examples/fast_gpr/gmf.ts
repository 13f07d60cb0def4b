// Graphics map files. An image is its width, height and resolution, and then one plane in which 1 is black.

import type { Window } from "../../mod.ts";
import { fromFile, toFile } from "./file_words.ts";
import { rectangleAt, smaller, ZERO } from "./geometry.ts";
import { blit, OP, type Plane } from "./planes.ts";
import { refuse } from "./refuse.ts";
import type { Gmf } from "./routines/routines.ts";
import { SlotTable } from "./slots.ts";
import type { Workstation } from "./workstation.ts";

const MAP_FILE = 0xa94d;
const HEADER = 3;

type Stream = {
  id: number;
  path: string;
  /** What has not been read yet, if it is open for reading. */
  unread?: Uint16Array;
  /** What the file will hold once it is closed, if it is open for writing. */
  written?: Uint16Array[];
};

function wordsFor(width: number): number {
  return width + 15 >> 4;
}

function imagePlane(image: Uint16Array): Plane {
  return { words: image, start: HEADER, lineWidth: wordsFor(image[0]) };
}

function checkArea({ x, width, height }: Window, lineWidth: number): void {
  if (width < 1) refuse("bad_x_dim");
  if (height < 1) refuse("bad_y_dim");
  if (lineWidth < wordsFor(x + width)) refuse("bad_wpl");
}

export function gmfRoutines(station: Workstation): Gmf {
  const streams = new SlotTable<Stream>(8, "no_more_space", "bad_stream");

  const copySubplane: Gmf["copySubplane"] = (
    file,
    onesAreBlack,
    bitsPerInch,
    plane,
    width,
    height,
    x,
    y,
    lineWidth,
  ) => {
    const written = streams.get(file).written ?? refuse("bad_stream");
    if (bitsPerInch < 0) refuse("bad_bpi");
    const area = { x, y, width, height };
    checkArea(area, lineWidth);
    const image = new Uint16Array(HEADER + wordsFor(width) * height);
    image.set([width, height, bitsPerInch]);
    station.batch.flush();
    blit({ ...station.memoryAt(plane), lineWidth }, area, imagePlane(image), ZERO, onesAreBlack ? OP.copy : OP.invert);
    written.push(image);
  };

  return {
    open(path, access) {
      return streams.add((id) => {
        if (access === "overwrite" || access === "append" && !station.files.has(path)) {
          station.files.set(path, toFile(MAP_FILE, []));
        }
        const images = fromFile(MAP_FILE, station.files.get(path) ?? refuse("file_not_found"), "not_gmf");
        return access === "read" ? { id, path, unread: images } : { id, path, written: [images] };
      }).id;
    },
    close(file) {
      const { path, written } = streams.remove(file);
      if (written) station.files.set(path, toFile(MAP_FILE, written));
    },
    copyPlane(file, onesAreBlack, bitsPerInch, plane, width, height, lineWidth) {
      copySubplane(file, onesAreBlack, bitsPerInch, plane, width, height, 0, 0, lineWidth);
    },
    copySubplane,
    restorePlane(file, width, height, lineWidth, plane) {
      const stream = streams.get(file);
      const image = stream.unread ?? refuse("bad_stream");
      if (image.length < HEADER) refuse("end_of_file");
      const room = rectangleAt(ZERO, { width, height });
      checkArea(room, lineWidth);
      const [imageWidth, imageHeight, bitsPerInch] = image;
      const area = rectangleAt(ZERO, smaller(room, { width: imageWidth, height: imageHeight }));
      station.batch.flush();
      blit(imagePlane(image), area, { ...station.memoryAt(plane), lineWidth }, ZERO, OP.copy);
      stream.unread = image.subarray(HEADER + wordsFor(imageWidth) * imageHeight);
      return bitsPerInch;
    },
  };
}
