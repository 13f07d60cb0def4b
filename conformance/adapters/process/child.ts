// One child process that speaks the protocol: starting and killing it, exchanging messages, and keeping the end of its
// standard error.
import { show } from "../../contract/values.ts";
import { CannotCheck } from "../../runner/endings.ts";
import { ProcessFailure } from "../../runner/transport.ts";
import { LastLines } from "./last_lines.ts";
import { LineReader, type Message } from "./protocol.ts";
import { type Link, spawnLinked } from "./spawning.ts";
import { kill, killOrphans, MARK } from "./orphans.ts";

export interface Launch {
  /** For messages. */
  description: string;
  command: string;
  args: string[];
  cwd?: string;
  env?: Record<string, string>;
}

/** The process ended by itself. */
export class ProcessDeath extends ProcessFailure {
  constructor(readonly fate: string, readonly lastWords: string) {
    super(`the process ${fate}${lastWords}`);
  }
}

export interface Listener {
  onRequest(method: string, params: Record<string, unknown>): unknown;
  /** Gives the error with which the pending calls end. */
  onDeath(death: ProcessDeath): Error;
}

const isWindows = Deno.build.os === "windows";

export function shellLaunch(command: string): Launch {
  return { description: command, command: isWindows ? "cmd" : "sh", args: [isWindows ? "/c" : "-c", command] };
}

/** How long the pipes may stay open once the child has ended, in milliseconds. */
const GRACE = 200;

/** Kills the child's group and its orphans when its pipe closes, which it does however this process ends. */
function startReaper(group: number, mark: string): Deno.ChildProcess {
  const orphans = `grep -lsz '^${MARK}=${mark}$' /proc/[0-9]*/environ | cut -d/ -f3`;
  const script = `read -r _; kill -s KILL -- -${group} $(${orphans})`;
  return new Deno.Command("sh", {
    args: ["-c", script],
    stdin: "piped",
    stdout: "null",
    stderr: "null",
    detached: true,
  }).spawn();
}

function parsed(line: string): Message | undefined {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}

export class Child {
  /** Why the child can no longer be used. */
  ended?: Error;
  #process: Deno.ChildProcess;
  #reaper?: Deno.ChildProcess;
  #link: Link;
  #encoder = new TextEncoder();
  #pending = new Map<unknown, { resolve(message: Message): void; reject(error: Error): void }>();
  #unsent = "";
  #lastId = 0;
  readonly output = new LastLines();
  #reader = new LineReader();
  #finished: Promise<unknown>;
  #mark = crypto.randomUUID();
  #errorReader: ReadableStreamDefaultReader<Uint8Array>;
  #hasAnswered = false;
  #isStopping = false;
  #killed = Promise.withResolvers<void>();

