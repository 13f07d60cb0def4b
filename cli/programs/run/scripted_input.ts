// `--keys`: types the next key whenever the program waits or polls for one.
import { InvalidArgumentError } from "commander";
import type { SyncHost } from "../../../conformance/contract/host.ts";
import { keys } from "../../../conformance/contract/keys.ts";
import type { Position } from "../../../conformance/contract/types.ts";
import { laterKeys } from "../../../reference/later/table.ts";

export type Stroke = { key: string } | { button: string } | { pointer: Position };

const typed: Record<string, string> = {
  "\n": keys.CR,
  "\r": keys.CR,
  "\\n": keys.CR,
  "\\r": keys.CR,
  "\t": keys.TAB,
  "\\t": keys.TAB,
};
const LETTERS = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"];
const controlKeys = LETTERS.map((letter, index) => [`CTRL/${letter}`, String.fromCharCode(index + 1)]);
const named: Record<string, string> = {
  ...laterKeys,
  ...Object.fromEntries(controlKeys),
  LT: "<",
  ESC: "\x1b",
  BACKSLASH: "\\",
};

export const CTRL_Q = named["CTRL/Q"];

export function parseKeys(text: string): Stroke[] {
  return [...text.matchAll(/<([^<>]+)>|\\[nrt]|[^]/gu)].map(([whole, name]): Stroke => {
    if (name === undefined && whole.codePointAt(0)! > 0xff) {
      throw new InvalidArgumentError(`No Apollo key gives "${whole}".`);
    }
    if (name === undefined) return { key: typed[whole] ?? whole };
    const [x, y] = name.match(/^(\d+), ?(\d+)$/)?.slice(1).map(Number) ?? [];
    if (x !== undefined) return { pointer: { x, y } };
    if (!Object.hasOwn(named, name.toUpperCase())) {
      throw new InvalidArgumentError(
        `${whole} is neither a key such as <CR>, a button such as <M1D>, nor a place such as <10,20>. <LT> types "<".`,
      );
    }
    return /^M\d[DU]$/i.test(name) ? { button: named[name.toUpperCase()] } : { key: named[name.toUpperCase()] };
  });
}

export function perform(host: SyncHost, stroke: Stroke): void {
  if ("key" in stroke) host.pressKey(stroke.key);
  else if ("button" in stroke) host.pressButton(stroke.button);
  else host.movePointer(stroke.pointer);
}
