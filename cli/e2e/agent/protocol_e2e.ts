// The agent, spoken to directly.
import { assert, assertEquals } from "@std/assert";
import { fc } from "../../../conformance/packages/fast_check.ts";
import { needing } from "../testing.ts";
import { ECHO_LIBRARY, link, toolchains, withAgent } from "./building.ts";

const it = needing("gcc", "m68k-linux-gnu-gcc", "qemu-m68k");
const request = (method, params, id = 1) => JSON.stringify({ jsonrpc: "2.0", id, method, params });
const row = (width) => ({ window: { x: 0, y: 0, width, height: 1 } });
const kept = (...pixels) => [request("gpr_$read_pixels", row(pixels.length)), { pixels }];
const group = { sections: 1, pixelSize: 1, allocatedSize: 0, bytesPerLine: 2, bytesPerSection: 1, storage: 0 };
const file = { version: { major: 1, minor: 2 }, size: { width: 3, height: 4 } };

/** Each line that is sent, and the result, status or request that comes back. */
const conversation = [
  [request("boot", { display: "color_1024x1024x8" }), null],
  [request("gpr_$polyline", { points: [{ x: 1, y: 2 }, { y: -1, x: 300 }] }), null],
  [request("gpr_$text", { text: 'a\u0000"\xe9' }), null],
  kept(102, 29999, 97, 0, 34, 233),
  [request("gpr_$set_line_pattern", { repeat: 1, pattern: [-2], length: 17 }), null],
  [request("gpr_$enable_input", { type: "buttons", keys: "a\xff" }), null],
  [request("gpr_$set_acq_time_out", { ticks: 2 ** 47 + 2 ** 31 + 5 }), null],
  kept(0xfffe, 0, 1, 2 ** 31, 2, 0x8000, 2 ** 31 + 5),
  [request("gpr_$close_return_pgon", { capacity: 2 }), {
    trapezoids: [{ top: { left: 0, right: -1, y: -2 }, bottom: { left: -3, right: -4, y: -5 } }],
    total: 1,
  }],
  [request("gpr_$open_bitmap_file", { access: "update", path: "", ...file, groups: [group], attributes: 1 }), {
    ...file,
    groups: [{ ...group, bytesPerSection: 70001, storage: 1 }],
    bitmap: 0x80000001,
    created: true,
  }],
  [request("gpr_$set_refresh_entry", { window: 7, hiddenMemory: null }), null],
  [request("gpr_$acquire_display", {}), { procedure: 7, arguments: [true, false] }],
  [request("gpr_$release_display", {}), 0x8601001d],
  ['{"jsonrpc":"2.0","id":"refresh","result":null}', { unobscured: true }],
  [request("host.write_words", { pointer: 1, offset: 2, words: [0xabcd] }), null],
  [request("host.read_words", { pointer: 1, offset: 0, count: 3 }), { words: [0x8001, 2, 0xabcd] }],
  [request("boot", { display: "color_1024x1024x8", packedPixels: true }), null],
  [request("gpr_$write_pixels", { pixels: "4:AQIDBP////8=", ...row(2) }), null],
  [request("gpr_$read_pixels", row(2)), { pixels: "4:AQIDBP////8=" }],
  [request("gpr_$write_pixels", { pixels: [1, 1, 0, 255], ...row(4) }), null],
  [request("gpr_$read_pixels", row(4)), { pixels: "1:AQEA/w==" }],
];

async function repliesTo(folder, { run }, lines) {
  const { code, stdout, stderr } = await folder.run(["env", ...run], lines.map((line) => `${line}\n`).join(""));
  assertEquals({ code, stderr }, { code: 0, stderr: "" }, stderr);
  return stdout.trimEnd().split("\n").map((line) => JSON.parse(line));
}

for (const [name, toolchain] of Object.entries(toolchains)) {
  it(`every kind of value reaches a ${name} library, and comes back`, async () => {
    using folder = await withAgent(toolchain);
    await link(folder, toolchain, ECHO_LIBRARY);
    const replies = await repliesTo(folder, toolchain, conversation.map(([line]) => line));
    assertEquals(
      replies.map(({ result, error, params }) => error?.code ?? params ?? result),
      conversation.map(([, answer]) => answer),
    );
  });
}

