// A failing case, as reports hold it.
import type { Miss } from "./endings.ts";
import type { Call } from "./recorder.ts";
import type { Failure, Setting } from "./report.ts";
import { saveCalls } from "./saved_calls.ts";
import { asTypeScript } from "./typescript_listing.ts";

export interface FailingCase {
  setting: Setting;
  input: unknown;
  calls: Call[];
  miss: Miss;
}

export function failureOf({ setting: { display, mode }, input, calls, miss }: FailingCase, repeat: string): Failure {
  const failure = { message: miss.message, display, mode, input, calls: saveCalls(calls), ...miss.evidence };
  return { ...failure, code: asTypeScript(failure), repeat };
}
