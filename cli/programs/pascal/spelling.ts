// Domain Pascal's tokens, and how Free Pascal must be given each.
import { SourceError } from "../compile/messages.ts";
import { inDecimal, isName, scan, type Token } from "../compile/tokens.ts";

/** Comments of three kinds, strings, directives, numbers, names and operators. */
const TOKEN =
  /\{[^}]*\}|\(\*[^]*?\*\)|"[^"]*"|'(?:[^'\n]|'')*'|%\w+|\d+#\w+|\d+(?:\.\d+|\.(?![.)]))?(?:e[-+]?\d+)?|[a-z_$][\w$]*|:=|<>|<=|>=|\.\.|\s+|[^]/gi;

const DOLLAR = "_DLR_";
const UNRESERVED = "_RSV_";

/** Names in Domain Pascal, which Free Pascal takes for something else. */
const reserved = new Set(
  `absolute alias as asm assembler cdecl class constref constructor cvar deprecated destructor except experimental export
  exports external far finalization finally generic implementation inherited initialization inline interface interrupt is
  library local near object operator overload pascal platform private property protected public published raise register
  resourcestring result section self shl shr specialize static strict string system threadvar try unimplemented unit uses
  varargs virtual xor`.split(/\s+/),
);

const operators: Record<string, string> = { "&": "and", "!": "or", "~": "not" };

export function spelt(name: string): string {
  return name.replaceAll("$", DOLLAR) + (reserved.has(name.toLowerCase()) ? UNRESERVED : "");
}

/** For the kit's own Pascal: changes the names with a `$`, and the type `string`. */
export function withNamesSpelt(text: string): string {
  return text.replace(/\{[^}]*\}|'[^']*'|[\w$]+/g, (word) => /^\w+\$|^string$/.test(word) ? spelt(word) : word);
}

/** A compiler's message, with the names as the user wrote them. */
export function inUsersSpelling(message: string): string {
  return message.replace(new RegExp(DOLLAR, "gi"), "$$").replace(new RegExp(UNRESERVED, "gi"), "");
}

function spell(token: Token): void {
  const { text, word } = token;
  if (isName(word)) token.text = spelt(text);
  else if (Object.hasOwn(operators, word)) token.text = operators[word];
  else if (/^\d+\.(e|$)/.test(word)) token.text = text.replace(".", ".0");
  else if (/^\d+#/.test(word)) {
    const decimal = inDecimal(word);
    if (decimal === undefined) throw new SourceError(token, `${text} is no number of 32 bits`);
    token.word = decimal;
    token.text = decimal.startsWith("-") ? `system.longint(${decimal})` : decimal;
  }
}

export function pascalTokens(text: string, file: string): Token[] {
  return scan(text, TOKEN, { file, line: 1 }).filter(({ text }) => !/^(\s|\{[^]|\(\*|"[^])/.test(text));
}

/** Apart from reading, since what a directive leaves out need not make sense. */
export function spellAll(tokens: Token[]): Token[] {
  for (const token of tokens) {
    if (token.word === "{" || token.word === '"') throw new SourceError(token, "this comment is never closed");
    spell(token);
  }
  return tokens;
}