it("the agent writes and removes only files of its own", async () => {
  using folder = await withAgent(toolchains.native);
  await link(folder, toolchains.native, ECHO_LIBRARY);
  for (const name of ["mine", "gprkit1_", "gprkit1_mine", "gprkit2_taken"]) folder.write(name, "kept");
  const before = [...Deno.readDirSync(folder.path)].length;
  const paths = ["mine", "taken", "../mine", `${folder.path}/mine`];
  const writes = paths.map((path) => request("host.write_file", { path, bytes: [1] }));
  const deletions = paths.map((path) => request("host.delete_file", { path }));
  const replies = await repliesTo(folder, toolchains.native, [...deletions, ...writes]);
  assertEquals(replies.slice(4).map(({ error }) => error?.code), [undefined, -32601, -32601, -32601]);
  assertEquals(["mine", "gprkit1_mine", "gprkit2_taken"].map((name) => folder.text(name)), ["kept", "kept", "kept"]);
  assertEquals([...Deno.readDirSync(folder.path)].length, before);
});

it("bad or overlong input gets an error, and never overruns anything", async () => {
  const { sanitized } = toolchains;
  // With so little room, many requests reach the end of it, where the sanitizer watches.
  using folder = await withAgent(sanitized, ["-DROOM=1600"]);
  await link(folder, sanitized, ECHO_LIBRARY);
  const bad = [
    ["{", -32700],
    [`${"[".repeat(99)}${"]".repeat(99)}`, -32700],
    ["[1]", -32600],
    [request("gpr_$line", { x: 1, y: 1 }), -32601],
    [request("gpr_$text", { text: "a".repeat(9999) }), -32601],
    [request("gpr_$read_pixels", row(32767)), -32601],
    [request("gpr_$read_pixels", row(32768)), -32602],
    [request("gpr_$text", { text: "\u0100" }), -32602],
    [request("gpr_$write_pixels", { pixels: [1], ...row(2) }), -32602],
    [request("gpr_$polyline", { points: [{ x: 1.5, y: 1 }] }), -32602],
    [request("host.read_words", { pointer: 99, offset: 0, count: 1 }), -32000],
  ];
  const replies = await repliesTo(folder, sanitized, bad.map(([line]) => line));
  assertEquals(replies.map(({ error }) => error.code), bad.map(([, code]) => code));
  assertEquals(replies[4].id, 1);

  // An offset from a pointer is the kit's word, and cannot be checked, so the calls that give pointers are left out.
  const seeds = conversation.map(([line]) => line).filter((line) => !/open_bitmap_file|refresh/.test(line));
  const scraps = [
    ...'"\\{}[],:-.e=\u0000\r\xe9\u20ac',
    "\\u00",
    "99",
    "32767",
    "4294967296",
    "null",
    '"4:',
    "1,".repeat(400),
  ];
  const edit = fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom("", ...scraps));
  const mutants = fc.tuple(fc.constantFrom(...seeds), fc.array(edit, { minLength: 1, maxLength: 3 }), fc.nat(9))
    .map(([seed, edits, cut]) => {
      const edited = edits.reduce((line, [place, length, scrap]) => {
        const at = line.length - place % (line.length - 20);
        return line.slice(0, at) + scrap + line.slice(at + length);
      }, seed);
      return cut === 0 ? edited.slice(0, edits[0][0] % edited.length + 1) : edited;
    });
  const lines = fc.sample(mutants, { seed: 1, numRuns: 20_000, unbiased: true });
  const answers = await repliesTo(folder, sanitized, [...lines, request("gpr_$text", { text: "" }, "last")]);
  assertEquals(answers.at(-1), { jsonrpc: "2.0", id: "last", result: null });
  const codes = new Set(answers.map(({ error }) => error?.code));
  assert([undefined, -32700, -32601, -32602].every((code) => codes.has(code)), [...codes].join());
  assert(answers.length > 0.99 * lines.length);
});
