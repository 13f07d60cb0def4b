// The step between gcc's preprocessor and its compiler.
import { readFileSync, writeFileSync } from "node:fs";
import { readsStorage, STORAGE_MARK } from "../calls.ts";
import { withArgumentsByAddress } from "./call_rewriter.ts";
import { narrowLongs } from "./long32.ts";
import { warnOfWideLongs } from "./long_check.ts";
import { settleNameClashes } from "./names.ts";
import { mendOldHabits } from "./old_c.ts";
import { Unit } from "./unit.ts";

/** The prelude declares this under --long32. */
const LONG_32_MARK = "gpr_kit_long32";

/** Byte for byte, since old sources are in no one encoding. */
export async function rewrite(path: string): Promise<void> {
  const unit = new Unit(readFileSync(path, "latin1"));
  const isLong32 = unit.texts.includes(LONG_32_MARK);
  settleNameClashes(unit);
  if (isLong32) narrowLongs(unit, LONG_32_MARK);
  mendOldHabits(unit);
  const mark = readsStorage(unit.own().map((at) => unit.texts[at]))
    ? `int ${STORAGE_MARK} __attribute__((weak));\n`
    : "";
  writeFileSync(path, withArgumentsByAddress(String(unit)) + mark, "latin1");
  if (!isLong32) await warnOfWideLongs(unit);
}
