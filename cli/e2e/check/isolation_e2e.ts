import { assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { exists } from "../../io.ts";
import { assertEnded, eventually, Folder, GPR, HANG_LIMIT, isRunning, tinyWith } from "../testing.ts";

const RULES = ["--rules", "drawing/line/path,fills/rectangle/exact"];
const SERVE = `${GPR.join(" ")} serve`;

describe("a module costs one rule, and the call is named, when it", () => {
  const mishaps = {
    exits: ["console.error('bye'); Deno.exit(9)", "crash", /during line, the process exited with status 9.*\n.*bye/],
    "is killed": ["Deno.kill(Deno.pid, 'SIGKILL')", "crash", /during line, the process was killed by SIGKILL/],
    "floods its output": ["for (;;) console.log('x'.repeat(9999))", "timeout", /line did not answer/],
  };
  for (const [mishap, [body, outcome, message]] of Object.entries(mishaps)) {
    it(mishap, async () => {
      using folder = new Folder(tinyWith(`line() { ${body} }`));
      const { results } = JSON.parse(
        (await folder.gpr("check", "mine.ts", ...RULES, "--timeout", HANG_LIMIT, "--reporter", "json")).stdout,
      );
      assertEquals(results.map(({ outcome }) => outcome), [outcome, "pass"]);
      assertMatch(results[0].failure.message, message);
    });
  }
});

describe("the run ends at once with exit 2 when a process", () => {
  const processes = {
    "does not exist": ["no-such-program", "not found", "exited with status 127"],
    "never shakes hands": [
      "echo waiting >&2; sleep 60",
      `no answer came within ${HANG_LIMIT} s`,
      "waiting",
      "--timeout",
      "flush it",
    ],
    "prints noise": ["echo Welcome; sleep 60", 'printed "Welcome"', "Print all else to standard error"],
    "speaks another version": [`echo '{"id":1,"result":{"version":9}}'; sleep 60`, "protocol version is 9"],
    "floods blank lines": ["yes ''", `no answer came within ${HANG_LIMIT} s`],
    "sends a message nested millions deep": [
      "head -c 9000000 /dev/zero | tr '\\0' '['; echo; sleep 60",
      "limit of 64 levels",
    ],
    "sends an endless message": ["tr -d '\\n' < /dev/zero", "longer than the limit of 16777216"],
  };
  for (const [what, [command, ...messages]] of Object.entries(processes)) {
    it(what, async () => {
      using folder = new Folder();
      assertEnded(
        await folder.gpr("check", "--exec", command, "--timeout", messages[0].includes("within") ? HANG_LIMIT : "60"),
        2,
        ...messages,
      );
    });
  }
});

describe("no child outlives the command", () => {
  const stuck = 'rectangle() { Deno.writeTextFileSync("pid", `${Deno.pid}`); for (;;); }';
  for (const signal of ["SIGINT", "SIGKILL"]) {
    it(`after ${signal}`, async () => {
      using folder = new Folder(tinyWith(stuck));
      const command = folder.spawn([
        ...GPR,
        "check",
        "mine.ts",
        "--rules",
        "attributes/raster-op/above-15/refused,fills/rectangle/exact",
        "--timeout",
        "99",
      ]);
      await eventually(() => exists(`${folder.path}/pid`) && folder.text("pid"));
      command.kill(signal);
      await command.stdin.close();
      const { code, stdout } = await command.output();
      await eventually(() => !isRunning(folder.text("pid")));
      assertEquals(code, signal === "SIGINT" ? 130 : 137);
      if (signal === "SIGINT") assertMatch(new TextDecoder().decode(stdout), /1 passed, 0 failed, 1 not run/);
    });
  }

  it("nor does a child's child", async () => {
    using folder = new Folder();
    assertEnded(await folder.gpr("check", ...RULES, "--exec", `sleep 99 & echo $! > pid; ${SERVE}`), 0);
    await eventually(() => !isRunning(folder.text("pid").trim()));
  });
});

describe("a child that leaves the process group", () => {
  it("can still be checked", async () => {
    using folder = new Folder();
    assertEnded(await folder.gpr("check", ...RULES, "--exec", `setsid ${SERVE}`), 0, "2 passed");
  });

  for (const leaving of ["setsid", "timeout 99"]) {
    it(`by ${leaving}, and keeps the pipes open, is killed`, async () => {
      using folder = new Folder();
      assertEnded(
        await folder.gpr("check", ...RULES, "--exec", `${leaving} sh -c 'echo $$ > pid; exec sleep 99' & ${SERVE}`),
        0,
      );
      await eventually(() => !isRunning(folder.text("pid").trim()));
    });
  }
});

it("a notification is ignored, whatever its name", async () => {
  using folder = new Folder();
  const notifying = `echo '{"method":"toString"}'; echo '{"method":"__proto__"}'; exec ${SERVE}`;
  assertEnded(await folder.gpr("check", ...RULES, "--exec", notifying), 0, "2 passed");
});

describe("gpr serve", () => {
  it("answers a batch with a list, less its notifications", async () => {
    using folder = new Folder();
    const boot = { jsonrpc: "2.0", method: "boot", params: { display: "bw_800x1024" } };
    const batches = [[boot, { id: 1, method: "gpr_$inq_config" }, 7], [boot], []];
    const { stdout } = await folder.run([...GPR, "serve"], batches.map((batch) => JSON.stringify(batch)).join("\n"));
    const [answers, empty, ...others] = stdout.trim().split("\n").map((line) => JSON.parse(line));
    assertEquals(answers.map(({ id, result, error }) => [id, result ?? error.code]), [[null, -32600], [1, {
      display: "bw_800x1024",
    }]]);
    assertEquals([empty.error.code, others], [-32600, []]);
  });

  it("passes every rule", async () => {
    using folder = new Folder();
    assertEnded(await folder.gpr("check", "--strict", "--runs", "3", "--exec", SERVE), 0, "reference conforms: ");
  });

  it("answers bad requests with JSON-RPC's errors, and goes on", async () => {
    using folder = new Folder();
    const requests = [
      "{",
      '{"id":1,"method":"gpr_$line"}',
      '{"id":2,"method":"boot","params":{"display":"bw_800x1024"}}',
      '{"id":3,"method":"x"}',
      '{"id":4,"method":"gpr_$line"}',
      '{"id":5,"method":"gpr_$inq_cp"}',
    ];
    const { stdout } = await folder.run([...GPR, "serve"], requests.join("\r\n"));
    assertEquals(stdout.trim().split("\n").map((line) => JSON.parse(line).error?.code), [
      -32700,
      -32600,
      undefined,
      -32601,
      -32602,
      0x06010001,
    ]);
  });
});
