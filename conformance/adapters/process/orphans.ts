// Finds the processes that a child started and that left its process group. Only Linux can say which they are.
export const MARK = "GPR_KIT_CHILD";

function hasMark(pid: string, mark: string): boolean {
  try {
    return Deno.readTextFileSync(`/proc/${pid}/environ`).split("\0").includes(`${MARK}=${mark}`);
  } catch {
    return false;
  }
}

export function kill(pid: number): void {
  try {
    Deno.kill(pid, "SIGKILL");
  } catch {
    // It has gone already.
  }
}

export function killOrphans(mark: string): void {
  if (Deno.build.os !== "linux") return;
  for (const { name } of Deno.readDirSync("/proc")) if (/^\d+$/.test(name) && hasMark(name, mark)) kill(Number(name));
}
