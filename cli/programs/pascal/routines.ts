// The headings of routines. An Apollo passed every argument by address, so a routine that others can call takes them so.
import { isName, itemsIn, partsOf, type Span } from "../compile/tokens.ts";
import { linkNameOf } from "./linking.ts";
import { type Heading, OTHER, type Parameter, parametersOf, type Routine, type Scope, type Type } from "./scope.ts";
import type { Source } from "./source.ts";

const OPTIONS = /^(forward|extern|internal|val_param|c_param|variable|abnormal|nosave|noreturn|[ad]0_return|options)$/;

function readGroup(source: Source, scope: Scope, { start, end }: Span): Parameter[] {
  const { words, tokens } = source;
  if (/^(procedure|function)$/.test(words[start])) {
    const typeText = source.textOf({ start, end }).replace(/\b(in )?out\b(?! [:,])/gi, "var").replace(
      /\bin\b/gi,
      "constref",
    );
    return [{
      name: words[start + 1],
      text: tokens[start + 1].text,
      mode: "routine",
      isUniversal: false,
      type: OTHER,
      typeText,
    }];
  }
  let first = start;
  while (/^(var|in|out)$/.test(words[first]) && isName(words[first + 1])) first++;
  const marks = words.slice(start, first);
  const byValue = marks.includes("in") ? "in" : "value";
  const mode = marks.includes("var") || marks.includes("out") ? "var" : byValue;
  const colon = source.find(first, ":", ";", ")");
  source.expect(colon, ":");
  const type = scope.typeNamed(words[end - 1]);
  // A number or a pointer that is only read can be converted, and need not be a variable then.
  const isUniversal = words[colon + 1] === "univ" &&
    (mode === "var" || type.kind === "array" || type.kind === "record");
  return partsOf(words, { start: first, end: colon }).map((name) => ({
    name: words[name.start],
    text: source.textOf(name),
    mode,
    isUniversal,
    type,
    typeText: tokens[end - 1].text,
  }));
}

/** From PROCEDURE or FUNCTION to the end of its options. */
export function readHeading(source: Source, scope: Scope, start: number): { heading: Heading; result: Type } {
  const { words } = source;
  let at = start + 2;
  let parameters: Parameter[] | undefined;
  if (words[at] === "(") {
    parameters = itemsIn(words, at, ";").flatMap((group) => readGroup(source, scope, group));
    at = source.close(at) + 1;
  }
  const hasResult = words[at] === ":";
  const resultText = hasResult ? source.tokens[at + 1].text : undefined;
  const result = hasResult ? scope.typeNamed(words[at + 1]) : OTHER;
  at = source.expect(hasResult ? at + 2 : at, ";");
  const options: string[] = [];
  while (OPTIONS.test(words[at])) {
    const end = source.find(at, ";");
    options.push(...words.slice(at, end));
    if (options.includes("variable")) {
      source.complain(at, "a routine with a VARIABLE number of arguments is not supported");
    }
    at = source.expect(end, ";");
  }
  return { heading: { span: { start, end: at }, parameters, resultText, options }, result };
}

export function hasBody({ options }: Heading): boolean {
  return !options.includes("forward") && !options.includes("extern");
}

/** A parameter as it is declared, and what its routine's body needs so that the parameter's own name works as it did. */
function formOf(parameter: Parameter, byAddress: boolean): { declared: string; local?: string; first?: string } {
  const { text, mode, isUniversal, typeText } = parameter;
  const given = `${text}_given`;
  const copied = { local: `var ${text}: ${typeText};`, first: `${text} := ${typeText}(${given});` };
  if (mode === "routine") return { declared: typeText };
  if (isUniversal && mode === "value") return { declared: `const ${given}`, ...copied };
  if (isUniversal) {
    return {
      declared: `${mode === "var" ? "var" : "const"} ${given}`,
      local: `var ${text}: ${typeText} absolute ${given};`,
    };
  }
  if (mode === "value" && byAddress) return { declared: `constref ${given}: ${typeText}`, ...copied };
  return { declared: `${{ value: "", in: "constref", var: "var" }[mode]} ${text}: ${typeText}` };
}

export interface Surroundings {
  isModule: boolean;
  defined: Map<string, unknown>;
  /** The routines that the runtime unit has. */
  libraryNames: Set<string>;
}

function isAddressTaken({ words }: Source, name: string): boolean {
  return words.some((word, at) => word === name && words[at - 2] === "addr" && words[at - 1] === "(");
}

/** Writes every heading of a routine whole, once the file has been read. */
export function writeHeadings(
  source: Source,
  routine: Routine,
  { isModule, defined, libraryNames }: Surroundings,
): void {
  const { name, headings, isOutermost } = routine;
  const options = headings.flatMap((heading) => heading.options);
  const body = headings.find(hasBody);
  if (!body && libraryNames.has(name)) return headings.forEach(({ span }) => source.replace(span));
  const isShared = options.includes("extern") ||
    (isOutermost && !options.includes("internal") && (isModule || defined.has(name)));
  const takesValues = options.includes("val_param") || options.includes("c_param");
  const byAddress = !takesValues && (isShared || isAddressTaken(source, name));
  const forms = parametersOf(routine).map((parameter) => formOf(parameter, byAddress));
  const list = forms.length === 0 ? "" : `(${forms.map(({ declared }) => declared).join("; ")})`;
  const result = headings.findLast(({ resultText }) => resultText)?.resultText;
  const { start } = headings[0].span;
  const whole = `${source.textOf({ start, end: start + 2 })}${list}${result ? `: ${result}` : ""};`;

  const linked = `name '${linkNameOf(name)}';`;
  if (!body) source.externs.set(linkNameOf(name), source.tokens[start]);
  for (const heading of headings) source.replace(heading.span);
  if (headings[0] !== body) source.set(start, `${whole} ${body || !isShared ? "forward;" : `external ${linked}`}`);
  if (!body) return;
  source.set(
    body.span.start,
    [whole, isShared ? `public ${linked}` : "", ...forms.map(({ local }) => local ?? "")].join(" "),
  );
  source.append(body.begin!, forms.map(({ first }) => first ?? "").join(" "));
}
