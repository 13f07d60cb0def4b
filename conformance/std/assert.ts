// The few assertions of @std/assert that the project uses, on top of node:assert, for machines that cannot reach JSR.
import nodeAssert from "node:assert/strict";
import { inspect } from "node:util";

// deno-lint-ignore no-explicit-any
type ErrorClass<E extends Error> = abstract new (...args: any[]) => E;

export function assert(condition: unknown, message = "Expected a true value"): asserts condition {
  nodeAssert.ok(condition, message);
}

/** std also compares getters and hidden fields, which Node passes over. In plain data there are none. */
function requirePlain(value: unknown): void {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return;
  const isCollection = Array.isArray(value) || value instanceof Map || value instanceof Set;
  const isRecord = [Object.prototype, null].includes(Object.getPrototypeOf(value)) &&
    Reflect.ownKeys(value).length === Object.keys(value).length;
  if (!isCollection && !isRecord) throw new TypeError(`assertEquals takes only plain data, but got ${inspect(value)}`);
  for (const item of isCollection ? value : Object.values(value)) requirePlain(item);
}

export function assertEquals<T>(actual: T, expected: T, message?: string): void {
  requirePlain([actual, expected]);
  if (message === undefined) nodeAssert.deepEqual(actual, expected);
  else nodeAssert.deepEqual(actual, expected, message);
}

export function assertStringIncludes(actual: string, expected: string): void {
  assert(actual.includes(expected), `Expected ${JSON.stringify(expected)} in:\n${actual}`);
}

export function assertMatch(actual: string, expected: RegExp): void {
  nodeAssert.match(actual, expected);
}

function checkError<E extends Error>(error: unknown, type: ErrorClass<E>, includes = ""): E {
  assert(error instanceof type, `Expected a ${type.name}, but got ${error}`);
  assertStringIncludes(error.message, includes);
  return error;
}

export function assertThrows<E extends Error>(action: () => unknown, type: ErrorClass<E>, includes?: string): E {
  try {
    action();
  } catch (error) {
    return checkError(error, type, includes);
  }
  nodeAssert.fail("Expected the function to throw");
}

export function assertRejects<E extends Error>(
  action: () => PromiseLike<unknown>,
  type: ErrorClass<E>,
  includes?: string,
): Promise<E> {
  return Promise.resolve(action()).then(
    () => nodeAssert.fail("Expected the function to reject"),
    (error) => checkError(error, type, includes),
  );
}
