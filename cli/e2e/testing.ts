// What the tests that start processes share. They are named *_e2e.ts, so that a bare `deno test` leaves them out.
import { assertEquals, assertStringIncludes } from "@std/assert";
import { it } from "@std/testing/bdd";
import { dirname, join } from "node:path";
import type { Report } from "../../conformance/runner/report.ts";
import { cacheFolder, exists } from "../io.ts";

export const ROOT: string = join(import.meta.dirname!, "../..");
export const GPR: string[] = [
  Deno.execPath(),
  "run",
  "-A",
  "--config",
  join(ROOT, "deno.json"),
  join(ROOT, "cli/main.ts"),
];

/** The tests share what they build, and keep it and their last runs out of the user's own cache. */
const TEST_CACHE = join(cacheFolder(), "tests");
/** Deno's own cache would move with it, and the first test would print its downloads. */
const DENO_DIR = Deno.env.get("DENO_DIR") ?? join(dirname(cacheFolder()), "deno");

/** In seconds, for a test in which something hangs. All else must answer within it, even on a busy machine. */
export const HANG_LIMIT = "12";

export interface Ended {
  code: number;
  stdout: string;
  stderr: string;
}

/** A temporary folder outside the checkout, for `using`. Commands run in it. */
export class Folder {
  readonly path: string = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "gpr-test-" }));
  readonly env: Record<string, string> = { NO_COLOR: "1", COLUMNS: "", XDG_CACHE_HOME: TEST_CACHE, DENO_DIR };

  constructor(files: Record<string, string | Uint8Array> = {}) {
    for (const [name, contents] of Object.entries(files)) this.write(name, contents);
  }

  write(name: string, contents: string | Uint8Array): void {
    Deno.mkdirSync(dirname(join(this.path, name)), { recursive: true });
    Deno.writeFileSync(
      join(this.path, name),
      typeof contents === "string" ? new TextEncoder().encode(contents) : contents,
    );
  }

  bytes(name: string): Uint8Array {
    return Deno.readFileSync(join(this.path, name));
  }

  text(name: string): string {
    return Deno.readTextFileSync(join(this.path, name));
  }

  spawn([command, ...args]: string[]): Deno.ChildProcess {
    return new Deno.Command(command, {
      args,
      cwd: this.path,
      env: this.env,
      stdin: "piped",
      stdout: "piped",
      stderr: "piped",
    }).spawn();
  }

  async run(words: string[], input = ""): Promise<Ended> {
    const child = this.spawn(words);
    // A child need not read its input.
    const written = new Blob([input]).stream().pipeTo(child.stdin).catch(() => {});
    const { code, stdout, stderr } = await child.output();
    await written;
    return { code, stdout: new TextDecoder().decode(stdout), stderr: new TextDecoder().decode(stderr) };
  }

  gpr(...args: string[]): Promise<Ended> {
    return this.run([...GPR, ...args]);
  }

  [Symbol.dispose](): void {
    Deno.removeSync(this.path, { recursive: true });
  }
}

/** `it`, but the test is ignored, and its name says why, on a machine that lacks one of these commands or files. */
export function needing(...tools: string[]): (name: string, test: () => Promise<void>) => void {
  const folders = ["", ...Deno.env.get("PATH")!.split(":")];
  const missing = tools.filter((tool) => !folders.some((folder) => exists(join(folder, tool))));
  return (name, test) => {
    if (missing.length === 0) it(name, test);
    else it.skip(`${name} (needs ${missing.join(", ")})`, test);
  };
}

export function checkoutFile(path: string): string {
  return Deno.readTextFileSync(join(ROOT, path));
}

export function assertEnded({ code, stdout, stderr }: Ended, status: number, ...texts: string[]): void {
  assertEquals(code, status, `the exit status is ${code}, not ${status}:\n${stdout}${stderr}`);
  for (const text of texts) assertStringIncludes(stdout + stderr, text);
  assertEquals(stderr.match(/^\s+at .*\/(cli|conformance|reference)\/.*/m)?.[0], undefined);
}

/** The example implementation as `mine.ts`, with some of its routines replaced. */
export function tinyWith(routines = "", name = "tiny"): Record<string, string> {
  return {
    "tiny_gpr.ts": checkoutFile("examples/tiny_gpr.ts"),
    "mine.ts": `import tiny from "./tiny_gpr.ts";
      export default { ...tiny, name: ${JSON.stringify(name)}, boot() {
        const { gpr, host } = tiny.boot();
        return { host, gpr: { ...gpr, ${routines} } };
      } };`,
  };
}

export const TOO_WIDE = "rectangle: (w) => gpr.rectangle({ ...w, width: w.width + 1 })";

/** Headless, with a profile in the folder, and unable to reach any other machine. */
export function chromiumIn({ path }: Folder): string[] {
  const offline = [
    "--disable-background-networking",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    "--no-proxy-server",
  ];
  return ["chromium", "--headless", "--no-sandbox", `--user-data-dir=${path}/profile`, ...offline];
}

/** Starts an X server of depth 8 that only this machine can reach. */
export async function startXvfb(): Promise<{ display: string } & AsyncDisposable> {
  const args = ["-displayfd", "1", "-screen", "0", "1024x1024x8", "-nolisten", "tcp", "-noreset"];
  const server = new Deno.Command("Xvfb", { args, stdout: "piped", stderr: "null" }).spawn();
  const number = await firstMatch(server.stdout, /^(\d+)\n/);
  return {
    display: `:${number}`,
    async [Symbol.asyncDispose](): Promise<void> {
      server.kill();
      await server.status;
    },
  };
}

export async function reportOf(folder: Folder, ...args: string[]): Promise<Report> {
  return JSON.parse((await folder.gpr("check", "--reporter", "json", ...args)).stdout);
}

/** Reads until a pattern's first group is known, and then drops the rest. */
export async function firstMatch(stream: ReadableStream<Uint8Array>, pattern: RegExp): Promise<string> {
  let text = "";
  for await (const chunk of stream.values({ preventCancel: true })) {
    text += new TextDecoder().decode(chunk);
    if (pattern.test(text)) break;
  }
  stream.pipeTo(new WritableStream());
  const found = text.match(pattern)?.[1];
  if (found === undefined) throw new Error(`${pattern} is not in: ${text}`);
  return found;
}

/** Waits for something that another process does. */
export async function eventually(isTrue: () => unknown): Promise<void> {
  for (let tries = 0; !await isTrue(); tries++) {
    if (tries > 1200) throw new Error(`never true: ${isTrue}`);
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
}

export function isRunning(pid: number | string): boolean {
  try {
    return !/\) Z /.test(Deno.readTextFileSync(`/proc/${pid}/stat`));
  } catch {
    return false;
  }
}
