// Reads fixed-form FORTRAN as statements, and writes them out again with the places that they came from.
import { range } from "../../../conformance/runner/geometry.ts";
import { INSERT, type Reading, readTokens } from "../compile/directives.ts";
import { warn } from "../compile/messages.ts";
import { type Place, scan, type Token } from "../compile/tokens.ts";

export interface Statement extends Place {
  label: string;
  /** Its tokens, with the spaces and line breaks between them. */
  pieces: Token[];
  /** Those that mean something, and their words. */
  tokens: Token[];
  words: string[];
  lines: Place[];
  /** Set where Apollo's insert of that name is included. */
  insert?: string;
}

interface Card extends Place {
  label: string;
  isContinuation: boolean;
  /** From column 7 on. */
  body: string;
}

const BODY_WIDTH = 66;
/** Text after its length and an H, such as 5HHELLO. */
const HOLLERITH = range(BODY_WIDTH).map((index) => `${index + 1}h.{${index + 1}}`).join("|");
/** That, strings, comments, based constants, names, numbers and spaces. */
const TOKEN = new RegExp(
  String
    .raw`(?<=(?:[(,/=]|\.(?:eq|ne)\.|[/,]\s*\d+\s*\*)\s*)(?:${HOLLERITH})|'[^']*'|"[^"]*"|[{!][^\n]*|\d+\s*#(?:\s*\w)+|[a-z_$][\w$]*|\d+|\s+|[^]`,
  "gi",
);
const DIRECTIVE_TOKEN = /'[^']*'|"[^"]*"|\{.*|%?[\w$]+|[^]/gi;
const CARD = "card";

/** A directive as its words, and any other line as one token. An INCLUDE statement is taken for %include. */
function linesOf(text: string, file: string): Token[] {
  return text.split("\n").flatMap((card, index) => {
    const place = { file, line: index + 1 };
    const directive = card.replace(/^\s+include\s*(?=['"])/i, "%include ");
    if (!/^\s*%[a-z]/i.test(directive) || /^ {5}%(?!include)/i.test(directive)) {
      return [{ ...place, text: card, word: CARD }];
    }
    return scan(directive.slice(0, 6 + BODY_WIDTH), DIRECTIVE_TOKEN, place).filter(({ text }) => !/^[\s{]/.test(text));
  });
}

/** Nothing for a comment, or for a line that is only for debugging. */
function cardOf({ text, file, line }: Token): Card | undefined {
  const card = text.replaceAll("\f", "");
  if (/^([cd*]|\s*$)/i.test(card) || (/^\s*[{!]/.test(card) && !/^ {5}\S/.test(card))) return undefined;
  const tabbed = card.match(/^([ \d]{0,5})\t([1-9]?)(.*)/s) ?? card.match(/^()(&)(.*)/s);
  const [, label, mark, body] = tabbed ?? card.padEnd(6).match(/^(.{5})(.)(.*)/s)!;
  const kept = body.slice(0, BODY_WIDTH);
  const rest = body.slice(BODY_WIDTH).trim();
  const isCommentOrNumber = /^(\w{0,8}$|[{!])/.test(rest) ||
    scan(kept, TOKEN, { file, line }).some(({ text }) => /^[{!]/.test(text));
  if (!isCommentOrNumber) warn({ file, line }, `"${rest}" is past column 72, and is ignored`);
  return { file, line, label, isContinuation: /[^ 0]/.test(mark), body: kept };
}

function statementOf(cards: Card[]): Statement {
  const [{ file, line, label }] = cards;
  // A string may run on to the next line, and then has all the blanks up to column 72.
  const text = cards.map(({ body }, index) => index < cards.length - 1 ? body.padEnd(BODY_WIDTH) : body).join("\n");
  const pieces = scan(text, TOKEN, { file, line }).filter(({ text }) => text[0] !== "{");
  const tokens = pieces.filter(({ text }) => !/^[\s!]/.test(text));
  return { file, line, label, pieces, tokens, words: tokens.map(({ word }) => word), lines: cards };
}

/** A statement of the kit's own, which a message would place at `place`. */
export function added(place: Place, body: string): Statement {
  return statementOf([{ ...place, label: "", isContinuation: false, body }]);
}

export function readStatements(file: string, reading: Reading): Statement[] {
  const statements: Statement[] = [];
  let cards: Card[] = [];
  const finish = (): void => {
    if (cards.length > 0) statements.push(statementOf(cards));
    cards = [];
  };
  for (const token of readTokens(file, linesOf, reading)) {
    const card = token.word === CARD ? cardOf(token) : undefined;
    if (token.word === INSERT || (card && !card.isContinuation)) finish();
    if (token.word === INSERT) statements.push({ ...added(token, ""), insert: token.text });
    if (card) cards.push(card);
  }
  finish();
  return statements;
}

/** Each line comes after a marker, by which gfortran's messages name the user's own line. */
export function written({ label, pieces, lines }: Statement): string {
  const bodies = pieces.map(({ text }) => text).join("").split("\n");
  return bodies.map((body, index) => {
    const { file, line } = lines[index];
    return `# ${line} "${file.replace(/["\\]/g, "\\$&")}"\n${index === 0 ? label.padEnd(6) : "     +"}${body}\n`;
  }).join("");
}
