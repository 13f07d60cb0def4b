// An implementation in another process, which is started again whenever it dies.
import type { Implementation, Machine } from "../../contract/implementation.ts";
import { allCalls, findRoutine, type Routine } from "../../contract/routines.ts";
import type { Display, Mode } from "../../contract/types.ts";
import { show, type TypeName } from "../../contract/values.ts";
import { CannotCheck, KitFailure, messageOf, Miss, Unsupported } from "../../runner/endings.ts";
import { nonsense } from "../../runner/recorder.ts";
import type { Failure, Observed } from "../../runner/report.ts";
import type { RunnableRule } from "../../runner/rule.ts";
import { type RunOptions, runRule } from "../../runner/run_rule.ts";
import { validateImplementation } from "../../runner/shape_checks.ts";
import { linkedMachine, ProcessFailure, type Transport } from "../../runner/transport.ts";
import { Child, type Launch, type ProcessDeath } from "./child.ts";
import {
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
import { asProtocolLines } from "./listing.ts";

const SLOW_START_ADVICE = "If it only needs longer to start, allow more seconds with --timeout.";
const HANDSHAKE_ADVICE =
  'The process must answer the request "hello" with one line of JSON on standard output, and flush it. See docs/process.md.';

function routinesNamed(calls: unknown): Routine[] {
  if (!Array.isArray(calls)) {
    throw new CannotCheck(`"calls" must be a list of names such as "gpr_$init", but is ${show(calls)}`);
  }
  return calls.flatMap((name) => {
    const routine = findRoutine(name);
    const meant = allCalls.find(({ key }) => key === name);
    if (!routine && meant) throw new CannotCheck(`the call ${show(name)} must be declared as "${meant.symbol}"`);
    const near = !routine && typeof name === "string" &&
      allCalls.find(({ symbol }) => [...symbol].sort().join() === [...name].sort().join());
    if (near) throw new CannotCheck(`there is no call ${show(name)}; did you mean "${near.symbol}"?`);
    // A process may offer calls that this release does not know.
    return routine ? [routine] : [];
  });
}

export function failureFrom(error: NonNullable<Message["error"]>): Error {
  const message = String(error.message ?? show(error)).slice(0, 2000);
  return error.data === KIT_FAILED
    ? new KitFailure(message)
    : new ProcessFailure(`the implementation failed with ${message}`);
}

function resultOf(routine: Routine, { result, error }: Message): unknown {
  const { outputs } = routine;
  if (!error && outputs.length !== 1) return result;
  if (!error) {
    const output = (result as Record<string, unknown> | null)?.[outputs[0].name];
    if (output !== undefined) return outputs[0].type === "pixels" ? unpacked(output) : output;
    throw nonsense(routine, `its result must be { "${outputs[0].name}": ... }, but is ${show(result)}`);
  }
  const { code, message } = error;
  if (!Number.isInteger(code) || code === 0) {
    throw new ProcessFailure(`the process gave the error ${show(error)}, but a status needs a non-zero integer "code"`);
  }
  if (isStatusCode(code)) throw { status: typeof message === "string" ? message : "", code };
  if (code === errorCodes.noSuchMethod) throw new Unsupported(`the process says: ${String(message).slice(0, 200)}`);
  throw failureFrom(error);
}

export class ProcessImplementation implements Implementation {
  name = "";
  displays: Display[] = [];
  modes: Mode[] = [];

  #child?: Child;
  #hello!: Hello;
  #calls!: Machine;
  #procedures: ((...args: unknown[]) => unknown)[] = [];
  #isUsed = false;
  #isClosed = false;

  constructor(
    private readonly launch: Launch,
    private readonly timeout: number,
    private readonly advice = HANDSHAKE_ADVICE,
  ) {}

  async start(): Promise<this> {
    await this.#shakeHands();
    const { name, displays, modes } = this.#hello;
    return Object.assign(this, { name, displays, modes });
  }

  async #shakeHands(): Promise<void> {
    await this.#child?.kill();
    if (this.#isClosed) throw new CannotCheck("the run was stopped");
    const child = this.#child = new Child(this.launch, {
      onRequest: (method, params) => this.#onRequest(method, params),
      onDeath: (death) => this.onDeath(death),
    });
    this.#isUsed = false;
    const timer = setTimeout(() => {
      const partial = child.unfinishedLine === ""
        ? ""
        : `; it printed ${show(child.unfinishedLine)} with no line break`;
      const advice = partial === "" ? `\n${SLOW_START_ADVICE}` : "";
      child.kill(new Error(`no answer came within ${this.timeout / 1000} s${partial}${child.lastWords}${advice}`));
    }, this.timeout);
    try {
      const { result, error } = await this.request("hello", { version: PROTOCOL_VERSION });
      if (error) throw new CannotCheck(String(error.message));
      const hello = this.#hello = result as Hello;
      if (hello?.version !== PROTOCOL_VERSION) {
        throw new CannotCheck(
          `its protocol version is ${show(hello?.version)}, and this release speaks version ${PROTOCOL_VERSION}`,
        );
      }
      validateImplementation({ ...hello, boot: this.boot });
      this.#calls = this.#bind(routinesNamed(hello.calls));
    } catch (error) {
      await child.kill();
      const advice = error instanceof CannotCheck || this.advice === "" ? "" : `\n${this.advice}`;
      throw new CannotCheck(`cannot start ${this.launch.description}: ${messageOf(error)}${advice}`);
    } finally {
      clearTimeout(timer);
    }
  }

  /** The protocol has none, but the kit's own children send some. */
  protected onNotification(_method: string, _params: Record<string, unknown>): void {}

  protected onDeath(death: ProcessDeath): Error {
    return death;
  }

  /** `implementation` is this one, less any displays and modes that the user left out. */
  runRule(implementation: Implementation, rule: RunnableRule, options: RunOptions): Promise<Observed> {
    return runRule(implementation, rule, options);
  }

  /** Sends at once, with any calls that are queued. */
  protected request(method: string, params: object): Promise<Message> {
    const reply = this.#child!.request(method, params);
    this.#child!.flush();
    return reply;
  }

  protected bootParameters(display: Display): object {
    return this.#hello.packedPixels === true ? { display, packedPixels: true } : { display };
  }

  protected get hasEnded(): boolean {
    return this.#child!.ended !== undefined;
  }

  /** Gives up on the present process. The next case gets a new one. */
  abandon(): void {
    this.#child!.kill();
  }

  /** Ends the present process in good order, and gives what it printed during its last case. */
  async renew(): Promise<string> {
    const child = this.#child!;
    if (child.ended) return "";
    await child.stop();
    return String(child.output);
  }

  /** A case in the language of the implementation's author, unless that is TypeScript. */
  listing(failure: Failure): string | undefined {
    return asProtocolLines(failure);
  }

  #onRequest(method: string, params: Record<string, unknown>): unknown {
    if (method !== "refresh") return this.onNotification(method, params);
    const procedure = this.#procedures[params.procedure as number - 1];
    if (!procedure || !Array.isArray(params.arguments)) {
      throw new Miss("fail", `the process asked for the refresh ${show(params)}, which it was not given`);
    }
    return procedure(...params.arguments);
  }

  #toWire(type: TypeName, value: unknown): unknown {
    if (isProcedure(type) && value) return this.#procedures.push(value as () => unknown);
    return type === "pixels" && value instanceof Uint32Array && this.#hello.packedPixels === true
      ? packed(value)
      : toWire(value);
  }

  #call(routine: Routine, args: unknown[]): Promise<unknown> {
    const params: Record<string, unknown> = {};
    routine.inputs.forEach(({ name, type }, index) => params[name] = this.#toWire(type, args[index]));
    return this.#child!.request(routine.symbol, params).then((reply) => resultOf(routine, reply));
  }

  #bind(routines: Routine[]): Machine {
    const link: Transport = {
      flush: () => this.#child!.flush(),
      overlaps: this.#hello.overlaps === true,
      callsBack: this.#hello.callbacks === true,
      abandon: () => this.abandon(),
    };
    return linkedMachine(routines, link, (routine, args) => this.#call(routine, args));
  }

  protected async reset(display: Display): Promise<Machine> {
    const child = this.#child!;
    child.startCase();
    this.#procedures = [];
    // Half of the limit, so that a reset that hangs leaves time for a new process.
    const timer = this.#isUsed ? setTimeout(() => child.kill(), this.timeout / 2) : undefined;
    this.#isUsed = true;
    const reply = this.request("boot", this.bootParameters(display));
    const { result, error } = await reply.finally(() => clearTimeout(timer));
    if (error) throw failureFrom(error);
    const calls = (result as { calls?: unknown } | null)?.calls;
    return calls === undefined ? this.#calls : this.#bind(routinesNamed(calls));
  }

  /** What an earlier case left behind must not count against this one, so a failed reset gets a new process. */
  boot = async (display: Display): Promise<Machine> => {
    const { ended } = this.#child!;
    if (ended instanceof CannotCheck) throw ended;
    if (!ended) {
      const wasUsed = this.#isUsed;
      try {
        return await this.reset(display);
      } catch (error) {
        if (!wasUsed || error instanceof CannotCheck) throw error;
      }
    }
    await this.#shakeHands();
    return await this.reset(display);
  };

  async close(): Promise<void> {
    this.#isClosed = true;
    await this.#child?.stop();
  }
}
