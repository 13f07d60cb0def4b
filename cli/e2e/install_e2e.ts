import { assertEquals, assertMatch } from "@std/assert";
import { assertEnded, checkoutFile, Folder, needing, ROOT, tinyWith, TOO_WIDE } from "./testing.ts";

const it = needing("git");

const USERS_TEST = `import { describeConformance, type Implementation, reference } from "gpr-conformance-kit";
const mine: Implementation = { ...reference, name: "mine" };
// @ts-expect-error The types have come too.
export const wrong = () => reference.boot("vga");
describeConformance(mine, { rules: ["blt/overlap/"] });`;

/** The files of the checkout, committed or not, as a repository of their own. */
async function snapshot(folder) {
  const git = "git -c user.name=test -c user.email=test@localhost";
  const script =
    `mkdir kit && git -C ${ROOT} ls-files -z -co --exclude-standard | tar -C ${ROOT} --null --ignore-failed-read -T - -c | tar -C kit -x &&
    cd kit && git init -q && git add -A && ${git} commit -qm snapshot`;
  assertEnded(await folder.run(["sh", "-c", script]), 0);
}

const NODE_TEST = `import assert from "node:assert/strict";
import { check, describeConformance, folderFiles, reference } from "gpr-conformance-kit";

function boot(display) {
  const { gpr, host } = reference.boot(display);
  return { host, gpr: { ...gpr, circle: undefined, ${TOO_WIDE} } };
}
const wrong = { ...reference, name: "wrong", boot };
const report = await check(wrong, { rules: ["fills/rectangle/", "attributes/clip-window/rectangle"], runs: 20 });
assert.equal(report.findings[0].routines[0], "rectangle");
assert.equal((await check(reference, { runs: 1 })).verdict, "conforms");
reference.boot("bw_1024x800", { files: folderFiles(".") }).host.writeFile("made", Uint8Array.of(65));
describeConformance(wrong, { rules: ["blt/overlap/", "drawing/circle/outline", "fills/rectangle/exact"], runs: 20 });`;

const TYPESCRIPT = "typescript@7.1.2";
const VITEST = "vitest@3.2.4";

/** The TypeScript of docs/module.md. */
const snippets = [...checkoutFile("docs/module.md").matchAll(/```ts\n([^]*?)```/g)].map(([, code]) => code);

async function installed(source, ...others) {
  const user = new Folder({ "mine.ts": checkoutFile("examples/tiny_gpr.ts"), "mine_test.ts": USERS_TEST });
  assertEnded(await user.run(["npm", "install", source, ...others]), 0);
  return Object.assign(user, { npx: (...words) => user.run(["npx", "--no", "--", ...words]) });
}

async function assertCommandWorks(user) {
  assertEnded(await user.npx("gpr", "check", "./mine.ts", "--runs", "5"), 0, "tiny GPR conforms in part");
  assertEnded(await user.npx("gpr", "explain", "fills/rectangle/exact"), 0, "conformance/rules/fills/areas.ts:");
  assertEquals((await user.npx("gpr", "check", "none.ts")).code, 2);
  assertEnded(await user.npx("deno", "test", "mine_test.ts"), 0, "ok | 3 passed | 0 failed");
}

async function assertWorksInDeno(user) {
  await assertCommandWorks(user);
  assertEquals(snippets.length, 4);
  const [skeleton, ownTests, _inVitest, drawing] = snippets;
  user.write("skeleton.ts", skeleton);
  user.write("own_test.ts", ownTests);
  user.write("drawing.ts", drawing);
  assertEnded(await user.npx("deno", "run", "--check", "skeleton.ts"), 0);
  assertEnded(await user.npx("deno", "test", "own_test.ts", "--filter", "fills/rectangle/exact"), 0, "1 passed");
  assertEnded(await user.npx("deno", "run", "--check", "-RW", "drawing.ts"), 0);
  assertMatch(user.text("screen.png"), /^.PNG/);
}

async function assertWorksInNode(user) {
  await assertCommandWorks(user);
  user.write("node_test.mjs", NODE_TEST);
  const tested = await user.run(["node", "--test-reporter=tap", "node_test.mjs"]);
  assertEnded(tested, 1, "# pass 3\n# fail 1", "# skipped 1", "the rectangle has other pixels");
  assertEquals(user.text("made"), "A");
  user.write("right.test.mts", snippets[2]);
  assertEnded(await user.npx("vitest", "run", "right.test.mts"), 0, "1 passed");
  for (const [name, text] of Object.entries(tinyWith(TOO_WIDE))) user.write(name, text);
  assertEnded(await user.npx("vitest", "run", "right.test.mts"), 1, "rectangle");
  user.write("other.test.mts", USERS_TEST);
  assertEnded(await user.npx("vitest", "run", "other.test.mts"), 1, "works only with `deno test` and `node --test`");
  user.write("typed.mts", USERS_TEST);
  assertEnded(await user.npx("tsc", "--strict", "--noEmit", "--module", "nodenext", "typed.mts"), 0);
}

it("the package works from a git URL as docs/module.md shows, and from a tarball in Node, vitest and tsc", async () => {
  using source = new Folder();
  await snapshot(source);
  using first = await installed(`git+file://${source.path}/kit`);
  await assertWorksInDeno(first);
  // npm installs from git by way of `npm pack`, so these are the tarball's files, and need no second build.
  const tarball = `${source.path}/kit.tgz`;
  const packing = ["-C", "node_modules", "--transform=s,^[^/]*,package,", "gpr-conformance-kit"];
  assertEnded(await first.run(["tar", "-czf", tarball, ...packing]), 0);
  using second = await installed(tarball, TYPESCRIPT, VITEST);
  await assertWorksInNode(second);
});

it("another Deno project can import the checkout by its path, with no set-up", async () => {
  const test = USERS_TEST.replace("gpr-conformance-kit", `${ROOT}/mod.ts`);
  for (const files of [{}, { "deno.json": "{}" }]) {
    using user = new Folder({ ...files, "mine_test.ts": test });
    assertEnded(await user.run([Deno.execPath(), "test", "mine_test.ts"]), 0, "ok | 3 passed | 0 failed");
  }
});
