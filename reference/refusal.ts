import { GprError, type Status } from "../conformance/contract/statuses.ts";

export function refuse(status: Status, detail?: string): never {
  throw new GprError(status, detail);
}
