import { Command } from "commander";
import type { Implementation } from "../conformance/contract/implementation.ts";
import { faultInInput, replayCase, withoutDemands } from "../conformance/replay.ts";
import { compareWithReference, lastPicture } from "../conformance/replayed_picture.ts";
import { pixelsAsText } from "../conformance/reports/pixels.ts";
import { differenceToPng } from "../conformance/reports/png.ts";
import { oneLine, plural, printable, shortened } from "../conformance/reports/wording.ts";
import { rules } from "../conformance/rule_list.ts";
import { noteOn, retirementOf } from "../conformance/rules/retired_ids.ts";
import { parseCaseFile, type SavedCase } from "../conformance/runner/case_files.ts";
import { CannotCheck, Miss, Unsupported } from "../conformance/runner/endings.ts";
import { isLibraryRule, libraryRules, NEEDS_LIBRARY } from "../conformance/runner/library_rules.ts";
import type { CaseResult } from "../conformance/runner/run_case.ts";
import { saveCalls } from "../conformance/runner/saved_calls.ts";
import { asTypeScript } from "../conformance/runner/typescript_listing.ts";
import { reference } from "../reference/mod.ts";
import { interruption, print, readText, requireDistinct, requireWritable, save, terminalColors } from "./io.ts";
import { replayOnLibrary } from "./library_replay.ts";
import { type Target, type TargetFlags, targetOf, withTarget } from "./target.ts";

const FULL_EXPLANATIONS = 5;
const LINES_SHOWN = 45;

function explanation(
  saved: SavedCase,
  { calls }: CaseResult,
  { outcome, message, evidence }: Miss,
  inFull: boolean,
): string {
  const heading = `${terminalColors().red(outcome.toUpperCase())} ${
    oneLine(saved.rule ?? "trace")
  } (${saved.mode} on ${saved.display})`;
  if (!inFull) return `${heading}: ${oneLine(message)}`;
  const code = shortened(asTypeScript({ display: saved.display, calls: saveCalls(calls) }), LINES_SHOWN);
  const lines = [
    ...[...libraryRules, ...rules].filter(({ id }) => id === saved.rule).map(({ statement }) => statement),
    message,
    ...evidence.pixels ? pixelsAsText(evidence.pixels) : [],
    "",
    code,
  ];
  return `${heading}\n${printable(lines.join("\n")).replace(/^(?=.)/gm, "  ")}\n`;
}

/** A case that the reference misses too demands what its rule no longer does. */
async function hasLapsed(saved: SavedCase, { ending }: CaseResult): Promise<boolean> {
  if (!retirementOf(saved.rule) || !(ending instanceof Miss) || ending.outcome !== "fail") return false;
  return (await replayCase(reference, saved)).ending instanceof Miss;
}

async function replay(
  { library }: Target,
  implementation: Implementation,
  cases: SavedCase[],
  { png, timeout }: TargetFlags & { png?: string },
): Promise<number> {
  const counts = { passed: 0, failed: 0, unsupported: 0 };
  let firstMiss: { saved: SavedCase; miss: Miss } | undefined;
  let reason = "the file has no cases";
  const noted = new Set<string | undefined>();
  for (const saved of cases) {
    if (!library && isLibraryRule(saved.rule)) {
      counts.unsupported++;
      reason = NEEDS_LIBRARY;
      continue;
    }
    const play = (played: SavedCase): Promise<CaseResult> =>
      library ? replayOnLibrary(library, implementation, played, timeout) : replayCase(implementation, played, timeout);
    let result = await play(saved);
    const retirement = retirementOf(saved.rule);
    const isLapsed = retirement?.fate === "withdrawn" || await hasLapsed(saved, result);
    if (isLapsed) {
      result = await play({ ...withoutDemands(saved), input: undefined });
      if (!noted.has(saved.rule)) print(`Note: ${noteOn(retirement!)}. Such cases are played without their demands.`);
      noted.add(saved.rule);
    }
    const compared = saved.rule === undefined && !result.ending
      ? await compareWithReference(implementation, reference, saved, timeout)
      : undefined;
    if (typeof compared === "string") print(`Note: ${oneLine(compared)}`);
    const ending = compared instanceof Miss ? compared : result.ending;
    if (ending instanceof Miss) {
      print(explanation(saved, result, ending, counts.failed++ < FULL_EXPLANATIONS));
      firstMiss ??= { saved, miss: ending };
    } else if (ending) {
      counts.unsupported++;
      reason = ending instanceof Unsupported ? ending.reason : ending.message;
    } else counts.passed++;
  }
  print(
    `${oneLine(implementation.name)}: ${plural(cases.length, "case")}, ${
      Object.entries(counts).map(([word, count]) => `${count} ${word}`).join(", ")
    }`,
  );
  if (counts.passed + counts.failed === 0) throw new CannotCheck(`nothing could be replayed: ${reason}`);
  const difference = firstMiss?.miss.evidence.pixels;
  if (png) {
    save(
      png,
      difference
        ? differenceToPng(difference)
        : await lastPicture(implementation, firstMiss?.saved ?? cases[0], timeout),
    );
  }
  return counts.failed > 0 ? 1 : 0;
}

export function replayCommand(finish: (status: number) => void): Command {
  const command = new Command("replay").description("run saved cases, vectors or a trace on an implementation")
    .argument("<file>", "a JSON file of cases");
  return withTarget(command)
    .option(
      "--png <file>",
      "save expected, actual and difference for the first failure; if pixels do not differ, the last picture",
    )
    .action(async (path: string, module: string | undefined, flags) => {
      const { cases } = parseCaseFile(path, readText(path));
      for (const [index, saved] of cases.entries()) {
        const fault = await faultInInput(reference, saved);
        if (fault) throw new CannotCheck(`${path}: cases.${index}.input${fault}`);
      }
      requireDistinct([flags.png], [path, module, flags.library]);
      if (flags.png) requireWritable(flags.png);
      const target = targetOf(module, flags);
      const replayed = target.start().then((implementation) => replay(target, implementation, cases, flags));
      finish(await Promise.race([replayed, interruption()]).finally(() => target.process.close()));
    });
}
