// The errors of gcc and the linker, in terms of what the user wrote.
import { insertWith } from "../c/headers.ts";
import { isGfortranIntrinsic } from "../fortran/intrinsics.ts";
import { isApollosName, undeclared } from "./messages.ts";

const REFERENCE = /expected ';', ',' or '\)' before '&' token/;
const MEMBER = /request for member .* in something not a structure|has no member named|invalid type argument of '->'/;
const UNDECLARED = /unknown type name '(.*?)'.*|'([^']*)' undeclared.*/;
const NOISE = /note: each undeclared identifier is reported only once|^$/;

function explained(line: string): string {
  if (MEMBER.test(line)) return `${line}; old compilers took a member's name after any pointer, but gcc needs a cast`;
  const [found, type, variable] = line.match(UNDECLARED) ?? [];
  const name = type ?? variable ?? "";
  if (isApollosName(name)) return line.replace(found!, () => undeclared(name, insertWith(name)));
  return line.replace(REFERENCE, "DOMAIN C's reference parameters are not supported; use a pointer");
}

function compileErrors(messages: string): string[] {
  const lines = messages.split("\n").filter((line) => !NOISE.test(line));
  // All that follows such a heading is its echo.
  const reference = lines.findIndex((line) => REFERENCE.test(line));
  const kept = reference < 0 ? lines : lines.slice(0, reference + 1);
  // A rewritten call has several copies of each argument.
  return [...new Set(kept.map((line) => explained(line).replace(/^(.*?:\d+):\d+:/, "$1:")))];
}

function lacking(symbol: string): string {
  const name = symbol.replace(/_$/, "");
  if (name === "main") return "no file has a main program";
  if (isApollosName(name)) return `the kit lacks ${name}, and no file or library of the program has it`;
  const hint = symbol !== name && isGfortranIntrinsic(name) ? `; INTRINSIC ${name.toUpperCase()} gives gfortran's` : "";
  return `${name} is used, but no file or library has it${hint}`;
}

/** `places` has the file and line of names in objects for which the linker knows none. */
export function linkErrors(messages: string, places = new Map<string, string>()): string[] {
  const missing = [...messages.matchAll(/([^\s:]+:\d+)?\S* undefined reference to `(.*?)'/g)];
  if (missing.length === 0) return messages.split("\n").filter(Boolean);
  const told = missing.map(([, found, symbol]) => {
    const place = found ?? places.get(symbol);
    return `${place ? `${place.replace(`${Deno.cwd()}/`, "")}: ` : ""}error: ${lacking(symbol)}`;
  });
  return [...new Set(told)];
}

/** Of either tool. */
export function inUsersTerms(messages: string): string[] {
  return messages.includes("undefined reference to") ? linkErrors(messages) : compileErrors(messages);
}
