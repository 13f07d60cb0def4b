// Two-way traffic over Linux's file descriptors. Deno's own streams cannot be polled, and polling.ts says why we do.
import { setImmediate } from "node:timers/promises";
import { pollingDeadline } from "./polling.ts";

const signatures = {
  pipe2: { parameters: ["buffer", "i32"], result: "i32" },
  socket: { parameters: ["i32", "i32", "i32"], result: "i32" },
  bind: { parameters: ["i32", "buffer", "u32"], result: "i32" },
  listen: { parameters: ["i32", "i32"], result: "i32" },
  accept4: { parameters: ["i32", "pointer", "pointer", "i32"], result: "i32", nonblocking: true },
  fcntl: { parameters: ["i32", "i32", "i32"], result: "i32" },
  read: { parameters: ["i32", "buffer", "u32"], result: "i32" },
  write: { parameters: ["i32", "buffer", "u32"], result: "i32" },
  sched_yield: { parameters: [], result: "i32" },
  close: { parameters: ["i32"], result: "i32" },
  poll: { parameters: ["buffer", "u32", "i32"], result: "i32" },
  sleep: { name: "poll", parameters: ["buffer", "u32", "i32"], result: "i32", nonblocking: true },
} as const;

export const hasChannels: boolean = Deno.build.os === "linux";
let opened: Deno.DynamicLibrary<typeof signatures> | undefined;

function libc(): Deno.DynamicLibrary<typeof signatures>["symbols"] {
  return (opened ??= Deno.dlopen("libc.so.6", signatures)).symbols;
}

const CLOSE_ON_EXEC = 0x80000;
const NON_BLOCKING = 0x800;
const SET_FLAGS = 4;
const READABLE = 1;
const WRITABLE = 4;
const BROKEN = 8 | 16;
/** How long timers and signals may be kept waiting by steady traffic. */
const BUSY = 5;
/** How long to sleep in this thread, and then in another. */
const NAP = 2;
const SLEEP = 20;

const asked = new Int32Array(2);

function eventsOn(descriptor: number, wanted: number): number {
  asked[0] = descriptor;
  asked[1] = wanted;
  return libc().poll(asked, 1, 0) > 0 ? asked[1] >> 16 : 0;
}

/** Polls for a moment, so that the read that follows need not sleep. Says whether there is something to read. */
export function pollForInput(descriptor: number): boolean {
  if (!hasChannels) return false;
  const deadline = pollingDeadline();
  while (eventsOn(descriptor, READABLE) === 0) {
    if (performance.now() >= deadline) return false;
    libc().sched_yield();
  }
  return true;
}

export class Channel {
  static #open = 0;
  #unsent: Uint8Array[] = [];
  #buffer = new Uint8Array(1 << 16);
  #lastTurn = 0;
  #wake?: () => void;
  #ticker = setInterval(() => this.#wake?.(), SLEEP);
  #isEnding = false;
  #isCancelled = false;

  constructor(private readonly input: number, private output: number | undefined = input) {
    Channel.#open++;
    for (const descriptor of [input, output]) libc().fcntl(descriptor, SET_FLAGS, NON_BLOCKING);
  }

  /** What does not fit now is written during later reads. */
  send(bytes: Uint8Array): void {
    this.#unsent.push(bytes);
    this.#write();
    this.#wake?.();
  }

  #write(): void {
    while (this.#unsent.length > 0 && this.output !== undefined) {
      const [bytes] = this.#unsent;
      const count = libc().write(this.output, bytes as Uint8Array<ArrayBuffer>, bytes.length);
      if (count < 0 && (eventsOn(this.output, WRITABLE) & BROKEN) === 0) return;
      if (count < 0 || count === bytes.length) this.#unsent.shift();
      else this.#unsent[0] = bytes.subarray(count);
    }
    if (this.#isEnding && this.output !== undefined) libc().close(this.output);
    if (this.#isEnding) this.output = undefined;
  }

  #woken(): Promise<void> {
    return new Promise((resolve) => this.#wake = resolve);
  }

  /** First in this thread, which is woken soonest, and then in another, so that timers and signals are served. */
  async #sleep(): Promise<void> {
    const writing = this.#unsent.length > 0 ? this.output ?? -1 : -1;
    const watched = Int32Array.of(this.input, READABLE, writing, WRITABLE);
    if (Channel.#open === 1 && libc().poll(watched, 2, NAP) > 0) return;
    await Promise.race([libc().sleep(watched, 2, SLEEP), this.#woken()]);
  }

  /** The next bytes, good until the next read; null at the end. Unless some are due, it first waits for a `send`. */
  async read(areDue = true): Promise<Uint8Array | null> {
    if (!areDue) await this.#woken();
    if (performance.now() - this.#lastTurn > BUSY) {
      await setImmediate();
      this.#lastTurn = performance.now();
    }
    const deadline = pollingDeadline();
    while (!this.#isCancelled) {
      this.#write();
      const count = libc().read(this.input, this.#buffer, this.#buffer.length);
      if (count >= 0) return count === 0 ? null : this.#buffer.subarray(0, count);

      // Even while it polls, others in this process get their turn.
      await (performance.now() < deadline ? libc().sched_yield() : this.#sleep());
    }
    return null;
  }

  /** Closes the output, once all has been written. */
  end(): void {
    this.#isEnding = true;
    this.#write();
    this.#wake?.();
  }

  /** Ends any read, and closes both descriptors. */
  close(): void {
    if (this.#isCancelled) return;
    this.#isCancelled = true;
    Channel.#open--;
    for (const descriptor of new Set([this.input, this.output])) if (descriptor !== undefined) libc().close(descriptor);
    this.output = undefined;
    clearInterval(this.#ticker);
    this.#wake?.();
  }
}

function pipe(): { reading: number; writing: number } {
  const ends = new Int32Array(2);
  if (libc().pipe2(ends, CLOSE_ON_EXEC) !== 0) throw new Error("no pipe could be made");
  return { reading: ends[0], writing: ends[1] };
}

/** Gives `spawn` the descriptors for a child's standard input and output. */
export function spawnWithChannel<T>(spawn: (stdin: number, stdout: number) => T): { child: T; channel: Channel } {
  const down = pipe();
  const up = pipe();
  try {
    return { child: spawn(down.reading, up.writing), channel: new Channel(up.reading, down.writing) };
  } finally {
    libc().close(down.reading);
    libc().close(up.writing);
  }
}

/** The connections to a Unix socket, for as long as this process lives. It listens before the first is asked for. */
export function connectionsTo(path: string): AsyncIterable<Channel> {
  const address = new TextEncoder().encode(`\x01\0${path}\0`);
  const socket = libc().socket(1, 1 | CLOSE_ON_EXEC, 0);
  if (libc().bind(socket, address, address.length) !== 0 || libc().listen(socket, 16) !== 0) {
    throw new Error(`cannot listen at ${path}`);
  }
  return (async function* (): AsyncGenerator<Channel> {
    while (true) {
      const connection = await libc().accept4(socket, null, null, CLOSE_ON_EXEC);
      if (connection >= 0) yield new Channel(connection);
    }
  })();
}
