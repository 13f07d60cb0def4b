// @ts-nocheck Tests carry no types.
import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { fc } from "../../conformance/packages/fast_check.ts";
import { assertRefused, damaged, started } from "../testing.ts";
import { MOST_FILE_BYTES } from "./container.ts";
import { memoryFiles } from "./store.ts";

const SIZE = { width: 3, height: 2 };
const PIXELS = [0, 1, 2, 3, 2, 1];
// As version 1 wrote them. Every later release must read these bytes.
const BITMAP_FILE = Uint8Array.fromHex("4750524200010003000200020001020302017628e576");
const MAP_FILE = Uint8Array.fromHex("4750524d000100030002012c40a0c2ceea4e");

function holding(bytes) {
  const files = memoryFiles();
  if (bytes) files.write("file", bytes);
  return { ...started("no_display", files), files };
}

function openBitmap({ gpr }, access, path = "file") {
  const group = { sections: 2, pixelSize: 1, allocatedSize: 0, bytesPerLine: 0, bytesPerSection: 0, storage: 0 };
  const { bitmap } = gpr.openBitmapFile(
    access,
    path,
    { major: 1, minor: 1 },
    SIZE,
    [group],
    gpr.allocateAttributeBlock(),
  );
  gpr.setBitmap(bitmap);
}

describe("version 1", () => {
  it("of a bitmap file is written and read", () => {
    const writer = holding();
    const reader = holding(BITMAP_FILE);
    openBitmap(writer, "create");
    writer.gpr.writePixels(PIXELS, { x: 0, y: 0, ...SIZE });
    writer.close();
    assertEquals(writer.files.read("file").toHex(), BITMAP_FILE.toHex());
    openBitmap(reader, "readonly");
    assertEquals([...reader.gpr.readPixels({ x: 0, y: 0, ...SIZE })], PIXELS);
  });

  it("of a map file is written and read", () => {
    const writer = holding();
    const reader = holding(MAP_FILE);
    const { pointer, lineWidth } = writer.gpr.inqBitmapPointer(writer.bitmap);
    writer.gpr.writePixels(PIXELS, { x: 0, y: 0, ...SIZE });
    writer.gmf.copyPlane(writer.gmf.open("file", "overwrite"), true, 300, pointer, 3, 2, lineWidth);
    assertEquals(writer.files.read("file").toHex(), MAP_FILE.toHex());
    assertEquals(reader.gmf.restorePlane(reader.gmf.open("file", "read"), 3, 2, lineWidth, pointer), 300);
    assertEquals([...reader.gpr.readPixels({ x: 0, y: 0, ...SIZE })], [0, 1, 0, 1, 0, 1]);
  });
});

const kinds = [
  {
    name: "bitmap",
    bytes: BITMAP_FILE,
    status: "bad_file",
    accesses: ["update", "write", "readonly"],
    open: openBitmap,
  },
  {
    name: "map",
    bytes: MAP_FILE,
    status: "not_gmf",
    accesses: ["append", "read"],
    open: ({ gmf }, access) => gmf.open("file", access),
  },
];

for (const { name, bytes, status, accesses, open } of kinds) {
  const refusedUntouched = (copy, access, detail) => {
    const machine = holding(copy.slice());
    assertRefused(() => open(machine, access), status, detail);
    machine.gpr.terminate(true);
    assertEquals(machine.files.read("file"), copy);
  };

  describe(`a ${name} file is refused and left untouched`, () => {
    it("when it is damaged or cut off", () => {
      fc.assert(
        fc.property(damaged(bytes), fc.constantFrom(...accesses), (copy, access) => refusedUntouched(copy, access)),
        { seed: 1, numRuns: 1000 },
      );
    });

    it("when it is oversized", () => {
      const large = new Uint8Array(MOST_FILE_BYTES + 1);
      large.set(bytes);
      refusedUntouched(large, accesses[0], "the limit is");
    });

    it("when it is of a later version", () => refusedUntouched(bytes.with(5, 2), accesses[0], "has version 2"));
  });
}

it("create does not replace a file of another kind", () => {
  const machine = holding(MAP_FILE);
  assertRefused(() => openBitmap(machine, "create"), "bad_file", "is not replaced");
  assertEquals(machine.files.read("file"), MAP_FILE);
});

it("no path has `..`, a backslash or a zero in it", () => {
  for (const path of ["../x", "a/../../x", "a\\b", "a\0", "/"]) {
    assertRefused(() => openBitmap(holding(), "create", path), "bad_file");
  }
});
