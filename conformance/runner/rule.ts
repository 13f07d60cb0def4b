import fc from "fast-check";
import { type CallKey, routineOf } from "../contract/routines.ts";
import type { Display, Mode } from "../contract/types.ts";
import type { Level, Rule } from "./report.ts";
import type { Trial } from "./trial.ts";

/** Where a rule can be tried, and what it cites. */
export interface Heading {
  id: string;
  statement: string;
  level: Level;
  source: string;
  about: CallKey[];
  /** By default, the chapter of the id's topic. */
  chapter?: number;
  modes?: readonly Mode[];
  displays?: readonly Display[];
  /** The cases differ in what they call, so one that is unsupported does not stop the others. */
  skipsUnsupportedCases?: boolean;
  /** The cases are large, and one setting is enough for them. */
  once?: boolean;
}

export type Arbitraries<Input> = { [Name in keyof Input]: fc.Arbitrary<Input[Name]> };

export interface Cases<Input> {
  /** Random inputs, which must be plain JSON data. */
  given?: Arbitraries<Input>;
  /** Fixed inputs, all of which are tried in every setting. */
  each?: Input[];
}

export interface RunnableRule extends Rule, Omit<Heading, keyof Rule> {
  random?: fc.Arbitrary<unknown>;
  fixed: unknown[];
  body(trial: Trial, input: unknown): Promise<void>;
}

// deno-fmt-ignore
const topicChapters: Record<string, number> = {
  displays: 2, modes: 2, imaging: 2, bitmaps: 3, attributes: 3, color: 4, drawing: 5, fills: 5, text: 5, blt: 6,
  cursor: 7, input: 7, direct: 8, files: 12,
};

export const chapterTitles: Record<number, string> = {
  1: "Introduction",
  2: "Displays and modes",
  3: "Bitmaps and attributes",
  4: "Colour",
  5: "Drawing, fills and text",
  6: "Block transfers",
  7: "Cursor and input",
  8: "Direct mode",
  12: "Files",
};

export function record<Input>(fields: Arbitraries<Input>): fc.Arbitrary<Input> {
  return fc.record(fields, { noNullPrototype: true }) as fc.Arbitrary<Input>;
}

export function rule<Input>(
  { given, each, body, ...heading }: Heading & Cases<Input> & { body(trial: Trial, input: Input): Promise<void> },
): RunnableRule {
  return {
    ...heading,
    chapter: heading.chapter ?? topicChapters[heading.id.split("/")[0]],
    routines: heading.about.map((key) => routineOf(key).name),
    random: given && record(given),
    fixed: each ?? (given ? [] : [{}]),
    body,
  };
}

/** What users see of a rule. */
export function describeRule({ id, statement, level, source, routines, chapter }: Rule): Rule {
  return { id, statement, level, source, routines, chapter };
}
