// The step between gcc's preprocessor and its compiler.
import { readFileSync, writeFileSync } from "node:fs";
import { readsStorage, STORAGE_MARK } from "../calls.ts";
import { takeDeclaredRoutines, warnOfCounts, withArgumentsByAddress } from "./call_rewriter.ts";
import { adaptLibraryCalls } from "./library_calls.ts";
import { narrowLongs } from "./long32.ts";
import { warnOfWideLongs } from "./long_check.ts";
import { settleNameClashes } from "./names.ts";
import { mendOldHabits } from "./old_c.ts";
import { warnOfOldMacros } from "./old_macros.ts";
import { Unit } from "./unit.ts";

/** The prelude declares this under --long32. */
const LONG_32_MARK = "gpr_kit_long32";

/** Is added to a file's name, for the version with the calls as the user wrote them. */
export const AS_WRITTEN = ".as-written";

/** Byte for byte, since old sources are in no one encoding. */
export async function rewrite(path: string): Promise<void> {
  const unit = new Unit(readFileSync(path, "latin1"));
  const isLong32 = unit.texts.includes(LONG_32_MARK);
  const declared = takeDeclaredRoutines(unit);
  warnOfCounts(unit);
  unit.ownFiles().forEach(warnOfOldMacros);
  settleNameClashes(unit);
  if (isLong32) narrowLongs(unit, LONG_32_MARK);
  adaptLibraryCalls(unit);
  mendOldHabits(unit);
  const mark = readsStorage(unit.own().map((at) => unit.texts[at]))
    ? `int ${STORAGE_MARK} __attribute__((weak));\n`
    : "";
  const { text, asWritten } = withArgumentsByAddress(String(unit), declared);
  writeFileSync(path, text + mark, "latin1");
  writeFileSync(path + AS_WRITTEN, asWritten, "latin1");
  if (!isLong32) await warnOfWideLongs(unit);
}
