// A bitmap file is its width, height and depth, and then its planes. It is read whole, and written back when freed.

import { Bitmap, checkSize, mainMemory } from "../bitmap.ts";
import { fromFile, toFile } from "../file_words.ts";
import type { Planes } from "../planes.ts";
import { refuse } from "../refuse.ts";
import type { Workstation } from "../workstation.ts";
import type { Gpr } from "./routines.ts";

const BITMAP_FILE = 0xa942;
const HEADER = 3;

function encode({ width, height, depth, words }: Planes): Uint8Array {
  return toFile(BITMAP_FILE, [[width, height, depth], words]);
}

function decode(bytes: Uint8Array): Planes {
  const words = fromFile(BITMAP_FILE, bytes, "bad_file");
  const [width, height, depth] = words;
  const planes = mainMemory({ width, height }, depth);
  if (words.length !== HEADER + planes.words.length) refuse("bad_file");
  planes.words.set(words.subarray(HEADER));
  return planes;
}

export function bitmapFileRoutines(station: Workstation): Pick<Gpr, "openBitmapFile"> {
  return {
    openBitmapFile(access, path, _version, size, groups, attributes) {
      const block = station.blockOrNil(attributes);
      const stored = access === "create" ? undefined : station.files.get(path);
      if (!stored) {
        if (access === "write" || access === "readonly") refuse("file_not_found");
        checkSize(size);
        if (groups.length !== 1 || groups[0].pixelSize !== 1) refuse("illegal_for_pixel_bitmap");
      }
      const planes = stored ? decode(stored) : mainMemory(size, groups[0].sections);
      const bitmap = station.bitmaps.add((id) => new Bitmap(id, planes, block));
      bitmap.isReadOnly = access === "readonly";
      if (path !== "" && !bitmap.isReadOnly) {
        if (!stored) station.files.set(path, encode(planes));
        bitmap.onFree = () => {
          station.batch.flush();
          station.files.set(path, encode(planes));
        };
      }
      const group = {
        sections: planes.depth,
        pixelSize: 1,
        allocatedSize: 1,
        bytesPerLine: planes.lineWidth * 2,
        bytesPerSection: planes.planeSize * 2,
        storage: bitmap.id,
      };
      return {
        version: { major: 1, minor: 1 },
        size: { width: planes.width, height: planes.height },
        groups: [group],
        bitmap: bitmap.id,
        created: !stored,
      };
    },
  };
}
