// The option -i*2, under which a plain INTEGER has 16 bits.
import { implicitTypesOf, isAssignment } from "./declarations.ts";
import { added, type Statement } from "./statements.ts";

/** Gives the IMPLICIT statement that the unit needs besides, if it does. */
export function shortenIntegers(unit: Statement[]): Statement[] {
  for (const { words, tokens } of unit.filter((statement) => !isAssignment(statement))) {
    for (const [at, word] of words.entries()) {
      const isType = word === "integer" && (at === 0 || words[0] === "implicit");
      if (isType && words[at + 1] !== "*") tokens[at].text += "*2 ";
    }
  }
  const given = implicitTypesOf(unit, 2);
  const letters = [..."ijklmn"].filter((letter) => !given.has(letter));
  return unit.length === 0 || letters.length === 0
    ? []
    : [added(unit[0], `IMPLICIT INTEGER*2 (${letters.join(", ")})`)];
}
