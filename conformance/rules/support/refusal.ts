import type { Status } from "../../contract/statuses.ts";
import { type Cases, type Heading, rule, type RunnableRule } from "../../runner/rule.ts";
import type { Trial } from "../../runner/trial.ts";

export type Refuses = (action: () => unknown) => Promise<void>;

export interface Refusal<Input> extends Omit<Heading, "statement">, Cases<Input> {
  /** The subject of both sentences, such as "Reading a frame's pixels". */
  what: string;
  /** Left out where even the likely status is not known. */
  status?: Status;
  /** Set where a source names the status for this very call. */
  statusIsDocumented?: boolean;
  /** Makes the bad call through `refuses`, and a valid twin of it that shows the set-up to be sound. */
  body(t: Trial, refuses: Refuses, input: Input): Promise<void>;
}

/** Two rules, so that an implementation with status numbers of its own can still be right about refusing. */
export function refusal<Input>({ what, status, statusIsDocumented, body, ...heading }: Refusal<Input>): RunnableRule[] {
  const refused = rule<Input>({
    ...heading,
    id: `${heading.id}/refused`,
    statement: `${what} is refused.`,
    body: (t, input) => body(t, (action) => t.refuses(action), input),
  });
  if (!status) return [refused];
  return [
    refused,
    rule<Input>({
      ...heading,
      ...statusIsDocumented ? {} : { level: "inferred", source: "The meaning of the status in Apollo's message table" },
      id: `${heading.id}/status`,
      statement: `${what} gives ${status}.`,
      body: (t, input) => body(t, (action) => t.refuses(action, status), input),
    }),
  ];
}
