// The loop that reads requests and writes replies, for `gpr serve` and for the kit's own children.
import { setImmediate } from "node:timers/promises";
import type { Implementation } from "../../contract/implementation.ts";
import { CannotCheck } from "../../runner/endings.ts";
import { pollForInput } from "./channel.ts";
import { errorCodes, LineReader, type Message, writeAllSync } from "./protocol.ts";
import { describeThrown, Server, type ServerOptions } from "./server.ts";

export interface Streams {
  input: Pick<Deno.FsFile, "read" | "readSync">;
  inputDescriptor: number;
  output: Pick<Deno.FsFile, "writeSync">;
}

export interface ServingOptions extends Pick<ServerOptions, "onBoot"> {
  /**
   * - `reference`: it never crashes, so its replies go out together. Otherwise each goes out at once, so that after a
   *   crash the first call without a reply is the one to blame.
   * - `asynchronous`: it may have timers and I/O of its own, which must get their turn.
   * - `blocking`: it cannot wait for a promise, so requests are read from within its refresh procedures.
   */
  kind: "reference" | "asynchronous" | "blocking";
  /** Further methods. While one runs, nothing is read. */
  tasks?: Record<string, (params: unknown) => Promise<unknown>>;
}

/** A library may have a timer, whose signal breaks off a read or a write. */
function despiteSignals<T>(action: () => T): T {
  while (true) {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof Deno.errors.Interrupted)) throw error;
    }
  }
}

function write({ output }: Streams, text: string): void {
  writeAllSync((bytes) => despiteSignals(() => output.writeSync(bytes)), text);
}

/** A module may replace the global one. */
const { stringify } = JSON;

function send(streams: Streams, message: Omit<Message, "jsonrpc">): void {
  write(streams, `${stringify({ jsonrpc: "2.0", ...message })}\n`);
}

export type Notify = (method: string, params: object) => void;

export function notifier(streams: Streams): Notify {
  return (method, params) => send(streams, { method, params: { ...params } });
}

/** Answers the handshake, whose id is 1, with the reason why there is nothing to check. */
export function declineHandshake(streams: Streams, error: unknown): never {
  const message = error instanceof CannotCheck ? error.message : describeThrown(error);
  send(streams, { id: 1, error: { code: errorCodes.crash, message } });
  Deno.exit(2);
}

class Requests {
  readonly lines: string[] = [];
  hasEnded = false;
  #reader = new LineReader();
  #buffer = new Uint8Array(1 << 16);

  constructor(private readonly streams: Streams) {}

  #take(count: number | null): void {
    this.hasEnded = count === null;
    // The last line may lack its line break.
    for (const line of this.#reader.push(count === null ? Uint8Array.of(10) : this.#buffer.subarray(0, count))) {
      this.lines.push(line);
    }
  }

  areComing(): boolean {
    return pollForInput(this.streams.inputDescriptor);
  }

  readNow(): void {
    this.#take(despiteSignals(() => this.streams.input.readSync(this.#buffer)));
  }

  async readLater(): Promise<void> {
    this.#take(await this.streams.input.read(this.#buffer));
  }
}

/** Serves until the input ends. */
export async function serve(implementation: Implementation, streams: Streams, options: ServingOptions): Promise<void> {
  const { kind, onBoot, tasks = {} } = options;
  const requests = new Requests(streams);
  let batch: string | undefined;
  const sendLine = (line: string): void => {
    if (batch === undefined) write(streams, line);
    else batch += line;
  };
  const readBlocking = (): void => {
    requests.areComing();
    requests.readNow();
  };
  const pump = (): void => {
    while (requests.lines.length === 0 && !requests.hasEnded) readBlocking();
    server.receive(requests.lines.shift() ?? Deno.exit(0));
  };
  const due: Message[] = [];
  const onOtherRequest = (message: Message): boolean => Object.hasOwn(tasks, message.method!) && due.push(message) > 0;
  const isBlocking = kind === "blocking";
  const server = new Server(implementation, { send: sendLine, onBoot, onOtherRequest, ...isBlocking && { pump } });

  while (!requests.hasEnded) {
    if (kind === "asynchronous") await setImmediate();
    // A read in the background is slow to wake us, so it is kept for when there may be other work to do.
    if (kind !== "asynchronous" && !server.isBusy) readBlocking();
    else if (!server.isBusy && requests.areComing()) requests.readNow();
    else await requests.readLater();

    if (kind === "reference") batch = "";
    while (requests.lines.length > 0) server.receive(requests.lines.shift()!);
    if (batch) write(streams, batch);
    batch = undefined;
    for (const { id, method, params } of due.splice(0)) send(streams, { id, result: await tasks[method!](params) });
  }
  await server.close();
}
