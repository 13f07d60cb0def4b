/** A terminal's reset, by which a process says that what it has printed so far is of no more use. */
export const CLEAR = "\x1bc";

/** The end of what a process prints, in whole lines. */
export class LastLines {
  static readonly #MOST_LINES = 20;
  static readonly #MOST_CHARACTERS = 8000;
  #decoder = new TextDecoder();
  #text = "";
  #isCut = false;

  push(chunk: Uint8Array): void {
    const parts = this.#decoder.decode(chunk, { stream: true }).split(CLEAR);
    if (parts.length > 1) this.clear();
    const text = this.#text + parts.at(-1);
    this.#isCut ||= text.length > LastLines.#MOST_CHARACTERS;
    this.#text = text.slice(-LastLines.#MOST_CHARACTERS);
  }

  clear(): void {
    this.#text = "";
    this.#isCut = false;
  }

  /** A line is cut only if it is longer than all that is kept. */
  toString(): string {
    const lines = this.#text.trimEnd().split("\n");
    // A sanitizer's report starts with the cause and the place, and ends with a long legend.
    const report = lines.findIndex((line) => /ERROR: \w+Sanitizer/.test(line));
    if (report >= 0) return lines.slice(report, report + LastLines.#MOST_LINES).join("\n");
    if (this.#isCut && lines.length === 1) return `...${lines[0]}`;
    return lines.slice(this.#isCut ? 1 : 0).slice(-LastLines.#MOST_LINES).join("\n").replace(/^\n+/, "");
  }
}
