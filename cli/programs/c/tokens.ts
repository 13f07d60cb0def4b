// Just enough reading of preprocessed C to find a call's arguments, and to tell a variable from a value.
import { closing, depthChange } from "../compile/tokens.ts";

/** Space and line markers, strings, characters, words and numbers, and the operators that matter here. */
const TOKEN = /(?:\s|^#.*)+|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|[\w$]+|->|\+\+|--|[^]/gm;

export function tokensOf(text: string): string[] {
  return text.match(TOKEN) ?? [];
}

export function isSpace(token: string): boolean {
  return /^[\s#]/.test(token);
}

/** The same tokens, with each outermost pair of brackets and its contents as one. */
function grouped(tokens: string[]): string[][] {
  const groups: string[][] = [];
  for (let at = 0; at < tokens.length; at++) {
    const end = depthChange(tokens[at]) > 0 ? Math.max(at, closing(tokens, at)) : at;
    if (!isSpace(tokens[at])) groups.push(tokens.slice(at, end + 1));
    at = end;
  }
  return groups;
}

export function splitAtCommas(tokens: string[]): string[][] {
  const parts: string[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    depth += depthChange(token);
    if (depth === 0 && token === ",") parts.push([]);
    else parts.at(-1)!.push(isSpace(token) ? " " : token);
  }
  return parts;
}

const OPERATOR_LETTERS: Record<string, string> = { "->": ".", "++": "i", "--": "i" };

/** A letter for each group: `n` for a name, and otherwise its first character, so that `a[i].x` is `n[.n`. */
function outline(groups: string[][]): string {
  return groups.map(([first]) => /^[a-z_$]/i.test(first) ? "n" : OPERATOR_LETTERS[first] ?? first[0]).join("");
}

/** Whether an expression has an address. */
export function isVariable(tokens: string[]): boolean {
  const groups = grouped(tokens);
  const shape = outline(groups);
  if (shape === "(") return isVariable(groups[0].slice(1, -1));
  return /^(n|[n(](\[|\(|\.n)*(\[|\.n)|\*[*(i]*[n(](\[|\(|\.n|i)*)$/.test(shape);
}

/** The variable in `(type) variable`, if that is what the expression is. */
export function castVariable(tokens: string[]): string[] | undefined {
  const groups = grouped(tokens);
  if (groups[0]?.[0] !== "(") return undefined;
  const inside = groups[0].slice(1, -1);
  const rest = groups.slice(1).flat();
  if (rest.length === 0) return castVariable(inside);
  // `(a) * b` is a product, unless `a` is spelt like a type.
  const isType = /^n+\**$/.test(outline(grouped(inside))) &&
    (rest[0] !== "*" || /\b(char|short|int|long|unsigned|boolean)\b|_t\b/.test(inside.join(" ")));
  if (!isType) return undefined;
  return isVariable(rest) ? rest : castVariable(rest);
}
