// Obeys the directives that Domain FORTRAN and Domain Pascal share: %include, %if and their kin.
import { Buffer } from "node:buffer";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { CannotCheck } from "../../../conformance/runner/endings.ts";
import { causeOf, encodingOf, exists } from "../../io.ts";
import { SourceError, warn } from "./messages.ts";
import type { Token } from "./tokens.ts";

export interface Reading {
  /** Folders to look for included files in. */
  folders: string[];
  /** The names that are enabled from the start. */
  enabled: string[];
}

/** The word of a token that stands for one of Apollo's own inserts. Its text is the insert's name. */
export const INSERT = "%insert";

const DEEPEST = 32;
const INSERT_PATH = /(?:^|\/)ins\/(\w+)\.ins\.(?:pas|ftn)$/i;
const HARMLESS = /^%(apollo|slibrary|list|nolist|eject|(begin|end)_(no)?inline|(natural|word|push|pop)_alignment)$/;

/** Apollo's file names had no case. */
function inAnyCase(folder: string, [name, ...rest]: string[]): string | undefined {
  if (name === undefined) return folder;
  const names = exists(join(folder, name)) ? [name] : namesIn(folder);
  const found = names.find((other) => other.toLowerCase() === name.toLowerCase());
  return found === undefined ? undefined : inAnyCase(join(folder, found), rest);
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** Byte for byte, since old sources are in no one encoding. */
function readSource(file: string): string {
  try {
    const bytes = readFileSync(file);
    const encoding = encodingOf(bytes);
    const narrow = encoding === "utf-8" ? bytes : Buffer.from(new TextDecoder(encoding).decode(bytes));
    return narrow.toString("latin1").replace(/^\xef\xbb\xbf/, "").replace(/\r\n?/g, "\n").replaceAll("\x1a", "");
  } catch (error) {
    throw new CannotCheck(`cannot read ${file}: ${causeOf(error)}`);
  }
}

/** Names joined by NOT, AND, OR and brackets. It takes the words that it uses. */
function holds(words: string[], isSet: (name: string) => boolean): boolean {
  const factor = (): boolean => {
    const word = words.shift() ?? "";
    if (word === "not") return !factor();
    if (word !== "(") return isSet(word);
    const inner = holds(words, isSet);
    words.shift();
    return inner;
  };
  const joined = (operator: string, operand: () => boolean): boolean[] => {
    const values = [operand()];
    while (words[0] === operator) {
      words.shift();
      values.push(operand());
    }
    return values;
  };
  return joined("or", () => joined("and", factor).every(Boolean)).some(Boolean);
}

class Expander {
  readonly tokens: Token[] = [];
  #declared = new Set<string>();
  #enabled: Set<string>;
  /** For each open %if: whether its present branch counts, and whether one has. */
  #branches: { directive: Token; isTaken: boolean; hasBeenTaken: boolean }[] = [];

  constructor(private readonly tokensOf: (text: string, file: string) => Token[], private readonly reading: Reading) {
    this.#enabled = new Set(reading.enabled.map((name) => name.toLowerCase()));
  }

  get #isActive(): boolean {
    return this.#branches.every(({ isTaken }) => isTaken);
  }

  #branch(directive: Token, condition: string[]): void {
    const names = directive.word.endsWith("def") ? this.#declared : this.#enabled;
    if (directive.word.startsWith("%if")) this.#branches.push({ directive, isTaken: false, hasBeenTaken: false });
    const open = this.#branches.at(-1);
    if (!open) throw new SourceError(directive, `${directive.text} has no %if`);
    open.isTaken = !open.hasBeenTaken && (directive.word === "%else" || holds(condition, (name) => names.has(name)));
    open.hasBeenTaken ||= open.isTaken;
    if (directive.word === "%endif") this.#branches.pop();
  }

  #include(directive: Token, path: string, depth: number): void {
    const insert = path.match(INSERT_PATH)?.[1].toLowerCase();
    const folders = [...isAbsolute(path) ? ["/"] : [dirname(directive.file), "."], ...this.reading.folders];
    const found = folders.map((folder) => inAnyCase(folder, path.split("/").filter(Boolean))).find(Boolean);
    if (insert && (!found || /^\/sys\//i.test(path))) this.tokens.push({ ...directive, word: INSERT, text: insert });
    else if (!found) {
      throw new SourceError(directive, `there is no file "${path}" to include; -I names a folder to look in`);
    } else if (depth >= DEEPEST) throw new SourceError(directive, `"${path}" is included more than ${DEEPEST} deep`);
    else this.read(found, depth + 1);
  }

  #obey(directive: Token, operands: Token[], depth: number): void {
    const words = operands.map(({ word }) => word);
    const quoted = operands[0]?.text.slice(1, -1) ?? "";
    if (/^%((else)?if(def)?|else|endif)$/.test(directive.word)) return this.#branch(directive, words);
    if (!this.#isActive || HARMLESS.test(directive.word) || directive.word === "%debug") return;
    switch (directive.word) {
      case "%include":
        return this.#include(directive, quoted.trim(), depth);
      case "%var":
        return words.forEach((word) => this.#declared.add(word));
      case "%enable":
        return words.forEach((word) => this.#enabled.add(word));
      case "%warning":
        return warn(directive, quoted);
      case "%error":
        throw new SourceError(directive, quoted);
      default:
        throw new SourceError(directive, `the directive ${directive.text} is not supported`);
    }
  }

  read(file: string, depth = 0): void {
    const tokens = this.tokensOf(readSource(file), file);
    const openBefore = this.#branches.length;
    for (let at = 0; at < tokens.length; at++) {
      const token = tokens[at];
      if (!/^%\w/.test(token.word)) {
        if (this.#isActive) this.tokens.push(token);
      } else if (token.word === "%exit" && this.#isActive) {
        this.#branches.length = openBefore;
        return;
      } else {
        const end = endOfOperands(tokens, at);
        this.#obey(token, tokens.slice(at + 1, end), depth);
        const isClosed = tokens[end]?.word === "%then" ||
          (tokens[end]?.word === ";" && tokens[end].line === tokens[end - 1].line);
        at = isClosed ? end : end - 1;
      }
    }
    if (this.#branches.length > openBefore) {
      throw new SourceError(this.#branches.at(-1)!.directive, "this %if has no %endif");
    }
  }
}

function endOfOperands(tokens: Token[], at: number): number {
  const { word, line } = tokens[at];
  const until = (isEnd: (token: Token) => boolean): number => {
    let end = at + 1;
    while (end < tokens.length && !isEnd(tokens[end])) end++;
    return end;
  };
  if (/^%(include|slibrary|error|warning)$/.test(word)) return Math.min(at + 2, tokens.length);
  if (/^%(else)?if/.test(word)) return until((token) => token.word === "%then");
  if (/^%(var|enable)$/.test(word)) {
    return until((token) => token.word === ";" || token.word[0] === "%" || token.line > line);
  }
  // The rest of its line is for debugging only.
  return word === "%debug" ? until((token) => token.line > line) : at + 1;
}

/** The tokens of a file and of all that it includes, less the directives and what they leave out. */
export function readTokens(file: string, tokensOf: (text: string, file: string) => Token[], reading: Reading): Token[] {
  const expander = new Expander(tokensOf, reading);
  expander.read(file);
  return expander.tokens;
}
