// The life of a supervised child: it loads an implementation, serves it call by call, and runs whole rules beside it.
// This file imports no package, since a module's child runs under the user's own configuration.
// Nor do the children import node:fs or node:process, which would slow their start after each crash by half.
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { ActivityWriter } from "./activity.ts";
import { CLEAR } from "./process/last_lines.ts";
import { declineHandshake, notifier, type Notify, serve } from "./process/serving.ts";
import { takeStandardStreams } from "./standard_streams.ts";
import {
  ACTIVITY_FILE,
  ALIVE_METHOD,
  type Loaded,
  type RuleAnswer,
  type RuleRequest,
  RUN_METHOD,
} from "./supervision.ts";
import type { runWholeRule } from "./whole_rule.ts";

export interface Surroundings {
  notify: Notify;
  activity: ActivityWriter;
}

/** V8 lets dead pictures pile up, since they lie outside its heap. */
const MOST_GARBAGE = 100 << 20;
const { gc } = globalThis as { gc?(): void };
let externalInUse = 0;

function collectPictures(): void {
  if (Deno.memoryUsage().external < externalInUse + MOST_GARBAGE) return;
  gc?.();
  externalInUse = Deno.memoryUsage().external;
}

const clear = new TextEncoder().encode(CLEAR);

/** Standard error reaches the supervisor late, so only a mark within it can say where a case begins. */
function disownOutput(): void {
  try {
    Deno.stderr.writeSync(clear);
  } catch {
    // The implementation has closed it.
  }
}

async function answer(request: RuleRequest, loaded: Loaded, { notify, activity }: Surroundings): Promise<RuleAnswer> {
  loaded.prepare?.({ ...request }, true);
  if (loaded.canJudge?.() === false) return {};
  const runner: { runWholeRule: typeof runWholeRule } = await import(request.runnerUrl);
  disownOutput();
  const answered = await runner.runWholeRule(request, loaded, activity, () => notify(ALIVE_METHOD, {}));
  // What a module has put off, such as a promise that it leaves to fail, belongs to this rule.
  await setImmediate();
  activity.endCase();
  collectPictures();
  return loaded.canJudge?.() === false ? {} : answered;
}

export async function runChild(
  folder: string,
  load: (surroundings: Surroundings) => Loaded | Promise<Loaded>,
): Promise<never> {
  const activity = new ActivityWriter(join(folder, ACTIVITY_FILE));
  const streams = await takeStandardStreams();
  const surroundings = { notify: notifier(streams), activity };
  let loaded: Loaded;
  try {
    loaded = await load(surroundings);
  } catch (error) {
    declineHandshake(streams, error);
  }
  try {
    await serve(loaded.implementation, streams, {
      kind: loaded.isBlocking ? "blocking" : "asynchronous",
      onBoot(params): void {
        disownOutput();
        loaded.prepare?.(params, false);
      },
      tasks: { [RUN_METHOD]: (request) => answer(request as RuleRequest, loaded, surroundings) },
    });
  } catch (error) {
    activity.noteKitFailure();
    console.error(error instanceof Error ? error.message : error);
    Deno.exit(1);
  }
  Deno.exit(0);
}
