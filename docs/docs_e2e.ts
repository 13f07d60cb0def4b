import { assert, assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import { dirname, join } from "node:path";
import { exists } from "../cli/io.ts";
import { assertEnded, checkoutFile, Folder, GPR, ROOT, tinyWith, TOO_WIDE } from "../cli/e2e/testing.ts";
import { allCalls } from "../conformance/contract/routines.ts";
import { rules } from "../conformance/rule_list.ts";
import { notesFor } from "../conformance/runner/findings/advice.ts";
import { libraryRules } from "../conformance/runner/library_rules.ts";
import { countedPhrases, withCounts } from "../spec-notes/tools/counts.ts";

it("the transcript in process.md is what gpr serve says", async () => {
  using folder = new Folder();
  const lines = (mark) =>
    checkoutFile("docs/process.md").split("\n").filter((line) => line.startsWith(mark)).map((line) => line.slice(2));
  const { stdout } = await folder.run([...GPR, "serve"], lines("> ").join("\n"));
  assertEquals(stdout.replace(/(?<="gpr_\$terminate",)[^\]]*/, "...").trim().split("\n"), lines("< "));
});

it("the failure in the README is what gpr check says", async () => {
  using folder = new Folder(tinyWith(TOO_WIDE));
  const [, shown] = checkoutFile("README.md").match(/```text\n(1\. [^]*?)\n```/);
  assertEnded(await folder.gpr("check", "mine.ts", "--rules", "fills/rectangle/exact"), 1, shown);
});

it("world.md gives every host call with its own names", () => {
  for (const { key, inputs, outputs } of allCalls.filter(({ group }) => group === "host")) {
    const spelt = `\`${key}(${inputs.map(({ name }) => name).join(", ")})\`${
      outputs.map(({ name }) => ` → \`${name}\``)
    }`;
    assert(checkoutFile("spec-notes/world.md").includes(spelt), spelt);
  }
});

function headingsOf(page) {
  const headings = [...checkoutFile(page).matchAll(/^#+ (.*)/gm)];
  return headings.map(([, text]) => text.toLowerCase().replaceAll("?", "").replaceAll(" ", "-"));
}

it("every rule has its section of the spec-notes", () => {
  for (const notes of new Set([...libraryRules, ...rules].map(({ id }) => notesFor(id)))) {
    const [page, heading] = notes.split("#");
    assert(headingsOf(page).includes(heading ?? headingsOf(page)[0]), notes);
  }
});

it("every link leads to a file, and to a heading in it", () => {
  const pagesIn = (folder) =>
    [...Deno.readDirSync(join(ROOT, folder))].map(({ name }) => join(folder, name)).filter((name) =>
      name.endsWith(".md")
    );
  for (const page of [".", "docs", "spec-notes"].flatMap(pagesIn)) {
    for (
      const [link, path, heading] of checkoutFile(page).replace(/```[^]*?```/g, "").matchAll(/\]\(([^)#]*)#?([^)]*)\)/g)
    ) {
      const target = path ? join(dirname(page), path) : page;
      assert(exists(join(ROOT, target)), `${page}: ${link}`);
      assert(!heading || headingsOf(target).includes(heading), `${page}: ${link}`);
    }
  }
});

it("the counts are today's; `deno task notes` renews them", () => {
  for (const page of Object.keys(countedPhrases)) {
    assertEquals(checkoutFile(page), withCounts(page, checkoutFile(page)));
  }
});

it("the rule in the README is the real one", () => {
  const words = (code) => code.replace(/\s+/g, " ");
  const [, shown] = checkoutFile("README.md").match(/```ts\n(rule\([^]*?);\n```/);
  assert(words(checkoutFile("conformance/rules/attributes/truth_table.ts")).includes(words(shown)));
});
