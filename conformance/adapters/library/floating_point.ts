// A library may change how the processor rounds, make it trap, or have it flush small numbers to zero. JavaScript's
// arithmetic would change with it, so each side keeps a floating-point environment of its own.
import { openLibc } from "../libc.ts";

const { fegetenv, fesetenv } = openLibc({
  fegetenv: { parameters: ["buffer"], result: "i32" },
  fesetenv: { parameters: ["buffer"], result: "i32" },
}, "libm.so.6");

/** More than fenv_t has on any processor. */
const SIZE = 256;
const ofKit = new Uint8Array(SIZE);
const ofLibrary = new Uint8Array(SIZE);
fegetenv(ofKit);
fegetenv(ofLibrary);

/** Between the two switches V8 runs no function of ours, since it may collect garbage at the start of one, and trap. */
export function inLibrarysEnvironment<Result>(foreign: (...args: unknown[]) => Result, args: unknown[]): Result {
  fesetenv(ofLibrary);
  try {
    return Reflect.apply(foreign, undefined, args);
  } finally {
    fegetenv(ofLibrary);
    fesetenv(ofKit);
  }
}

/** For a refresh procedure, which the library calls. */
export function inKitsEnvironment(action: () => void): void {
  fegetenv(ofLibrary);
  fesetenv(ofKit);
  action();
  fesetenv(ofLibrary);
}
