// The file that both this process and the program map, for the program's pointers.
import { mapFile } from "../../../conformance/adapters/libc.ts";
import { SHARED_SIZE } from "../calls.ts";

/** Pages that are never touched take no room. */
export function mapSharedMemory(path: string): ArrayBuffer {
  Deno.writeFileSync(path, new Uint8Array());
  Deno.truncateSync(path, SHARED_SIZE);
  return mapFile(path, SHARED_SIZE);
}
