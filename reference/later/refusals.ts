import { GprError, type Status } from "../../conformance/contract/statuses.ts";

/** Does something else, where a later release would not give this status. */
export function unless<T>(status: Status, action: () => T, instead: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof GprError && error.status === status) return instead();
    throw error;
  }
}
