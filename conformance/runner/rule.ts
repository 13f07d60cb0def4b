import { type CallKey, routineOf } from "../contract/routines.ts";
import type { Display, Mode, Size, Window } from "../contract/types.ts";
import { fc } from "../packages/fast_check.ts";
import type { Recipe } from "./choices.ts";
import { noteDefinition } from "./definitions.ts";
import type { Level, Rule } from "./report.ts";
import { drawStage, type Scale, STAGE, type Staging } from "./stages.ts";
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
  /** Each case makes hundreds of calls, so the rule gets only this share of the usual number. */
  share?: number;
  /** The rule tries all of GPR, so a miss says nothing about the routines that it names. */
  isBroad?: boolean;
  /** What a rule whose inputs depend on the stage asks of it. */
  stage?: Staging;
}

/** How good the evidence is, and where. */
export type Citation = Pick<Heading, "level" | "source">;

export type Arbitraries<Input> = { [Name in keyof Input]: fc.Arbitrary<Input[Name]> };

/** Random inputs, which must be plain JSON data. As a function of the stage, they make a rule sized. */
export type Given<Input> = Arbitraries<Input> | ((stage: Window) => Arbitraries<Input>);

export interface Cases<Input> {
  given?: Given<Input>;
  /** Fixed inputs, all of which are tried in every setting. */
  each?: Input[];
}

export interface RunnableRule extends Rule, Omit<Heading, keyof Rule> {
  /** Makes a random input that fits in a bitmap of this size. */
  random?(room: Size, scale: Scale): Recipe<Record<string, unknown>>;
  isSized: boolean;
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

export function givenOn<Input>(stage: Window, given?: Given<Input>): Arbitraries<Input> | undefined {
  return typeof given === "function" ? given(stage) : given;
}

function recipeFor<Input>(given: Given<Input>, staging: Staging): RunnableRule["random"] {
  return (room, scale) => (chooser) => {
    const input: Record<string, unknown> = {};
    if (typeof given === "function") input.stage = drawStage(chooser, staging, room, scale);
    for (const [name, arbitrary] of Object.entries<fc.Arbitrary<unknown>>(givenOn(input.stage as Window, given)!)) {
      input[name] = chooser.draw(arbitrary);
    }
    return input;
  };
}

export function rule<Input>(
  { given, each, body, ...heading }: Heading & Cases<Input> & { body(trial: Trial, input: Input): Promise<void> },
): RunnableRule {
  noteDefinition(heading.id);
  const usual = { x: 0, y: 0, ...heading.stage?.usual ?? STAGE };
  return {
    ...heading,
    chapter: heading.chapter ?? topicChapters[heading.id.split("/")[0]],
    routines: heading.about.map((key) => routineOf(key).name),
    random: given && recipeFor(given, heading.stage ?? {}),
    isSized: typeof given === "function",
    fixed: each ?? (given ? [] : [{}]),
    body(trial, input): Promise<void> {
      trial.stage = (input as { stage?: Window }).stage ?? usual;
      return body(trial, input as Input);
    },
  };
}

/** What users see of a rule. */
export function describeRule({ id, statement, level, source, routines, chapter }: Rule): Rule {
  return { id, statement, level, source, routines, chapter };
}
