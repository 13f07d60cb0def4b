import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { assertEnded, Folder, ROOT } from "../../cli/e2e/testing.ts";
import { assertRefused, started } from "../testing.ts";
import { folderFiles } from "./folder.ts";

const namesIn = (path) => [...Deno.readDirSync(path)].map(({ name }) => name).sort();

describe("files in a real folder", () => {
  it("written by one process are read by the next", async () => {
    const program = (access, action) =>
      `import { folderFiles, reference } from "${ROOT}/mod.ts";
      const { gpr } = reference.boot("bw_800x1024", { files: folderFiles(".") });
      const size = { width: 2, height: 1 };
      gpr.init("no_display", 1, size, 0);
      const group = { sections: 3, pixelSize: 1, allocatedSize: 0, bytesPerLine: 0, bytesPerSection: 0, storage: 0 };
      gpr.setBitmap(gpr.openBitmapFile("${access}", "/a/b", { major: 1, minor: 1 }, size, [group], gpr.allocateAttributeBlock()).bitmap);
      ${action}; gpr.terminate(true);`;
    using folder = new Folder({
      "write.ts": program("create", "gpr.clear(5)"),
      "read.ts": program("readonly", "console.log(gpr.readPixels({ x: 0, y: 0, ...size }).join())"),
    });
    const run = (file) => folder.run([Deno.execPath(), "run", "-RW", "--config", `${ROOT}/deno.json`, file]);
    assertEnded(await run("write.ts"), 0);
    assertEnded(await run("read.ts"), 0, "5,5");
  });

  it("cannot be reached outside it, by `..` or by a link", () => {
    using folder = new Folder({ "inner/keep": "", secret: "secret" });
    Deno.symlinkSync(folder.path, `${folder.path}/inner/up`);
    Deno.symlinkSync(`${folder.path}/secret`, `${folder.path}/inner/link`);
    Deno.symlinkSync(`${folder.path}/new`, `${folder.path}/inner/dangling`);
    const { gmf } = started("no_display", folderFiles(`${folder.path}/inner`));
    for (const path of ["../secret", "up/secret", "up/new", "link", "dangling"]) {
      assertRefused(() => gmf.open(path, "overwrite"), "bad_file");
    }
    assertEquals([namesIn(folder.path), folder.text("secret")], [["inner", "secret"], "secret"]);
  });

  it("lose only the link, when a link is removed", () => {
    using folder = new Folder({ target: "kept" });
    Deno.symlinkSync("target", `${folder.path}/link`);
    folderFiles(folder.path).remove("link");
    assertEquals(namesIn(folder.path), ["target"]);
  });

  it("are replaced whole: a reader that has the old one open still sees all of it", () => {
    using folder = new Folder({ file: "old" });
    using reader = Deno.openSync(`${folder.path}/file`);
    folderFiles(folder.path).write("file", new TextEncoder().encode("newer"));
    assertEquals([reader.statSync().size, folder.text("file"), namesIn(folder.path)], [3, "newer", ["file"]]);
  });

  it("need a folder that exists", () => {
    assertThrows(() => folderFiles("/no/such"), TypeError, '"/no/such" is not a folder');
  });
});
