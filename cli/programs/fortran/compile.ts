import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Reading } from "../compile/directives.ts";
import { GFORTRAN, run } from "../compile/subprocesses.ts";
import { translateFortran } from "./translate.ts";

const OPTIONS = [
  "-std=legacy",
  "-w",
  "-fdollar-ok",
  "-fno-range-check",
  // Variables keep their values between calls.
  "-fno-automatic",
  "-fcray-pointer",
  "-fdec-char-conversions",
  // The translator has cut the lines already, and may have made them longer.
  "-ffixed-line-length-none",
  "-fno-diagnostics-show-caret",
  // The kit's library tells of a crash.
  "-fno-backtrace",
  // By this the linker can name the line of a call.
  "-g1",
  "-gdwarf-4",
  // The linking step knows a FORTRAN object by this.
  "-frecord-gcc-switches",
];

/** Apollo's -i*2 or -i*4. */
function isIntegerSize(option: string): boolean {
  return /^-i\*?[24]$/.test(option);
}

/** Gives the exit status. */
export function compileFortran(
  source: string,
  object: string,
  reading: Reading,
  options: string[],
  scratch: string,
): Promise<number> {
  const translated = join(scratch, "translated.f");
  const integerSize = Number(options.findLast(isIntegerSize)?.at(-1) ?? 4);
  writeFileSync(translated, translateFortran(source, reading, integerSize), "latin1");
  return run(GFORTRAN, [
    ...OPTIONS,
    ...options.filter((option) => !isIntegerSize(option)),
    "-c",
    translated,
    "-o",
    object,
  ]);
}
