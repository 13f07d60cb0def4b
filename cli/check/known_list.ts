// The user's file of known failures.
import { dirname } from "node:path";
import { type KnownFailures, parseKnownFailures, requireList, updatedText } from "../../conformance/known_failures.ts";
import { allRules } from "../../conformance/rules/mod.ts";
import { CannotCheck } from "../../conformance/runner/endings.ts";
import { libraryRules } from "../../conformance/runner/library_rules.ts";
import type { RuleResult } from "../../conformance/runner/report.ts";
import { exists, readText, requireWritable, save } from "../io.ts";
import type { Flags } from "./flags.ts";

export const ruleIds: string[] = [...libraryRules, ...allRules].map(({ id }) => id);

function read(path: string): KnownFailures {
  return parseKnownFailures(path, exists(path) ? readText(path) : "");
}

export function readKnownFailures({ knownFailures: path, updateKnownFailures }: Flags): KnownFailures | undefined {
  if (path === undefined) {
    if (updateKnownFailures) throw new CannotCheck("--update-known-failures needs --known-failures FILE");
    return undefined;
  }
  if (!updateKnownFailures) {
    if (!exists(path)) throw new CannotCheck(`there is no file ${path}; add --update-known-failures to write it`);
    return read(path);
  }
  requireWritable(path);
  return requireList(read(path), ruleIds);
}

/** The lock is on the folder, since the file itself is replaced. */
function lockFolderOf(path: string): Deno.FsFile | undefined {
  let folder;
  try {
    folder = Deno.openSync(dirname(exists(path) ? Deno.realPathSync(path) : path));
    folder.lockSync(true);
  } catch {
    // Some systems cannot lock a folder.
  }
  return folder;
}

function idsIn({ lines }: KnownFailures): Set<string> {
  return new Set(lines.flatMap(({ id }) => id ?? []));
}

/** Changes the list as it is now, since another shard may have written it meanwhile. */
export function updateKnownFailures(path: string, results: RuleResult[]): KnownFailures {
  using _lock = lockFolderOf(path);
  const before = requireList(read(path), ruleIds);
  const text = updatedText(before, results, ruleIds);
  save(path, text);
  const after = parseKnownFailures(path, text);
  const changes = [
    ...[...idsIn(after).difference(idsIn(before))].map((id) => `added ${id}`),
    ...[...idsIn(before).difference(idsIn(after))].map((id) => `removed ${id}`),
  ];
  for (const change of changes.length > 0 ? changes : ["no entry added or removed"]) {
    console.error(`${path}: ${change}`);
  }
  return after;
}
