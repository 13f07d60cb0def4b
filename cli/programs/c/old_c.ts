// Mends, in preprocessed C, what compilers of the time accepted and gcc with today's C library does not.
import { closing, isName, partsOf, type Span } from "../compile/tokens.ts";
import { BASIC_TYPE, type Unit } from "./unit.ts";

/** The prelude declares this, and others can go after it without moving any line. */
const FORWARD_DECLARATIONS = "gpr_kit_forward_declarations";

/** A function could be called before it was said to be static. Gives its declaration, if it needs one. */
function forwardDeclarationOf({ words, texts }: Unit, name: number): string {
  let start = name - 1;
  while (BASIC_TYPE.test(texts[start])) start--;
  const end = closing(texts, name + 1);
  const isPrototype = texts[end + 1] === "{" && end > name + 3;
  if (texts[start] !== "static" || isPrototype) return "";
  return ` ${words.slice(start, name + 1).map(({ written }) => written).join(" ")}();`;
}

/** Where the name is, if the declarator is a function's. */
function functionIn(texts: string[], { start, end }: Span): number | undefined {
  const open = texts.indexOf("(", start);
  const isFunction = open > start && open < end && closing(texts, open) === end - 1 && isName(texts[open - 1]);
  return isFunction && !texts.slice(start, open).includes("=") ? open - 1 : undefined;
}

/** A static function could be declared in a block. Its declaration moves out, to before the function that it is in. */
function hoistStaticFunctions(unit: Unit, at: number): void {
  const { words, texts } = unit;
  const end = texts.indexOf(";", at);
  const declarators = partsOf(texts, { start: at, end });
  const functions = declarators.filter((declarator) => functionIn(texts, declarator) !== undefined);
  if (functions.length === 0) return;
  const [first] = declarators;
  // The type is all that comes before the first name and its stars.
  while (first.start < first.end - 1 && isName(texts[first.start]) && !/^[=[(]$/.test(texts[first.start + 1])) {
    first.start++;
  }
  const writtenIn = ({ start, end }: Span): string => words.slice(start, end).map(({ written }) => written).join(" ");
  const declaring = (some: Span[]): string =>
    some.length === 0 ? "" : `${writtenIn({ start: at, end: first.start })} ${some.map(writtenIn).join(", ")}; `;
  const hoisted = declaring(functions);
  const kept = declaring(declarators.filter((declarator) => !functions.includes(declarator)));
  for (let index = at; index <= end; index++) words[index].written = "";
  words[at].written = kept;
  unit.surround(words[at].start, at, hoisted, "");
}

/** A caller's int would leave the upper half of a K&R parameter of type long as it happened to be. */
function cutLongParameters({ words, texts }: Unit, name: number): void {
  const start = closing(texts, name + 1) + 1;
  const body = texts.indexOf("{", start);
  for (const declaration of partsOf(texts, { start, end: body }, ";")) {
    const all = texts.slice(declaration.start, declaration.end);
    if (all.filter((text) => text === "long").length !== 1 || all.some((text) => /^(float|double)$/.test(text))) {
      continue;
    }
    for (const { start, end } of partsOf(texts, declaration)) {
      if (!texts.slice(start, end).every(isName)) continue;
      const parameter = words[end - 1].written;
      words[body].written += ` ${parameter} = (${all.includes("unsigned") ? "unsigned" : "int"})${parameter};`;
    }
  }
}

/** A variable could be declared extern, and be defined as static further on. */
function makeExternsStatic(unit: Unit): void {
  const { words, texts } = unit;
  const variables = unit.own().filter((at) =>
    words[at].mayBeDeclared && isName(texts[at]) && /^[=;[]$/.test(texts[at + 1])
  );
  const statics = new Set(variables.filter((at) => texts[words[at].start] === "static").map((at) => texts[at]));
  for (const at of variables.filter((at) => statics.has(texts[at]))) {
    const { start } = words[at];
    if (texts[start] === "extern" && !texts.slice(start, texts.indexOf(";", at)).includes(",")) {
      words[start].written = "static";
    }
  }
}

export function mendOldHabits(unit: Unit): void {
  makeExternsStatic(unit);
  const { words, texts } = unit;
  const called = new Set<string>();
  const anchor = words[texts.indexOf(FORWARD_DECLARATIONS) + 1];
  for (const at of unit.own()) {
    const word = words[at];
    // Such a main would leave the exit status to chance.
    if (word.text === "void" && texts[at + 1] === "main") word.written = "int";
    if (word.text === "long" && texts[at + 1] === "float") {
      word.written = "";
      words[at + 1].written = "double";
    }
    if (unit.isDefinition(at)) cutLongParameters(unit, at);
    if (word.text === "static" && !word.isGlobal) hoistStaticFunctions(unit, at);
    if (called.has(word.text) && unit.isDefinition(at)) anchor.written += forwardDeclarationOf(unit, at);
    if (texts[at + 1] === "(") called.add(word.text);
  }
  // The standard streams were constants.
  for (const [at, word] of words.entries()) {
    if (word.isGlobal && /^std(in|out|err)$/.test(word.text) && texts[at - 1] === "=") {
      word.written = `(void *)gpr_kit_${word.text}`;
    }
  }
}
