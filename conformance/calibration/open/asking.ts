// Asks an open question of any implementation, and says which of the listed answers it gives.
import { hardware } from "../../contract/displays.ts";
import type { CompleteImplementation, Implementation } from "../../contract/implementation.ts";
import type { Display, Mode } from "../../contract/types.ts";
import type { Setting } from "../../runner/report.ts";
import { wrapper } from "../wrapper.ts";
import { type Observation, observe, omissionsOf } from "./probing.ts";
import type { Question, Variant } from "./question.ts";

type Answered = Exclude<Observation, { obstacle: string }>;

export type Reply =
  | { answer: "reference" | "other" | "neither"; setting: Setting; seen: Answered; onReference: Answered }
  | { answer: "not asked"; reason: string };

const USUAL_MODES: Mode[] = ["borrow", "borrow_nc", "direct", "no_display"];
const USUAL_DISPLAYS: Display[] = ["color_1024x1024x8", "color_1024x1024x4", "bw_1024x800", "bw_800x1024"];

/** The best first. A probe that names a display will do with another of the same depth. */
function settingsFor({ displays, modes }: Implementation, variant: Variant): Setting[] {
  const isDeepEnough = (display: Display): boolean =>
    !variant.display || hardware[display].planes === hardware[variant.display].planes;
  return (variant.mode ? [variant.mode] : USUAL_MODES).filter((mode) => modes.includes(mode)).flatMap((mode) =>
    USUAL_DISPLAYS.filter((display) => displays.includes(display) && isDeepEnough(display))
      .map((display) => ({ display, mode }))
  );
}

function isSame(one: Observation, other: Observation): boolean {
  return JSON.stringify(one) === JSON.stringify(other);
}

/** A listed answer that says only "Refused" is given by any status of the same routine. */
function isRefusedAlike(seen: Answered, listed: Answered, wording: string): boolean {
  return "refused" in seen && "refused" in listed && seen.by === listed.by && !wording.includes(listed.refused);
}

function whatIsLacking({ modes }: Implementation, { mode, display }: Variant): string {
  if (mode && !modes.includes(mode)) return `needs ${mode} mode`;
  return display ? `needs a display such as ${display}` : "needs a mode other than frame";
}

/** The reference and the variant are probed with only the calls that the target has, so that all three make the same. */
export async function ask(
  target: Implementation,
  { asks, reference: wording, variant }: Question,
  reference: CompleteImplementation,
  timeout: number,
): Promise<Reply> {
  if (typeof variant === "string") return { answer: "not asked", reason: variant };
  const { probe, change, chooses } = variant;
  const reasons: string[] = [];
  for (const setting of settingsFor(target, variant)) {
    const conditions = { setting, timeout, omissions: await omissionsOf(target, { setting, timeout }) };
    const onReference = await observe({ ...reference, modes: target.modes }, probe, conditions);
    const onVariant = await observe({ ...wrapper(asks, change)(reference), modes: target.modes }, probe, conditions);
    if ("obstacle" in onReference) reasons.push(onReference.obstacle);
    else if ("obstacle" in onVariant) reasons.push(onVariant.obstacle);
    else if (isSame(onReference, onVariant)) {
      reasons.push(`its probe cannot tell the answers apart in ${setting.mode} mode on ${setting.display}`);
    } else {
      const seen = await observe(target, probe, conditions);
      if ("obstacle" in seen) return { answer: "not asked", reason: seen.obstacle };
      const likenesses = [
        ["reference", isSame(seen, onReference)],
        ["other", isSame(seen, onVariant)],
        ["reference", !("refused" in onVariant) && isRefusedAlike(seen, onReference, wording)],
        ["other", !("refused" in onReference) && isRefusedAlike(seen, onVariant, chooses)],
      ] as const;
      return { answer: likenesses.find(([_answer, isAlike]) => isAlike)?.[0] ?? "neither", setting, seen, onReference };
    }
  }
  return { answer: "not asked", reason: reasons[0] ?? whatIsLacking(target, variant) };
}
