// Offers an implementation in the process protocol.
import type { Implementation, Machine } from "../../contract/implementation.ts";
import { allCalls, findRoutine, functionFor, type Routine } from "../../contract/routines.ts";
import { isRefusal, refusalHint } from "../../contract/statuses.ts";
import type { Display } from "../../contract/types.ts";
import { explainMisfit, show } from "../../contract/values.ts";
import { KitFailure } from "../../runner/endings.ts";
import { isPromise } from "../../runner/transport.ts";
import {
  CLOSE_METHOD,
  errorCodes,
  type Hello,
  isProcedure,
  isStatusCode,
  KIT_FAILED,
  type Message,
  packed,
  PROTOCOL_VERSION,
  toWire,
  unpacked,
} from "./protocol.ts";

type Reply = Pick<Message, "result" | "error">;

/** A request, and where its answer goes: out at once, or into its batch. */
interface Request {
  message: Message;
  send(answer: string): void;
}

export interface ServerOptions {
  send(line: string): void;
  /** For an implementation that cannot wait for a promise: reads and handles more input, at once. */
  pump?(): void;
  /** Sees the parameters of each request to boot, before the implementation boots. */
  onBoot?(params: Record<string, unknown>): void;
  /** Says whether it takes a request, and will answer it. */
  onOtherRequest(message: Message): boolean;
}

function failure(code: number, message: string): Reply {
  return { error: { code, message } };
}

/** The first frame says where in the implementation it happened. */
export function describeThrown(error: unknown): string {
  if (!(error instanceof Error)) return show(error) + refusalHint(error);
  const frame = error.stack?.match(/^\s+at .*?(file:\/\/[^)\s]+)/m)?.[1];
  const saysNothing = !frame || frame.startsWith(new URL("..", import.meta.url).href) || error.message.includes(frame);
  return `${error.name}: ${error.message}${saysNothing ? "" : ` (at ${frame})`}`;
}

function replyToThrown(error: unknown): Reply {
  if (error instanceof KitFailure) {
    return { error: { code: errorCodes.crash, message: error.message, data: KIT_FAILED } };
  }
  if (!isRefusal(error)) return failure(errorCodes.crash, describeThrown(error));
  return failure(isStatusCode(error.code) ? error.code : error.code >>> 0, error.status);
}

/** A result of the wrong shape is passed on as it is, for the kit to describe. */
function replyWith({ outputs }: Routine, result: unknown, packs: boolean): Reply {
  if (outputs.length === 0) return { result: null };
  if (packs && outputs[0].type === "pixels" && result instanceof Uint32Array) {
    return { result: { [outputs[0].name]: packed(result) } };
  }
  if (outputs.length === 1) return { result: { [outputs[0].name]: toWire(result) ?? null } };
  if (typeof result !== "object" || result === null) return { result: result ?? null };
  return {
    result: Object.fromEntries(outputs.map(({ name }) => [name, toWire((result as Record<string, unknown>)[name])])),
  };
}

function then<T>(value: unknown, next: (value: never) => T): T | Promise<T> {
  return isPromise(value) ? Promise.resolve(value).then(next as (value: unknown) => T) : next(value as never);
}

export class Server {
  #machine?: Machine;
  #offered: Routine[] = [];
  #waiting: Request[] = [];
  /** A call without outputs that has not finished. The kit sends more without waiting for it, and they must keep their order. */
  #inTheWay?: Promise<unknown>;
  #callbacks = new Map<unknown, () => void>();
  #lastCallback = 0;
  #packs = false;
  #unanswered = 0;

  constructor(private readonly implementation: Implementation, private readonly options: ServerOptions) {}

  receive(line: string): void {
    let received: Message | Message[];
    try {
      received = JSON.parse(line);
    } catch {
      return this.#reply(null, failure(errorCodes.parse, `not JSON: ${show(line)}`), this.#sendLine);
    }
    if (Array.isArray(received) && received.length > 0) this.#acceptBatch(received);
    else this.#accept(received as Message, this.#sendLine);
    this.#drain();
  }

  #sendLine = (answer: string): void => this.options.send(`${answer}\n`);

  #accept(message: Message, send: Request["send"]): void {
    if (typeof message?.method === "string") this.#waiting.push({ message, send });
    else if (this.#callbacks.has(message?.id)) this.#callbacks.get(message.id)!();
    else this.#reply(null, failure(errorCodes.invalidRequest, `not a request: ${show(message)}`), send);
  }

