// Gathers the faults that a library's child finds in arguments, each with a case that shows it.
import { outputsWritten, statusWritten } from "../../runner/library_rules.ts";
import type { Setting } from "../../runner/report.ts";
import type { CaseResult } from "../../runner/run_case.ts";
import { type Fault, faultKey, type Watching } from "./argument_faults.ts";
import type { LibraryImplementation } from "./implementation.ts";

/** A value that a library truly wrote cannot follow the fill through all of these. */
const FILLS = [0xa5, 0x9b, 0xb6, 0x8d, 0xea];
/** For each fault that is suspected during one rule. */
const CASES_KEPT = 10;

export interface WatchedCase {
  setting: Setting;
  /** The selected rule whose case it is, if any. */
  rule?: string;
  input: unknown;
  run(): Promise<CaseResult>;
}

export interface Sighting {
  fault: Fault;
  seenIn: WatchedCase;
  /** The case's calls, as far as the one at fault. */
  calls: CaseResult["calls"];
}

/** Runs cases, and calls `begin` as each of them starts. */
type Cases<T> = (begin: (watched: WatchedCase) => void) => Promise<T>;

/** Gives nothing for a call that was sent ahead of a refusal, and so is no part of the case. */
function callsUpTo({ routine, earlierCalls }: Fault, { calls }: CaseResult): CaseResult["calls"] | undefined {
  const atFault = calls.filter((call) => call.routine.name === routine)[earlierCalls];
  return atFault && calls.slice(0, calls.indexOf(atFault) + 1);
}

export class ArgumentWatch {
  #sightings = new Map<string, Sighting>();
  #fills = [...FILLS];

  constructor(private readonly library: LibraryImplementation) {}

  /** The first for each rule, routine and parameter. */
  get sightings(): Sighting[] {
    return [...this.#sightings.values()];
  }

  /** How calls are watched now. */
  get watching(): Watching {
    return { fill: this.#fills[0], certain: [...this.#sightings.keys()] };
  }

  /** Changes whenever the same call could be read differently. */
  get #reading(): string {
    return `${this.#fills[0]} ${this.sightings.filter(({ fault }) => fault.rule === outputsWritten.id).length}`;
  }

  #watched<T>(fill: number, onFault: (fault: Fault) => void, action: () => Promise<T>): Promise<T> {
    return this.library.whileWatching({ ...this.watching, fill }, onFault, action);
  }

  async #again(watched: WatchedCase, fill: number): Promise<{ result: CaseResult; faults: Fault[] }> {
    const faults: Fault[] = [];
    const result = await this.#watched(fill, (fault) => faults.push(fault), watched.run);
    return { result, faults };
  }

  /** Whether the output is still left as it was filled, whatever the fill. */
  async #followsTheFill(fault: Fault, suspected: number[], seenIn: WatchedCase): Promise<boolean> {
    let offsets = suspected;
    for (const fill of this.#fills.slice(1)) {
      const { faults } = await this.#again(seenIn, fill);
      const same = faults.find((other) =>
        faultKey(other) === faultKey(fault) && other.earlierCalls === fault.earlierCalls
      );
      offsets = offsets.filter((offset) => same?.offsets?.includes(offset));
      if (offsets.length === 0) return false;
    }
    return true;
  }

  async #observeOnce<T>(cases: Cases<T>): Promise<T> {
    const suspects = new Map<string, Omit<Sighting, "calls">[]>();
    let current: WatchedCase | undefined;
    const begin = (watched: WatchedCase): void => {
      current = watched;
    };
    const onFault = (fault: Fault): void => {
      const kept = suspects.get(faultKey(fault)) ?? [];
      if (current && kept.length < CASES_KEPT) suspects.set(faultKey(fault), [...kept, { fault, seenIn: current }]);
    };
    const value = await this.#watched(this.#fills[0], onFault, () => cases(begin));

    let isFillAStatus = false;
    for (const [key, kept] of suspects) {
      for (const { fault, seenIn } of kept) {
        if (this.#sightings.has(key)) break;
        if (fault.offsets && !await this.#followsTheFill(fault, fault.offsets, seenIn)) {
          isFillAStatus ||= fault.rule === statusWritten.id;
          continue;
        }
        const { result } = await this.#again(seenIn, this.#fills[0]);
        const calls = callsUpTo(fault, result);
        if (calls) this.#sightings.set(key, { fault, seenIn, calls });
      }
    }
    // A refusal with that number has just been taken for success.
    if (isFillAStatus) this.#fills.push(this.#fills.shift()!);
    return value;
  }

  /** Runs the cases and notes their faults. If they were misled by the fill, they run again. */
  async observe<T>(cases: Cases<T>): Promise<T> {
    for (let round = 1;; round++) {
      const reading = this.#reading;
      const value = await this.#observeOnce(cases);
      if (this.#reading === reading || round === FILLS.length) return value;
    }
  }

  observeCase(watched: WatchedCase): Promise<CaseResult> {
    return this.observe((begin) => {
      begin(watched);
      return watched.run();
    });
  }

  async isSeenAgain({ fault, seenIn }: Sighting): Promise<boolean> {
    const { faults } = await this.#again(seenIn, this.#fills[0]);
    return faults.some((other) => faultKey(other) === faultKey(fault));
  }

  /** An output that the case is given unwritten, so that its outcome says nothing. */
  async unwrittenIn(watched: WatchedCase): Promise<Fault | undefined> {
    if (!this.sightings.some(({ fault }) => fault.rule === outputsWritten.id)) return undefined;
    const { faults } = await this.#again(watched, this.#fills[0]);
    return faults.find((fault) => fault.rule === outputsWritten.id && this.#sightings.has(faultKey(fault)));
  }
}