  constructor({ command, args, cwd, env }: Launch, private readonly listener: Listener) {
    const { child, link } = spawnLinked(command, {
      args,
      cwd,
      env: { ...env, [MARK]: this.#mark },
      stderr: "piped",
      detached: !isWindows,
    });
    this.#process = child;
    this.#link = link;
    if (!isWindows) this.#reaper = startReaper(this.#process.pid, this.#mark);
    this.#errorReader = child.stderr.getReader();
    this.#finished = this.#outlive(Promise.all([this.#readReplies(), this.#readErrorOutput()]));
  }

  async #outlive(drained: Promise<unknown>): Promise<void> {
    const { code, signal } = await this.#process.status;
    // Whatever the child started would keep its pipes open.
    this.#killGroup();
    // setsid ends at once, and leaves the real program on the pipes.
    if (code === 0 && !this.#hasAnswered) await Promise.race([drained, this.#killed.promise]);
    const timer = setTimeout(() => {
      killOrphans(this.#mark);
      this.#link.close();
      this.#errorReader.cancel().catch(() => {});
    }, GRACE);
    await drained;
    clearTimeout(timer);
    const fate = signal ? `was killed by ${signal}` : `exited with status ${code}`;
    this.#end(this.ended ?? this.listener.onDeath(new ProcessDeath(fate, this.lastWords)));
    this.#link.close();
    await this.#reaper?.stdin.close().catch(() => {});
    await this.#reaper?.status;
  }

  get lastWords(): string {
    const text = String(this.output);
    return text === "" ? "" : `. Its last standard error:\n${text.replace(/^/gm, "  ")}`;
  }

  get unfinishedLine(): string {
    return this.#reader.unfinished;
  }

  /** Queues a request; `flush` sends it. */
  request(method: string, params: object): Promise<Message> {
    if (this.ended) return Promise.reject(this.ended);
    const id = ++this.#lastId;
    this.#unsent += `{"jsonrpc":"2.0","id":${id},"method":"${method}","params":${JSON.stringify(params)}}\n`;
    return new Promise((resolve, reject) => this.#pending.set(id, { resolve, reject }));
  }

  flush(): void {
    if (this.#unsent !== "") this.#link.send(this.#encoder.encode(this.#unsent));
    this.#unsent = "";
  }

  /** Forgets what the last case left behind: waits that never ended, and output that would mislead. */
  startCase(): void {
    this.#pending.clear();
    this.output.clear();
  }

  kill(reason: Error = new ProcessFailure("the process was stopped")): Promise<unknown> {
    this.#end(reason);
    this.#killGroup();
    this.#killed.resolve();
    return this.#finished;
  }

  /** Lets the child end by itself, as it should when its input does, for a moment. */
  async stop(): Promise<void> {
    this.#isStopping = true;
    this.#link.end();
    const timer = setTimeout(() => this.kill(), 500);
    await this.#finished;
    clearTimeout(timer);
  }

  #killGroup(): void {
    kill(isWindows ? this.#process.pid : -this.#process.pid);
  }

  #end(reason: Error): void {
    this.ended ??= reason;
    for (const { reject } of this.#pending.values()) reject(this.ended);
    this.#pending.clear();
  }

  async #readErrorOutput(): Promise<void> {
    for (let next; !(next = await this.#errorReader.read()).done;) this.output.push(next.value);
  }

  async #readReplies(): Promise<void> {
    const areDue = (): boolean => this.#pending.size > 0 || this.#isStopping || this.ended !== undefined;
    for (let chunk; (chunk = await this.#link.read(areDue())) !== null;) this.#receiveAll(chunk);
  }

  #receiveAll(chunk: Uint8Array): void {
    try {
      if (!this.ended) this.#reader.push(chunk).forEach((line) => this.#receive(line));
    } catch (error) {
      this.kill(error instanceof CannotCheck ? error : new ProcessFailure((error as Error).message));
    }
  }

  #receive(line: string): void {
    const message = parsed(line);
    if (typeof message?.method === "string") {
      this.#serve(message);
      return;
    }
    const isIssued = typeof message?.id === "number" && message.id >= 1 && message.id <= this.#lastId;
    if (!message || !isIssued || !("result" in message || message.error)) {
      throw new CannotCheck(
        `the process printed ${show(line)}, which is no reply to a request${this.lastWords}\n` +
          'Standard output is for the protocol alone, and a reply needs its "id" and a "result" or "error". Print all else to standard error.',
      );
    }
    this.#hasAnswered = true;
    this.#pending.get(message.id)?.resolve(message);
    this.#pending.delete(message.id);
  }

  async #serve({ id, method, params }: Message): Promise<void> {
    try {
      await this.listener.onRequest(method!, params ?? {});
    } catch (error) {
      // The call that was interrupted cannot go on, so it takes the procedure's failure as its own.
      this.kill(error as Error);
      return;
    }
    if (id === undefined) return;
    this.#unsent += JSON.stringify({ jsonrpc: "2.0", id, result: null }) + "\n";
    this.flush();
  }
}
