// The preprocessor of the time put a macro's arguments into its strings and character constants. Today's does not.
import { readFileSync, statSync } from "node:fs";
import { warn } from "../compile/messages.ts";

const DEFINITION = /^[ \t]*#[ \t]*define[ \t]+([\w$]+)\(([^)]*)\)((?:\\\r?\n|.)*)/gm;
const QUOTED = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\/\*.*?\*\//g;

export function warnOfOldMacros(file: string): void {
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) return;
  const source = readFileSync(file, "latin1");
  for (const { 1: macro, 2: parameters, 3: body, index } of source.matchAll(DEFINITION)) {
    const quoted = (body.match(QUOTED) ?? []).filter((text) => text[0] !== "/").join(" ");
    const words = quoted.replace(/\\.|%[-+ #*\d.]*l?\w/g, " ").split(/\W+/);
    const lost = parameters.split(",").map((name) => name.trim()).find((name) => name && words.includes(name));
    if (!lost) continue;
    warn(
      { file, line: source.slice(0, index).split("\n").length },
      `the macro ${macro} has its parameter ${lost} within quotes; old compilers put the argument there, but gcc does not`,
    );
  }
}
