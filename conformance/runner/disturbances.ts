// How a rule says that a routine has changed what is not its own. Findings know such a miss by its message.

/** Setting that one part again takes the difference away. */
export function changed(routine: string, part: string): string {
  return `${routine} changed the ${part}`;
}

/** No one part accounts for the difference. */
export function changedSomething(routine: string): string {
  return `after ${routine}, setting all else again makes a difference`;
}

/** The reverse of `changed`. */
export function partChangedIn(message: string, routine: string): string | undefined {
  const start = changed(routine, "");
  return message.startsWith(start) ? message.slice(start.length).split(":")[0] : undefined;
}
