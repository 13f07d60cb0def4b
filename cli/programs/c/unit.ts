// A preprocessed C file as a list of tokens, each with its file, line and nesting.
import { closing, depthChange, isName, type Place } from "../compile/tokens.ts";
import { isSpace, tokensOf } from "./tokens.ts";

export interface Word {
  /** As it was read. */
  text: string;
  /** What to write, and the space and line markers that come before it. */
  written: string;
  space: string;
  /** Outside all braces. */
  isGlobal: boolean;
  /** Outside all brackets too, and outside initial values and the declarations of K&R parameters. */
  mayBeDeclared: boolean;
  /** From a header of the C library; or that, or one of its macros. */
  isInHeader: boolean;
  isSystems: boolean;
  /** The index of the first word of the definition or declaration that it is in. */
  start: number;
}

export const BASIC_TYPE = /^(void|char|short|int|long|signed|unsigned|float|double|const|volatile|\*)$/;

export class Unit {
  readonly words: Word[] = [];
  readonly texts: string[];
  #lastSpace = "";

  constructor(source: string) {
    const headers = new Set<string>();
    let isSystems = false;
    let isInHeader = false;
    for (const text of tokensOf(source)) {
      if (!isSpace(text)) {
        const space = this.#lastSpace;
        this.words.push({
          text,
          written: text,
          space,
          isGlobal: false,
          mayBeDeclared: false,
          isInHeader,
          isSystems,
          start: 0,
        });
      }
      this.#lastSpace = isSpace(text) ? text : "";
      // On a line marker, the flag 1 means a new file, and 3 the system's text.
      for (const [, file, flags] of this.#lastSpace.matchAll(/^# \d+ "(.*)"(.*)/gm)) {
        // gcc also gives that flag to the kit's inserts, if it came to them by way of one that the kit lacks.
        isSystems = flags.includes("3") && !/\/gpr-kit\/\w+\.h$/.test(file);
        if (isSystems && flags.includes("1")) headers.add(file);
        isInHeader = headers.has(file);
      }
    }
    this.texts = this.words.map(({ text }) => text);
    this.#place();
  }

  #place(): void {
    let braces = 0;
    let brackets = 0;
    let start = 0;
    let part: "declarator" | "value" | "function" = "declarator";
    for (const [at, word] of this.words.entries()) {
      const { text } = word;
      braces += Number(text === "{") - Number(text === "}");
      brackets += depthChange(text);
      Object.assign(word, { isGlobal: braces === 0, mayBeDeclared: brackets === 0 && part === "declarator", start });
      if (brackets > 0) continue;
      if (this.isDefinition(at)) part = "function";
      else if (part === "declarator" && text === "=") part = "value";
      else if (part === "value" && text === ",") part = "declarator";
      else if (text === (part === "function" ? "}" : ";")) {
        part = "declarator";
        start = at + 1;
      }
    }
  }

  /** Whether a word is the name of a function that is defined there. */
  isDefinition(at: number): boolean {
    const { texts } = this;
    if (!this.words[at].mayBeDeclared || texts[at + 1] !== "(" || texts[at + 2] === "*") return false;
    if (!isName(texts[at]) || BASIC_TYPE.test(texts[at]) || /^__(attribute|asm|typeof)/.test(texts[at])) return false;
    return !/^([;,)=]|__attribute__|__asm__|)$/.test(texts[closing(texts, at + 1) + 1] ?? "");
  }

  placeOf(at: number): Place {
    const place = { file: "", line: 1 };
    const spaces = this.words.slice(0, at + 1).map(({ space }) => space).join(" ");
    for (const [, line, file] of spaces.matchAll(/^# (\d+) "(.*)".*\n|\n/gm)) {
      if (file === undefined) place.line++;
      else Object.assign(place, { file, line: Number(line) });
    }
    return place;
  }

  /** The files that the program's own words are from. */
  ownFiles(): Set<string> {
    const spaces = this.words.map(({ space }) => space).join("\n");
    return new Set([...spaces.matchAll(/^# \d+ "([^<].*)"(?: [12])?$/gm)].map(([, file]) => file));
  }

  /** The indices of the program's own words. */
  own(): number[] {
    return [...this.words.keys()].filter((at) => !this.words[at].isSystems);
  }

  /** Puts text around the words from `start` up to but not including `end`. */
  surround(start: number, end: number, before: string, after: string): void {
    this.words[start].written = before + this.words[start].written;
    this.words[end - 1].written += after;
  }

  toString(): string {
    return this.words.map(({ space, written }) => space + written).join("") + this.#lastSpace;
  }
}
