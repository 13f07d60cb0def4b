// A Pascal file as tokens, with the ways to change what is written for them.
import { SourceError } from "../compile/messages.ts";
import { closing, type Place, type Span, type Token } from "../compile/tokens.ts";

/** The file that the kit's own declarations are said to be in. */
export const INSERTS = "/sys/ins";

export class Source {
  /** As they were read. The last is empty, and stands for the end of the file. */
  readonly words: string[];
  readonly tokens: Token[];
  /** Where each name is declared EXTERN, by the linker's name for it. */
  readonly externs = new Map<string, Place>();

  constructor(tokens: Token[], file: string) {
    this.tokens = [...tokens, { file, line: 1, ...tokens.at(-1), text: "", word: "" }];
    this.words = this.tokens.map(({ word }) => word);
  }

  complain(at: number, complaint: string): never {
    throw new SourceError(this.tokens[Math.min(at, this.tokens.length - 1)], complaint);
  }

  describe(at: number): string {
    return this.words[at] ? JSON.stringify(this.words[at]) : "the end of the file";
  }

  /** Gives the index after that word. */
  expect(at: number, word: string): number {
    if (this.words[at] !== word) this.complain(at, `expected "${word}", but found ${this.describe(at)}`);
    return at + 1;
  }

  /** The index of the bracket that closes this one. */
  close(open: number): number {
    const close = closing(this.words, open);
    return close < 0 ? this.complain(open, "this bracket is never closed") : close;
  }

  /** The index of the first of these words that is outside brackets, or of the end of the file. */
  find(start: number, ...wanted: string[]): number {
    const { words } = this;
    let at = Math.min(start, words.length - 1);
    while (words[at] !== "" && !wanted.includes(words[at])) at = /^[([]$/.test(words[at]) ? this.close(at) + 1 : at + 1;
    return at;
  }

  textOf({ start, end }: Span): string {
    return this.tokens.slice(start, end).map(({ text }) => text).join(" ");
  }

  replace({ start, end }: Span, text = ""): void {
    for (let at = start; at < end; at++) this.tokens[at].text = at === start ? text : "";
  }

  set(at: number, text: string): void {
    this.tokens[at].text = text;
  }

  prepend(at: number, text: string): void {
    this.tokens[at].text = `${text} ${this.tokens[at].text}`;
  }

  append(at: number, text: string): void {
    this.tokens[at].text += ` ${text}`;
  }

  surround({ start, end }: Span, before: string, after: string): void {
    this.prepend(start, before);
    this.append(end - 1, after);
  }

  /** The text to compile, and where each of its lines came from. */
  written(): { text: string; places: Place[] } {
    const lines: string[] = [];
    const places: Place[] = [];
    for (const token of this.tokens) {
      const isSameLine = places.at(-1)?.line === token.line && places.at(-1)?.file === token.file;
      if (isSameLine) lines[lines.length - 1] += ` ${token.text}`;
      else {
        lines.push(token.text);
        places.push(token);
      }
    }
    return { text: `${lines.join("\n")}\n`, places };
  }
}
