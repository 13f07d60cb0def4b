// Tells how far a run has come: in one changing line on a terminal, and elsewhere in a line now and then.
import { showProgress } from "../io.ts";

/** In milliseconds. */
const intervals = { terminal: 200, log: 10_000 };

function asClock(milliseconds: number): string {
  const seconds = Math.round(milliseconds / 1000);
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
}

export interface Stage {
  done: number;
  total: number;
  /** To follow "3/10". */
  what: string;
}

export function progressLine({ done, total, what }: Stage, elapsed: number, inStage: number): string {
  const left = done > 0 && done < total ? `, about ${asClock(inStage * (total - done) / done)} left` : "";
  return `${asClock(elapsed)} elapsed${left}: ${done}/${total} ${what}`;
}

export class Progress {
  #start = performance.now();
  #timer?: ReturnType<typeof setInterval>;

  /** Begins to tell of the next stage of the run. */
  follow(stageNow: () => Stage): void {
    this.end();
    const stageStart = performance.now();
    const isTerminal = Deno.stderr.isTerminal() && Deno.env.get("TERM") !== "dumb";
    this.#timer = setInterval(() => {
      const line = progressLine(stageNow(), performance.now() - this.#start, performance.now() - stageStart);
      if (isTerminal) showProgress(line);
      else console.error(line);
    }, isTerminal ? intervals.terminal : intervals.log);
  }

  end(): void {
    clearInterval(this.#timer);
    showProgress("");
  }
}
