// The messages with which a rule reports that a routine has changed a setting that it should keep. Findings parse them,
// so both sides take them from here.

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
