import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { assertEnded, Folder, ROOT } from "../../cli/e2e/testing.ts";
import * as standIn from "./assert.ts";

describe("as std does, the stand-in for bdd fails a file with", () => {
  const files = {
    "a describe that returns a promise": ['describe("a", async () => it("b", () => {}));', "may not return a promise"],
    "a test within a test": ['it("a", () => it("b", () => {}));', "while a test is running"],
    "a describe within a test": ['it("a", () => describe("b", () => {}));', "while a test is running"],
    "a test with no name": ['it("", () => {});', "name can't be empty"],
    "a test that waits for Node's callback": ['it("a", (_context, done) => done());', "done is not a function"],
    "a step that fails": ['describe("a", () => describe("b", () => it("c", () => null.d)));', "a ... b ... c"],
  };
  for (const [what, [code, message]] of Object.entries(files)) {
    it(what, async () => {
      using folder = new Folder({
        "a_test.js": `import { describe, it } from "${ROOT}/conformance/std/bdd.ts";${code}`,
      });
      assertEnded(await folder.run([Deno.execPath(), "test", "--no-config", "a_test.js"]), 1, message);
    });
  }
});

it("the stand-in for assertEquals refuses values in which std would look further than Node", () => {
  const hiding = (value) => Object.defineProperty({}, "hidden", { value });
  const withGetter = class {
    #value = Math.random();
    get value() {
      return this.#value;
    }
  };
  for (const make of [hiding, () => new withGetter(), () => new WeakMap(), () => new Error("same")]) {
    assertThrows(() => standIn.assertEquals([make(1)], [make(2)]), TypeError, "only plain data");
  }
});

it("both import maps name the same packages", () => {
  const namesIn = (file) => Object.keys(JSON.parse(Deno.readTextFileSync(`${ROOT}/${file}`)).imports);
  assertEquals(namesIn("jsr_imports.json"), namesIn("deno.json"));
});