  /** The answers go out together, when the last has come. Notifications get none. */
  #acceptBatch(messages: Message[]): void {
    const isAnswered = (message: Message): boolean =>
      typeof message?.method === "string" ? message.id !== undefined : !this.#callbacks.has(message?.id);
    const due = messages.filter(isAnswered).length;
    const answers: string[] = [];
    const send = (answer: string): void => {
      if (answers.push(answer) === due) this.#sendLine(`[${answers.join(",")}]`);
    };
    for (const message of messages) this.#accept(message, send);
  }

  get isBusy(): boolean {
    return this.#unanswered !== 0;
  }

  close(): void | Promise<void> {
    const machine = this.#machine;
    this.#machine = undefined;
    return machine?.close?.();
  }

  #reply(id: Message["id"], reply: Reply, send: Request["send"]): void {
    if (id === undefined) return;
    try {
      send(
        reply.result === null && typeof id === "number"
          ? `{"jsonrpc":"2.0","id":${id},"result":null}`
          : JSON.stringify({ jsonrpc: "2.0", id, ...reply }),
      );
    } catch (error) {
      if (!(error instanceof TypeError) || reply.error) throw error;
      this.#reply(id, failure(errorCodes.crash, `a result that cannot be put as JSON: ${show(reply.result)}`), send);
    }
  }

  #drain(): void {
    while (!this.#inTheWay && this.#waiting.length > 0) {
      const { message, send } = this.#waiting.shift()!;
      if (this.options.onOtherRequest(message)) continue;
      const { id, method, params } = message;
      let reply: Reply | Promise<Reply>;
      try {
        reply = this.#answer(method!, params ?? {});
      } catch (error) {
        reply = replyToThrown(error);
      }
      if (!isPromise(reply)) {
        this.#reply(id, reply, send);
        continue;
      }
      this.#unanswered++;
      const done: Promise<void> = reply.then((value) => value, replyToThrown).then((value) => {
        this.#unanswered--;
        this.#reply(id, value, send);
        if (this.#inTheWay === done) this.#inTheWay = undefined;
        this.#drain();
      });
      if (!findRoutine(method!)?.result && this.#callbacks.size === 0) this.#inTheWay = done;
    }
  }

  #answer(method: string, params: Record<string, unknown>): Reply | Promise<Reply> {
    if (method === "hello") return this.#hello(params.version);
    if (method === CLOSE_METHOD) return then(this.close(), () => ({ result: null }));
    if (method === "boot") {
      this.#packs = params.packedPixels === true;
      this.options.onBoot?.(params);
      return this.#boot(params.display as Display);
    }
    const routine = findRoutine(method);
    if (routine && !this.#machine) return failure(errorCodes.invalidRequest, `boot must come before ${method}`);
    const implemented = routine && functionFor(this.#machine, routine);
    if (!routine || !implemented) return failure(errorCodes.noSuchMethod, `there is no call ${show(method)}`);
    const args: unknown[] = [];
    for (const { name, type, misfitOf } of routine.inputs) {
      let value = params[name];
      if (isProcedure(type) && typeof value === "number") value = this.#procedure(value);
      if (type === "bytes" && Array.isArray(value)) value = Uint8Array.from(value);
      if (type === "pixels") value = unpacked(value);
      const misfit = misfitOf(value);
      if (misfit) return failure(errorCodes.invalidParams, `${method}: ${explainMisfit(name, misfit)}`);
      args.push(value);
    }
    return then(
      implemented.apply(this.#machine![routine.group], args),
      (result) => replyWith(routine, result, this.#packs),
    );
  }

  #hello(version: unknown): Reply | Promise<Reply> {
    if (typeof version !== "number" || version < PROTOCOL_VERSION) {
      return failure(errorCodes.invalidParams, `version must be ${PROTOCOL_VERSION} or later, but is ${show(version)}`);
    }
    const { name, displays, modes } = this.implementation;
    return then(this.#boot(displays[0]), () => {
      this.#offered = allCalls.filter((routine) => functionFor(this.#machine, routine));
      const calls = this.#offered.map(({ symbol }) => symbol);
      const hello: Hello = {
        version: PROTOCOL_VERSION,
        name,
        displays,
        modes,
        calls,
        overlaps: !this.options.pump,
        callbacks: true,
        packedPixels: true,
      };
      return { result: hello };
    });
  }

  #boot(display: Display): Reply | Promise<Reply> {
    const { displays } = this.implementation;
    if (!displays.includes(display)) {
      return failure(
        errorCodes.invalidParams,
        `display must be one of ${displays.join(", ")}, but is ${show(display)}`,
      );
    }
    this.#callbacks.clear();
    // A wait that the last case left pending never ends.
    this.#unanswered = 0;
    return then(then(this.close(), () => this.implementation.boot(display)), (machine: Machine) => {
      this.#machine = machine;
      const offered = allCalls.filter((routine) => functionFor(machine, routine));
      const isAsDeclared = offered.length === this.#offered.length &&
        offered.every((routine, index) => routine === this.#offered[index]);
      return { result: isAsDeclared ? null : { calls: offered.map(({ symbol }) => symbol) } };
    }) as Reply | Promise<Reply>;
  }

  #procedure(procedure: number): (...args: unknown[]) => void | Promise<void> {
    return (...args) => {
      const id = `refresh-${++this.#lastCallback}`;
      const done = new Promise<void>((resolve) =>
        this.#callbacks.set(id, () => {
          this.#callbacks.delete(id);
          resolve();
        })
      );
      // The procedure's own calls must get past the call that it interrupts.
      this.#inTheWay = undefined;
      this.options.send(
        JSON.stringify({ jsonrpc: "2.0", id, method: "refresh", params: { procedure, arguments: args } }) + "\n",
      );
      if (!this.options.pump) return done;
      while (this.#callbacks.has(id)) this.options.pump();
    };
  }
}
