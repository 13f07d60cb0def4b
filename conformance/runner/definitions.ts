// Where each rule is written. Most ids are put together by code, so a search for one would not find it.
const stacks = new Map<string, Error>();

/** To be called as a rule is made. */
export function noteDefinition(id: string): void {
  stacks.set(id, new Error());
}

const SHARED = /\/(definitions|rule)\.ts|\/rules\/support\/|at libraryRule /;

/** The file and line, in a checkout, of the nearest caller that is not a shared helper. */
export function definitionOf(id: string): string | undefined {
  const frame = stacks.get(id)?.stack?.split("\n").slice(1).find((frame) => !SHARED.test(frame));
  return frame?.match(/.*\/(conformance\/(?:rules|runner)\/.*\.ts:\d+)/)?.[1];
}
