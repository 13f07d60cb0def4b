// Says in one line who does what wrong, and when. It claims only what a case or an experiment has shown.
import { inputsUnaltered, outputsInBounds, outputsWritten, statusWritten } from "../library_rules.ts";
import type { EarlierSession } from "../report.ts";
import { type Cause, type Clue, draws, nameOf } from "./clues.ts";
import { conditionOf, listed } from "./conditions.ts";
import type { Lab } from "./experiments.ts";

const MOST_NAMED = 3;

function several(routines: string[]): string {
  const others = routines.length - MOST_NAMED;
  return listed(others > 1 ? [...routines.slice(0, MOST_NAMED), `${others} more`] : routines);
}

/** What the clue's actor did. */
function deedOf({ symptom, failure, actor, status }: Clue): string {
  const { expected, actual } = failure;
  return {
    crash: "crashes",
    hang: "does not return",
    nonsense: "returns what its type cannot hold",
    refusal: `refuses a lawful call with ${status}`,
    acceptance: "accepts a call that it should refuse",
    status: `refuses with ${actual} in place of ${expected}`,
    pixels: draws(actor) ? "draws the wrong pixels" : "leaves the wrong pixels",
    value: "gives a wrong result",
  }[symptom];
}

function describeEarlier({ calls, times }: EarlierSession): string {
  if (times > 1) return `${times} earlier sessions`;
  const called = [...new Set(calls.map(nameOf))].filter((name) => name !== "init");
  return called.length > 0 ? `an earlier session that called ${several(called)}` : "an earlier session";
}

/** For the rules under library/, whose messages have a line for each routine. */
const argumentDeeds: Record<string, string> = {
  [statusWritten.id]: "return without writing the whole status",
  [outputsWritten.id]: "leave an output unwritten",
  [outputsInBounds.id]: "write outside an output",
  [inputsUnaltered.id]: "alter an input",
};

function claimOf({ routines, evidence, clues }: Cause): string {
  const [routine] = routines;
  const [lead] = clues;
  const actors = [...new Set(clues.flatMap(({ actor }) => actor ?? []))].filter((actor) =>
    actor !== routine && !actor.startsWith("host.")
  );
  switch (evidence.kind) {
    case "spoils":
      return `${routine} ${/^(init|allocate)/.test(routine) ? "starts with" : "leaves"} the wrong ${evidence.part}`;
    case "no effect":
      return `${routine} has no effect${actors.length === 0 || draws(routine) ? "" : ` on ${several(actors)}`}`;
    case "ignores":
      return `${routine} ignores ${evidence.setter}`;
    case "precedes":
      if (actors.length === 0) return `${listed(routines, "disjunction")} ${deedOf(lead)}`;
      return `after ${listed(routines)}, ${actors.length > 1 ? "each of " : ""}${several(actors)} ${
        clues.every(({ symptom }) => symptom === lead.symptom) ? deedOf(lead) : "goes wrong"
      }`;
    case "descriptor":
      return `${routine} gives a descriptor that ${several(actors)} will not take`;
    case "nil":
      return `${routine} gives the descriptor 0, which means none`;
    case "misreads":
      return "read_pixels does not show what was drawn";
    case "runs out":
      return `${lead.actor} is refused when what was given back is asked for again; suspect ${
        listed(routines, "disjunction")
      }`;
    case "history":
      return lead.failure.message.split(/[:\n]/)[0];
    case "shared": {
      const [setter] = lead.ignored.filter((name) => clues.every(({ ignored }) => ignored.includes(name)));
      const wrong = lead.symptom === "status" ? "refuses with the wrong status" : deedOf(lead);
      const deed = setter ? `ignores ${setter}` : wrong;
      return `each of ${routines.length > MOST_NAMED ? `${routines.length} routines` : listed(routines)} ${deed}`;
    }
    case "arguments":
      return routines.length > 1
        ? `${routines.length} routines ${argumentDeeds[lead.result.rule]}`
        : lead.failure.message.split(/\n|; /)[0];
    case "damage": {
      const suspects = routines.length > 0 ? `; suspect ${several(routines)}` : "";
      return `a crash that is not tied to one call, which is likely to be damage from an earlier one${suspects}`;
    }
    case "earlier": {
      if (!evidence.session) return "cases missed that pass in a new process, after no earlier session that was found";
      const isOwnDeed = lead.failure.routine === routine;
      return `${isOwnDeed ? `${routine} ${deedOf(lead)}` : "a session does not start afresh"} after ${
        describeEarlier(evidence.session)
      }`;
    }
    case "calls": {
      if (!lead.actor) {
        return `${routine && !lead.failure.message.startsWith(routine) ? `${listed(routines, "disjunction")}: ` : ""}${
          lead.failure.message.split(/\n|: |\. /)[0]
        }`;
      }
      if (routines.includes("terminate") && routines.includes("init") && !lead.failure.routine) {
        return `in a second session, ${
          lead.actor === "terminate" ? "the bitmap starts with the wrong pixels" : `${lead.actor} ${deedOf(lead)}`
        }`;
      }
      const others = routines.filter((name) => name !== lead.actor);
      if (others.length === 0) return `${lead.actor} ${deedOf(lead)}`;
      const deed = `${lead.actor} ${deedOf(lead)}`;
      return routine === lead.actor ? `${deed} after ${several(others)}` : `after ${several(others)}, ${deed}`;
    }
  }
}

/** The clearest miss must come first. */
export async function titleOf(lab: Lab, cause: Cause): Promise<string> {
  if (["arguments", "earlier", "damage", "shared", "history", "runs out"].includes(cause.evidence.kind)) {
    return claimOf(cause);
  }
  return [claimOf(cause), await conditionOf(lab, cause.clues) ?? []].flat().join(" ");
}
