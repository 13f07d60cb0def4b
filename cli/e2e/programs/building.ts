import { assertEquals } from "@std/assert";
import { decode } from "../../../conformance/packages/fast_png.ts";
import { assertEnded, type Ended, Folder } from "../testing.ts";

/** A folder in which `./prog` has been built from the source. */
export async function built(source: string, others: Record<string, string> = {}): Promise<Folder> {
  const folder = new Folder({ "prog.c": source, ...others });
  assertEnded(await folder.gpr("cc", "prog.c", "-o", "prog"), 0);
  return folder;
}

export type Compiler = "cc" | "ftn" | "pas";

/** The same from several files, of which those named `*.inc` or in a folder are only included. */
export async function builtBy(
  compiler: Compiler,
  files: Record<string, string>,
  ...options: string[]
): Promise<Folder> {
  const folder = new Folder(files);
  const sources = Object.keys(files).filter((name) => /^[^/]+\.(c|ftn|pas)$/.test(name));
  const ended = await folder.gpr(compiler, ...sources, ...options, "-o", "prog");
  assertEquals(ended, { code: 0, stdout: "", stderr: "" });
  return folder;
}

/** What `./prog` prints, if it runs with no complaint. Runs of blanks and line breaks become one blank. */
export async function printedIn(folder: Folder, ...args: string[]): Promise<string> {
  const { code, stdout, stderr } = await folder.gpr("run", "./prog", ...args);
  assertEquals({ code, stderr }, { code: 0, stderr: "" }, `it ended with ${code}:\n${stdout}${stderr}`);
  return stdout.trim().replace(/\s+/g, " ");
}

export function colorsOf(png: Uint8Array): (x: number, y: number) => number {
  const { data, width } = decode(png);
  return (x, y) => [0, 1, 2].reduce((color, channel) => color << 8 | data[3 * (y * width + x) + channel], 0);
}

export async function runWithPicture(
  folder: Folder,
  ...args: string[]
): Promise<Ended & { at: ReturnType<typeof colorsOf> }> {
  const ended = await folder.gpr("run", "./prog", "--png", "out.png", ...args);
  return { ...ended, at: colorsOf(folder.bytes("out.png")) };
}

/** A program of the SR9 style, whose `body` finds a session of 64 x 64 open. */
export function inSession(body: string, mode = "borrow", before = ""): string {
  return `#include "/sys/ins/base.ins.c"
#include "/sys/ins/gpr.ins.c"
#include "/sys/ins/kbd.ins.c"
#include "/sys/ins/pad.ins.c"
status_$t st; gpr_$bitmap_desc_t screen; gpr_$offset_t size = {64, 64};
pixel(x, y) { short w[4]; int value; w[0] = x, w[1] = y, w[2] = w[3] = 1; gpr_$read_pixels(w, value, st); return value; }
box(x, y, w, h) { short b[4]; b[0] = x, b[1] = y, b[2] = w, b[3] = h; gpr_$rectangle(b, st); }
${before}
main() { gpr_$init(gpr_$${mode}, 1, size, 7, screen, st); gpr_$acquire_display(st); { ${body} } }`;
}

/** Lines in fixed form. One that starts with a bar has its own columns after that. */
export function cards(text: string): string {
  const lines = text.trim().split("\n").map((line) => line.trim());
  return lines.map((line) => line.startsWith("|") ? `${line.slice(1)}\n` : `      ${line}\n`).join("");
}
