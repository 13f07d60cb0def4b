// What the whole run has shown of each routine: whether it has ever had an effect, refused a call, or reported truly.
import type { Observed } from "../report.ts";
import type { Clue, Symptom } from "./clues.ts";
import { isSelfComparison } from "./suspects.ts";

/** What is known of the suspects, apart from the misses. */
export interface Background {
  passed: Observed[];
  /** The symptoms that the rules which passed would have had without a routine's calls. */
  effects: Map<string, Set<Symptom>>;
  /** Those that refuse a call before init. */
  refusing: Set<string>;
}

export class TrackRecord {
  readonly passed: Observed[];

  constructor(private readonly clues: Clue[], private readonly background: Background) {
    this.passed = background.passed.filter((result) => !isSelfComparison(result.rule));
  }

  refusesBeforeInit(routine: string): boolean {
    return this.background.refusing.has(routine);
  }

  effectsOf(routine: string): Set<Symptom> {
    return this.background.effects.get(routine) ?? new Set();
  }

  /** It has been seen to do more than change an inquiry's answer. */
  hasActed(routine: string): boolean {
    return [...this.effectsOf(routine)].some((symptom) => symptom !== "value");
  }

  /** It takes a call before init, though other routines do not. */
  isStub(routine: string): boolean {
    const { refusing, effects } = this.background;
    return refusing.size > 0 && effects.has(routine) && !refusing.has(routine) && this.effectsOf(routine).size === 0;
  }

  canRefuse(routine: string): boolean {
    return this.background.refusing.has(routine) ||
      this.passesAbout(routine).some(({ rule }) => rule.endsWith("/refused"));
  }

  passesAbout(routine: string): Observed[] {
    return this.passed.filter(({ routines }) => routines.includes(routine));
  }

  missesBy(actor: string | undefined, symptom: Symptom): Clue[] {
    return this.clues.filter((clue) => clue.actor === actor && clue.symptom === symptom);
  }

  /** An inquiry that has shown nothing that was set, and is a stub or is wrong about several things. */
  isFalseWitness(inquiry: string | undefined): boolean {
    if (!inquiry?.startsWith("inq_")) return false;
    const hasShownChange = this.passesAbout(inquiry).some(({ routines }) =>
      routines.some((name) => name !== inquiry && name !== "init")
    );
    if (this.isStub(inquiry) && this.missesBy(inquiry, "value").some(({ needs }) => needs.length > 0)) return true;
    if (hasShownChange) return false;
    // A miss that a setter cures has shown the inquiry at work.
    const misses = this.missesBy(inquiry, "value").filter(({ spoilt }) => !spoilt || spoilt.witness);
    const sources = misses.map(({ needs, ignored }) => [...ignored, ...needs][0]);
    const hasStubSource = sources.some((name) => name !== undefined && this.isStub(name));
    return this.isStub(inquiry) || (new Set(sources).size > 1 && !hasStubSource);
  }
}
