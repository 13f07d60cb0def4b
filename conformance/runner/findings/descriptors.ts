// Repairs the descriptors in a saved case. A saved call refers to a descriptor by the call that returned it, which is
// ambiguous if the implementation returns 0 or the same number twice. Running the case on the reference shows which
// call was meant.
import { findRoutine } from "../../contract/routines.ts";
import { handleTypes } from "../../contract/values.ts";
import type { SavedCall } from "../report.ts";
import type { RunnableRule } from "../rule.ts";
import { descriptorIn, isReference, saveCalls } from "../saved_calls.ts";
import type { Clue } from "./clues.ts";
import type { Lab } from "./experiments.ts";

export async function nameDescriptors(lab: Lab, rule: RunnableRule, clue: Clue): Promise<void> {
  const { calls } = clue.failure;
  const onModel = saveCalls((await lab.runAlike(rule, clue.failure, clue.failure.input)).calls);
  const parting = calls.findIndex(({ call }, index) => onModel[index]?.call !== call);
  const numberOf = (value: unknown): unknown =>
    isReference(value) && calls[value.call].outputs ? descriptorIn(calls, value) : value;
  const named = (own: SavedCall["inputs"], models: SavedCall["inputs"] = {}): SavedCall["inputs"] =>
    Object.fromEntries(
      Object.entries(own).map(([name, value]) => {
        const isSameNumber = isReference(models[name]) && numberOf(models[name]) === numberOf(value);
        return [name, isSameNumber ? models[name] : value];
      }),
    );
  const renamed = calls.map((call, index) => {
    if (parting >= 0 && index >= parting) return call;
    const model = onModel[index];
    // A call that returned nonsense has not yet met its demand, so the case does not have it.
    const isNonsense = clue.symptom === "nonsense" && index === calls.length - 1;
    const hasDescriptors = findRoutine(call.call)!.parameters.some(({ type }) => handleTypes.has(type));
    if (isNonsense && model.expect?.outputs) {
      return { ...call, inputs: named(call.inputs, model.inputs), expect: model.expect };
    }
    if (!hasDescriptors) return call;
    const outputs = call.expect?.outputs && named(call.expect.outputs, model.expect?.outputs);
    return { ...call, inputs: named(call.inputs, model.inputs), ...outputs && { expect: { outputs } } };
  });
  clue.failure = { ...clue.failure, calls: renamed };
}
