// The options that several commands share.
import { type Command, InvalidArgumentError, Option } from "commander";
import { enumerations } from "../conformance/contract/types.ts";
import type { Selection } from "../conformance/options.ts";
import { chapterTitles } from "../conformance/runner/rule.ts";
import { levels } from "../conformance/select.ts";

export function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    if (!/^-?\d+$/.test(text) || Number(text) < min || Number(text) > max) {
      throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`);
    }
    return Number(text);
  };
}

export function milliseconds(text: string): number {
  const seconds = Number(text);
  if (!(seconds >= 0.001 && seconds <= 86_400)) {
    throw new InvalidArgumentError("Give a number of seconds, up to 86400.");
  }
  return Math.round(1000 * seconds);
}

/** An option that may be repeated, or given a list with commas. */
export function listOption(flags: string, description: string, allowed?: readonly string[]): Option {
  return new Option(flags, allowed ? `${description}: ${allowed.join(", ")}` : description).argParser(
    (text, earlier: string[] = []) => {
      const items = text.split(",").map((item) => item.trim());
      const wrong = items.find((item) => item === "" || (allowed && !allowed.includes(item)));
      if (wrong !== undefined) {
        throw new InvalidArgumentError(allowed ? `Choose from ${allowed.join(", ")}.` : "An item is empty.");
      }
      return [...earlier, ...items];
    },
  );
}

export interface SelectionFlags {
  rules?: string[];
  chapter?: string[];
  level?: Selection["levels"];
}

export function withSelection(command: Command): Command {
  return command.optionsGroup("Choosing rules (repeat an option, or use commas):")
    .addOption(listOption("-r, --rules <prefix>", "rule ids, or beginnings of ids such as attributes/"))
    .addOption(listOption("--chapter <number>", "chapters of the guide", Object.keys(chapterTitles)))
    .addOption(listOption("--level <level>", "levels of evidence", levels))
    .optionsGroup("Options:");
}

export function selectionOf({ rules, chapter, level }: SelectionFlags): Selection {
  return { rules, chapters: chapter?.map(Number), levels: level };
}

export function withSettings(command: Command): Command {
  return command
    .addOption(listOption("--display <name>", "only these displays", enumerations.display))
    .addOption(listOption("--mode <name>", "only these modes", enumerations.mode));
}

export function withSeed(command: Command): Command {
  return command.option(
    "--seed <number>",
    "chooses the random cases",
    wholeNumber(Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER),
    1,
  );
}
