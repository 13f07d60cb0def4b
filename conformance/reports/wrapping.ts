// Breaks the lines of a report between words, so that a terminal does not break them within one.

// deno-lint-ignore no-control-regex
const COLOR = /\x1b\[\d+m/g;
/** In code a string is one word, since a break within it would change it. */
const CODE_WORD = /(?:"(?:[^"\\]|\\.)*"|\S)+/g;

function widthOf(text: string): number {
  return text.replace(COLOR, "").length;
}

function broken(line: string, words: RegExp, width: number, continuation: string, ending = ""): string {
  if (widthOf(line) <= width) return line;
  const rows: string[] = [];
  let start = 0;
  let end = 0;
  for (const { 0: word, index } of line.matchAll(words)) {
    const prefix = rows.length > 0 ? continuation : "";
    if (end > start && widthOf(prefix + line.slice(start, index + word.length) + ending) > width) {
      rows.push(prefix + line.slice(start, end) + ending);
      start = index;
    }
    end = index + word.length;
  }
  return [...rows, (rows.length > 0 ? continuation : "") + line.slice(start)].join("\n");
}

function eachLine(text: string, wrap: (line: string, indent: string) => string): string {
  return text.split("\n").map((line) => wrap(line, line.match(/^ */)![0])).join("\n");
}

export function wrapProse(text: string, width: number): string {
  return eachLine(text, (line, indent) => broken(line, /\S+/g, width, `${indent}  `));
}

/** The result is still the same TypeScript or C. A line of JSON is a message, and stays whole. */
export function wrapCode(code: string, width: number): string {
  return eachLine(code, (line, indent) => {
    const comment = line.match(/^ *(\/\/|#) /)?.[0];
    if (comment) return broken(line, /\S+/g, width, comment);
    if (line.startsWith('{"') || line.includes(" // ")) return line;
    // JavaScript would end the statement at a break after `throw` or `return`, or before `=>`.
    const words = new RegExp(
      `(?:throw new |throw |return |async |await |\\w+: )?${CODE_WORD.source}(?: =>| \\}\\S*)*`,
      "g",
    );
    return broken(line, words, width, `${indent}    `);
  });
}

/** The result is still one command to a shell. */
export function wrapCommand(command: string, width: number): string {
  return broken(command, /(?:--\S+ (?!-))?(?:'[^']*'|\S)+/g, width, "    ", " \\");
}
