// Writes a run's reports. If one cannot be written, the others still are.
import { InvalidArgumentError } from "commander";
import { join } from "node:path";
import { isCheckout } from "../../conformance/adapters/launching.ts";
import { htmlReport } from "../../conformance/reports/html.ts";
import { type Durations, junitReport } from "../../conformance/reports/junit.ts";
import { terminalReport } from "../../conformance/reports/terminal.ts";
import { printable, verdictLine } from "../../conformance/reports/wording.ts";
import { casesFor, formatCaseFile } from "../../conformance/runner/case_files.ts";
import { CannotCheck } from "../../conformance/runner/endings.ts";
import type { Report } from "../../conformance/runner/report.ts";
import { print, requireWritable, save, saveUnderOwnName, terminalColors, terminalWidth } from "../io.ts";

export interface Extras {
  verbose: boolean;
  durations: Durations;
}

/** The checkout or the package. */
const HOME = new URL(isCheckout ? "../../" : "../", import.meta.url).href;

const reporters = {
  terminal: (report: Report, { verbose }: Extras, toFile: boolean): string =>
    terminalReport(report, toFile ? { verbose } : { verbose, colors: terminalColors(), width: terminalWidth() }),
  json: (report: Report): string => JSON.stringify(report),
  junit: (report: Report, { durations }: Extras): string => junitReport(report, durations),
  html: (report: Report): string => htmlReport(report, HOME),
};

export interface Destination {
  reporter: keyof typeof reporters;
  file?: string;
}

export function parseReporter(text: string, earlier: Destination[] = []): Destination[] {
  const [, reporter, file] = text.match(/^([^=]*)(?:=(.+))?$/) ?? [];
  if (!Object.hasOwn(reporters, reporter)) {
    throw new InvalidArgumentError(`Choose from ${Object.keys(reporters).join(", ")}.`);
  }
  return [...earlier, { reporter, file } as Destination];
}

/** Standard output gets one report: the one that has no file, or else the terminal's. */
export function destinationsOf(asked: Destination[] = [{ reporter: "terminal" }], output?: string): Destination[] {
  if (asked.filter(({ file }) => !file).length > 1) {
    throw new CannotCheck("only one report can go to standard output; give the others as --reporter NAME=FILE");
  }
  const destinations = asked.map((destination) => ({ ...destination, file: destination.file ?? output }));
  return destinations.every(({ file }) => file) ? [...destinations, { reporter: "terminal" }] : destinations;
}

/** Says whether the writing worked, and why not. */
export function tryWriting(write: () => void, label = "error"): boolean {
  try {
    write();
    return true;
  } catch (error) {
    if (!(error instanceof CannotCheck)) throw error;
    console.error(`${label}: ${printable(error.message)}`);
    return false;
  }
}

/** So that the user need not wait for the end of a long run to learn of it. */
export function warnOfUnwritable(destinations: Destination[], casesFolder?: string): void {
  for (const file of [...destinations.map(({ file }) => file), casesFolder && join(casesFolder, "case.json")]) {
    if (file) tryWriting(() => requireWritable(file), "warning");
  }
}

function saveCases(folder: string, { results }: Report): void {
  for (const { rule, failure } of results) {
    if (!failure?.calls.length) continue;
    const text = formatCaseFile(casesFor(rule, failure));
    saveUnderOwnName(join(folder, `${rule.replaceAll("/", ".")}.json`), new TextEncoder().encode(text));
  }
}

/** Says whether all could be written. */
export function writeReports(
  report: Report,
  destinations: Destination[],
  extras: Extras,
  casesFolder?: string,
): boolean {
  let isWhole = casesFolder === undefined || tryWriting(() => saveCases(casesFolder, report));
  for (const { reporter, file } of destinations) {
    const text = reporters[reporter](report, extras, file !== undefined);
    const isWritten = tryWriting(() => file ? save(file, text.endsWith("\n") ? text : `${text}\n`) : print(text));
    if (!isWritten && !file) console.error(verdictLine(report));
    isWhole &&= isWritten;
  }
  return isWhole;
}
