// Mends, in preprocessed C, what compilers of the time accepted and gcc with today's C library does not.
import { closing, isSpace, tokensOf } from "./c_tokens.ts";

/** The prelude's declaration, after which others can go without moving any line. */
const FORWARD_DECLARATIONS = "extern int gpr_kit_forward_declarations;";
const BASIC_TYPE = /^(void|char|short|int|long|unsigned|float|double|\*)$/;

/** A token that is not space. */
interface Word {
  text: string;
  /** Its index among all tokens. */
  at: number;
  isGlobal: boolean;
  isSystems: boolean;
}

function wordsOf(tokens: string[]): Word[] {
  let depth = 0;
  let isSystems = false;
  return tokens.flatMap((text, at) => {
    // The flag 3 on a line marker means a system header.
    const flags = isSpace(text) ? [...text.matchAll(/^# \d+ ".*"(.*)/gm)].at(-1)?.[1] : undefined;
    if (flags !== undefined) isSystems = flags.includes("3");
    depth += Number(text === "{") - Number(text === "}");
    return isSpace(text) ? [] : [{ text, at, isGlobal: depth === 0, isSystems }];
  });
}

export function withOldHabitsMended(source: string): string {
  const tokens = tokensOf(source);
  const words = wordsOf(tokens);
  const texts = words.map(({ text }) => text);
  /** The C library's functions that take arguments, and where it declares them. */
  const library = new Map<string, number>();
  const seen = new Set<string>();
  let forward = "";
  words.forEach(({ text, at, isGlobal, isSystems }, index) => {
    // Such a main would leave the exit status to chance.
    if (text === "void" && texts[index + 1] === "main") tokens[at] = "int";
    // The standard streams were constants.
    if (isGlobal && /^std(in|out|err)$/.test(text) && texts[index - 1] === "=") tokens[at] = `(void *)gpr_kit_${text}`;
    const wasSeen = seen.has(text);
    if (texts[index + 1] !== "(" || !/^[a-z_]/i.test(text)) return;
    seen.add(text);
    const end = closing(texts, index + 1);
    const takesNothing = end === index + 2 || (end === index + 3 && texts[index + 2] === "void");
    if (isSystems && isGlobal && !takesNothing && !/^(_|sizeof$)/.test(text) && !BASIC_TYPE.test(text)) {
      library.set(text, at);
    }
    if (isSystems) return;

    const isDefinition = isGlobal && !/^([;,)=]|__attribute__|__asm__)$/.test(texts[end + 1]);
    // The program's own getline takes the library's place; its `char *malloc()` gives way.
    if (library.has(text) && isDefinition) {
      tokens[library.get(text)!] += "_of_the_library";
      library.delete(text);
    } else if (library.has(text) && end === index + 2) tokens[at] += "_as_declared";

    // A function could be called before it was said to be static.
    let start = index - 1;
    while (BASIC_TYPE.test(texts[start])) start--;
    const isPrototype = texts[end + 1] === "{" && end > index + 3;
    if (isDefinition && wasSeen && texts[start] === "static" && !isPrototype) {
      forward += ` ${texts.slice(start, index + 1).join(" ")}();`;
    }
  });
  return tokens.join("").replace(FORWARD_DECLARATIONS, () => FORWARD_DECLARATIONS + forward);
}
