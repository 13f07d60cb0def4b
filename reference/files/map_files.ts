// Graphics map files. The contents are images: width, height and bits per inch as words, then lines of whole bytes.
import type { GmfAccess } from "../../conformance/contract/types.ts";
import { readWords, writeWords } from "../bitmaps/pointer.ts";
import { refuse } from "../refusal.ts";
import type { MapFile, MapImage, Workstation } from "../state.ts";
import { type Complain, MOST_FILE_BYTES, unwrap, viewOf, wordBytes, wrap } from "./container.ts";
import { canonicalPath } from "./store.ts";

const MAGIC = "GPRM";

function lineBytes(width: number): number {
  return Math.ceil(width / 8);
}

function decode(path: string, bytes: Uint8Array): MapImage[] {
  const complain: Complain = (detail) => refuse("not_gmf", `${path} ${detail}`);
  const images: MapImage[] = [];
  for (let rest = unwrap(MAGIC, bytes, complain); rest.length > 0;) {
    if (rest.length < 6) complain("ends inside a header");
    const [width, height, bitsPerInch] = [0, 2, 4].map((at) => viewOf(rest).getInt16(at));
    const end = 6 + lineBytes(width) * height;
    if (width < 1 || height < 1 || bitsPerInch < 0 || end > rest.length) {
      complain(`does not hold the ${width} x ${height} image that it says`);
    }
    images.push({ size: { width, height }, bitsPerInch, bits: rest.subarray(6, end) });
    rest = rest.subarray(end);
  }
  return images;
}

function save(station: Workstation, path: string, images: MapImage[]): void {
  const bytes = wrap(
    MAGIC,
    images.flatMap(({ size, bitsPerInch, bits }) => [wordBytes(size.width, size.height, bitsPerInch), bits]),
  );
  if (bytes.length > MOST_FILE_BYTES) refuse("no_more_space", `${path} would have more than ${MOST_FILE_BYTES} bytes`);
  station.files.write(path, bytes);
}

function imagesIn(station: Workstation, path: string): MapImage[] | undefined {
  const bytes = station.files.read(path);
  return bytes && decode(path, bytes);
}

function fileOf(station: Workstation, stream: number, writable?: boolean): MapFile {
  const file = station.mapFiles.get(stream) ?? refuse("bad_stream", `no map file is open as ${stream}`);
  if (writable === !file.writable) {
    refuse("bad_stream", `${file.path} is not open for ${writable ? "writing" : "reading"}`);
  }
  return file;
}

function checkPlane(x: number, width: number, height: number, lineWidth: number): void {
  if (width < 1) refuse("bad_x_dim", `the width is ${width}`);
  if (height < 1) refuse("bad_y_dim", `the height is ${height}`);
  if (16 * lineWidth < x + width) refuse("bad_wpl", `${lineWidth} words cannot hold ${x + width} pixels`);
}

export function open(station: Workstation, name: string, access: GmfAccess): number {
  const path = canonicalPath(name);
  const images = access === "overwrite" ? undefined : imagesIn(station, path);
  if (!images && access === "read") refuse("file_not_found", `there is no file "${name}"`);
  if (!images) save(station, path, []);
  // Streams have 16 bits, so the lowest free one is used again.
  let stream = 100;
  while (station.mapFiles.has(stream)) stream++;
  station.mapFiles.set(stream, { path, writable: access !== "read", unread: images ?? [] });
  return stream;
}

export function close(station: Workstation, stream: number): void {
  fileOf(station, stream);
  station.mapFiles.delete(stream);
}

export function copySubplane(
  station: Workstation,
  stream: number,
  onesAreBlack: boolean,
  bitsPerInch: number,
  plane: number,
  width: number,
  height: number,
  x: number,
  y: number,
  lineWidth: number,
): void {
  const { path } = fileOf(station, stream, true);
  if (bitsPerInch < 0) refuse("bad_bpi", `the resolution is ${bitsPerInch}`);
  if (x < 0 || y < 0) refuse("coord_out_of_bounds", `the offset is (${x}, ${y})`);
  checkPlane(x, width, height, lineWidth);
  const bits = new Uint8Array(lineBytes(width) * height);
  for (let row = 0; row < height; row++) {
    const words = readWords(station, plane, (y + row) * lineWidth, Math.ceil((x + width) / 16));
    for (let column = 0; column < width; column++) {
      const isOne = (words[x + column >> 4] & 0x8000 >> (x + column) % 16) !== 0;
      if (isOne === onesAreBlack) bits[row * lineBytes(width) + (column >> 3)] |= 0x80 >> column % 8;
    }
  }
  save(station, path, [...imagesIn(station, path) ?? [], { size: { width, height }, bitsPerInch, bits }]);
}

export function copyPlane(
  station: Workstation,
  stream: number,
  onesAreBlack: boolean,
  bitsPerInch: number,
  plane: number,
  width: number,
  height: number,
  lineWidth: number,
): void {
  copySubplane(station, stream, onesAreBlack, bitsPerInch, plane, width, height, 0, 0, lineWidth);
}

/** Black comes back as 1. An image of another size is cut, or leaves the rest of the plane as it was. */
export function restorePlane(
  station: Workstation,
  stream: number,
  width: number,
  height: number,
  lineWidth: number,
  plane: number,
): number {
  const { path, unread } = fileOf(station, stream, false);
  checkPlane(0, width, height, lineWidth);
  const { size, bitsPerInch, bits } = unread[0] ?? refuse("end_of_file", `${path} has no more images`);
  const columns = Math.min(width, size.width);
  // From the bottom up, so that a plane that is too small is refused before any of it has changed.
  for (let row = Math.min(height, size.height) - 1; row >= 0; row--) {
    const words = readWords(station, plane, row * lineWidth, Math.ceil(columns / 16));
    for (let column = 0; column < columns; column++) {
      const isBlack = (bits[row * lineBytes(size.width) + (column >> 3)] & 0x80 >> column % 8) !== 0;
      const bit = 0x8000 >> column % 16;
      words[column >> 4] = isBlack ? words[column >> 4] | bit : words[column >> 4] & ~bit;
    }
    writeWords(station, plane, row * lineWidth, words);
  }
  unread.shift();
  return bitsPerInch;
}
