// Waking a process that sleeps takes longer than most calls do, so a reader polls for a moment before it sleeps.
// On a busy machine that would only take a core from those who have work.

/** How many milliseconds to poll: longer than the other side takes to wake, or both would go on sleeping. */
const POLLING = 5;
/** The milliseconds between counts of the tasks that are ready to run. */
const COUNTING = 20;
const CORES = navigator.hardwareConcurrency;

let lastCount = -Infinity;
let averageReady = 0;

/** Linux has them before the slash. */
function readyTasks(): number {
  try {
    return Number(Deno.readTextFileSync("/proc/loadavg").match(/(\d+)\//)![1]);
  } catch {
    return CORES + 1;
  }
}

/** Until when a reader may poll, as `performance.now` tells the time. */
export function pollingDeadline(): number {
  const now = performance.now();
  if (now - lastCount > COUNTING) {
    lastCount = now;
    averageReady += (readyTasks() - averageReady) / 8;
  }
  // A helper thread that runs now and then does not make a machine busy.
  return CORES > 1 && averageReady < CORES + 0.8 ? now + POLLING : 0;
}
