// The part of @std/testing/bdd that the project uses, for machines that cannot reach JSR.
// Like std, it is built on Deno.test, so whatever Deno refuses of the one it refuses of the other.
type Body = () => unknown;

/** The steps of the `describe` whose body is running, if one is. */
let siblings: Deno.TestStepDefinition[] | undefined;
let running = 0;

function register(name: string, body: Body, run: (context: Deno.TestContext) => unknown, ignore = false): void {
  if (running > 0) throw new Error(`"${name}" cannot be registered while a test is running`);
  if (typeof name !== "string" || typeof body !== "function") throw new TypeError("give a name and a function");
  const fn = async (context: Deno.TestContext): Promise<void> => {
    running++;
    try {
      await run(context);
    } finally {
      running--;
    }
  };
  if (siblings) siblings.push({ name, fn, ignore });
  else Deno.test({ name, fn, ignore });
}

export function describe(name: string, body: Body): void {
  const steps: Deno.TestStepDefinition[] = [];
  register(name, body, async (context) => {
    for (const step of steps) await context.step(step);
  });
  const outer = siblings;
  siblings = steps;
  try {
    if (body() instanceof Promise) throw new Error(`describe("${name}") may not return a promise`);
  } finally {
    siblings = outer;
  }
}

export function it(name: string, body: Body): void {
  register(name, body, () => body());
}

it.skip = (name: string, body: Body): void => register(name, body, () => body(), true);
