import { type Change, type Wrapper, wrapper } from "../wrapper.ts";

/** A plausible mistake. */
export interface Fault {
  name: string;
  /** The ids of the rules that must catch it, every one. `*` stands for any text, and `{a,b}` for either. */
  about: string[];
  apply: Wrapper;
}

export function fault(name: string, about: string | string[], change: Change): Fault {
  return { name, about: [about].flat(), apply: wrapper(name, change) };
}

export function idPattern(about: string): RegExp {
  return new RegExp(
    `^${about.replaceAll("*", ".*").replace(/\{(.*?)\}/g, (_, list) => `(${list.replaceAll(",", "|")})`)}$`,
  );
}

export function nothing(): void {}
