// Tokens and brackets, for all three languages.

/** Where in the user's own source something is. */
export interface Place {
  file: string;
  line: number;
}

export interface Token extends Place {
  /** What to write for it. Translating changes this. */
  text: string;
  /** As it was read, in lower case. */
  word: string;
}

/** From `start` up to but not including `end`. */
export interface Span {
  start: number;
  end: number;
}

/** `pattern` is global, and matches any character. */
export function scan(source: string, pattern: RegExp, { file, line }: Place): Token[] {
  return (source.match(pattern) ?? []).map((text) => {
    const token = { text, word: text.toLowerCase(), file, line };
    if (text.includes("\n")) line += text.split("\n").length - 1;
    return token;
  });
}

export function isName(word: string): boolean {
  return /^[a-z_$]/i.test(word);
}

/** Apollo's `16#1F`, in decimal; nothing if it has a digit that its base lacks. */
export function inDecimal(word: string): string | undefined {
  const [base, digits] = word.split("#");
  const isValid = [...digits].every((digit) => parseInt(digit, 36) < Number(base)) && Number(base) <= 16;
  const value = parseInt(digits, Number(base));
  // All 32 bits may be given, for a negative number.
  return isValid && value < 2 ** 32 ? String(value | 0) : undefined;
}

export function depthChange(token: string): number {
  return token.length > 1 ? 0 : Number("([{".includes(token)) - Number(")]}".includes(token));
}

/** The index of the bracket that closes the one at `open`, or -1. */
export function closing(tokens: string[], open: number): number {
  let depth = 0;
  for (let at = open; at < tokens.length; at++) {
    depth += depthChange(tokens[at]);
    if (depth === 0) return at;
  }
  return -1;
}

/** The index of the bracket that opens the one at `close`, or -1. */
export function opening(tokens: string[], close: number): number {
  let depth = 0;
  for (let at = close; at >= 0; at--) {
    depth += depthChange(tokens[at]);
    if (depth === 0) return at;
  }
  return -1;
}

/** The parts of a span between its separators, but for those in brackets. */
export function partsOf(tokens: string[], { start, end }: Span, separator = ","): Span[] {
  const parts = [{ start, end }];
  let depth = 0;
  for (let at = start; at < end; at++) {
    depth += depthChange(tokens[at]);
    if (depth !== 0 || tokens[at] !== separator) continue;
    parts.at(-1)!.end = at;
    parts.push({ start: at + 1, end });
  }
  return parts.filter((part) => part.end > part.start);
}

/** The items in the brackets that open at `open`. */
export function itemsIn(tokens: string[], open: number, separator = ","): Span[] {
  return partsOf(tokens, { start: open + 1, end: closing(tokens, open) }, separator);
}
