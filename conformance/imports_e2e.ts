import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { assertEnded, checkoutFile, Folder, ROOT } from "../cli/e2e/testing.ts";

const sources = ["cli", "conformance", "reference", "spec-notes"]
  .flatMap((folder) => readdirSync(join(ROOT, folder), { recursive: true }).map((name) => join(folder, name)))
  .filter((path) => path.endsWith(".ts") && !/_(test|slow|e2e)\.ts$|\/e2e\/|testing\.ts$|\/std\//.test(path))
  .concat("mod.ts", "check.ts");

function specifiersIn(path) {
  return [...checkoutFile(path).matchAll(/^(?:import|export|\}) [^"\n]*from "([^"]+)"/gm)].map(([, name]) => name);
}

const imports = new Map(sources.map((path) => {
  const relative = specifiersIn(path).filter((name) => name.startsWith(".") && name.endsWith(".ts"));
  return [path, relative.map((name) => join(dirname(path), name))];
}));

function partOf(path) {
  const [top, folder, file] = path.split("/");
  if (path.startsWith("conformance/rules/support/")) return "support";
  if (path.startsWith("reference/later/")) return "later";
  if (top !== "conformance") return top;
  return file ? folder : "kit";
}

const base = ["packages", "contract", "runner"];
const allButCli = [...base, "reference", "rules", "reports", "adapters", "calibration", "kit", "check.ts", "mod.ts"];
/** What each part may import besides itself. "kit" is the files at the top of conformance/. */
const allowed = {
  packages: [],
  contract: [],
  reference: ["contract"],
  later: ["contract", "reference"],
  runner: ["packages", "contract"],
  support: base,
  rules: [...base, "support"],
  calibration: [...base, "support", "rules", "kit"],
  reports: base,
  adapters: [...base, "rules"],
  kit: [...base, "rules", "reports"],
  "check.ts": ["contract", "runner", "rules", "reference", "kit"],
  "mod.ts": ["contract", "runner", "reference", "reports", "kit", "check.ts"],
  "spec-notes": [...allButCli, "later", "cli"],
  cli: [...allButCli, "later", "examples"],
};

function reachedFrom(path, reached = new Set()) {
  for (const next of imports.get(path) ?? []) {
    if (reached.has(next)) continue;
    reached.add(next);
    reachedFrom(next, reached);
  }
  return reached;
}

describe("imports", () => {
  it("run one way", () => {
    const wrong = [...imports].flatMap(([path, targets]) => {
      const mayUse = [partOf(path), ...allowed[partOf(path)]];
      return targets.filter((target) => !mayUse.includes(partOf(target))).map((target) => `${path} imports ${target}`);
    });
    assertEquals(wrong, []);
  });

  it("form no circle", () => assertEquals(sources.filter((path) => reachedFrom(path).has(path)), []));

  it("need no import map, as far as mod.ts reaches", () => {
    const bare = [...reachedFrom("mod.ts")].flatMap(specifiersIn).filter((name) => !/^(\.|npm:|node:)/.test(name));
    assertEquals(bare, []);
  });
});

it("a bare `deno test` gets past its check of types", async () => {
  using folder = new Folder();
  assertEnded(await folder.run([Deno.execPath(), "test", "--no-run", "--config", join(ROOT, "deno.json"), ROOT]), 0);
});
