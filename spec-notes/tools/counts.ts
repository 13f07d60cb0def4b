// The counts that the README and the docs give. `deno task notes` renews them, and a test holds them.
import { faults } from "../../conformance/calibration/faults/mod.ts";
import { idleFaults } from "../../conformance/calibration/faults/per_routine.ts";
import { allRules } from "../../conformance/rules/mod.ts";
import { families } from "./families.ts";

function ofLevel(wanted: string): number {
  return allRules.filter(({ level }) => level === wanted).length;
}

/** For each page, phrases in which the numbers are today's. */
export const countedPhrases: Record<string, string[]> = {
  "README.md": [`${allRules.length} rules, which make ${families.length} distinct statements`],
  "docs/measurements.md": [
    `${allRules.length} rules: ${ofLevel("guide")} \`guide\`, ${ofLevel("manual")} \`manual\` and ${
      ofLevel("inferred")
    } \`inferred\``,
    `${allRules.filter(({ isSized }) => isSized).length} take their size as an input`,
    `applies ${faults.length} named faults`,
    `Another ${idleFaults.length} make one routine do nothing`,
  ],
};

/** Each phrase is found whatever its numbers are, and wherever its lines break. */
export function withCounts(page: string, text: string): string {
  return countedPhrases[page].reduce((renewed, phrase) => {
    const pattern = new RegExp(phrase.replace(/\d+/g, "\\d+").replaceAll(" ", "\\s+"));
    if (!pattern.test(renewed)) throw new Error(`${page} has lost the phrase "${phrase}"`);
    const numbers = phrase.match(/\d+/g)!;
    return renewed.replace(pattern, (found) => found.replace(/\d+/g, () => numbers.shift()!));
  }, text);
}
