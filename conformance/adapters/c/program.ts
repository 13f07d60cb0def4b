// A failing case as a whole C program, which exits with 1 or crashes for as long as the library has the fault.
import { findRoutine } from "../../contract/routines.ts";
import { enumerations } from "../../contract/types.ts";
import { inputsUnaltered, outputsInBounds } from "../../runner/library_rules.ts";
import { block, headlineOf, inPieces } from "../../runner/listing.ts";
import type { Failure, SavedCall } from "../../runner/report.ts";
import { checksOf } from "../../runner/saved_calls.ts";
import type { Fault } from "../library/argument_faults.ts";
import { layoutOf } from "./layout.ts";
import { CSession, Declarations, type Judging, loop } from "./session.ts";
import { stringLiteral } from "./values.ts";

function startUp(exported: ReadonlySet<string>): string[] {
  return exported.has("gpr_kit_declare") ? ["gpr_kit_declare((uint16_t[1]){0}, (uint16_t[1]){0});"] : [];
}

function boot(display: string, exported: ReadonlySet<string>): string[] {
  const number = (enumerations.display as readonly string[]).indexOf(display);
  return exported.has("gpr_kit_boot") ? [`gpr_kit_boot(SHORTS(${number} /* ${display} */), (void *)status);`] : [];
}

/** With the calls by which the kit ends a session that a case has left open. */
function ended(calls: SavedCall[], exported: ReadonlySet<string>): SavedCall[] {
  const last = calls.findLast(({ call, status }) => /\$(init|terminate)$/.test(call) && status === undefined);
  const ending = [{ call: "gpr_$force_release", inputs: {} }, {
    call: "gpr_$terminate",
    inputs: { deleteDisplay: true },
  }];
  const has = ({ call }: SavedCall): boolean => exported.has(call) || exported.has(`${call}_`);
  return last?.call === "gpr_$init" ? [...calls, ...ending.filter(has)] : calls;
}

function conditionFor({ rule, routine, parameter, offsets: [offset] = [0] }: Fault): string {
  if (rule === outputsInBounds.id) return "has_strayed()";
  if (rule === inputsUnaltered.id) return "has_strayed() || is_altered()";
  const element = layoutOf(findRoutine(routine)!).find(({ name }) => name === parameter)?.element;
  const size = element?.isScalar === false ? 2 : element?.size ?? 4;
  return `is_unwritten(${offset}, ${size})`;
}

/** `exported` has the library's symbols. `fault` is what a rule under library/ found in the last call. */
export function asCProgram(failure: Failure, exported: ReadonlySet<string>, fault?: Fault): string {
  const { display, calls, earlier, message } = failure;
  const declared = new Declarations(exported);
  const judging: Judging = fault ? { guarded: fault.parameter } : { checks: checksOf(failure) };
  const first = earlier
    ? [...boot(earlier.display, exported), ...new CSession(ended(earlier.calls, exported), declared, {}).statements()]
    : [];
  const statements = new CSession(calls, declared, judging).statements();
  const isGiven = statements.some((statement) => /^ *GIVEN\(/m.test(statement));
  const isUnmet = isGiven ? "surprises == 0 && differences > 0" : "differences > 0";
  const byDifferences = judging.checks?.demanded === undefined ? "differences == 0" : isUnmet;
  const condition = fault ? conditionFor(fault) : byDifferences;
  const isJudged = fault || statements.some((statement) => /^ *(EXPECT|SEEN)\(/m.test(statement));
  const seen = inPieces(headlineOf(message)).map(stringLiteral).join("\n    ");
  const main = block("int main(void)", [
    ...declared.hasFiles ? ["enter_own_folder();"] : [],
    ...startUp(exported),
    ...earlier
      ? ["// The earlier session:", ...earlier.times > 1 ? [loop(earlier.times, first)] : first, "// The case:"]
      : [],
    ...boot(display, exported),
    ...statements,
    isJudged ? `return verdict(${condition}, ${seen});` : `printf("The call returned. The kit saw: %s\\n", ${seen});`,
  ]);
  return [
    "#define GPR_KIT_CASE",
    '#include "gpr_kit.h"',
    ...declared.prototypes,
    ...declared.arrays,
    ...declared.procedures,
    main,
  ].join("\n");
}
