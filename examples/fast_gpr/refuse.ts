import { GprError } from "../../mod.ts";

/** Ends the call with one of Apollo's statuses. */
export function refuse(status: string): never {
  throw new GprError(status);
}
