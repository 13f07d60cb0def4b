#!/usr/bin/env node
// The installed `gpr`: Node starts the Deno that came with the package, on the bundled command.
import { spawn } from "node:child_process";
import { createRequire } from "node:module";
import { constants } from "node:os";
import process from "node:process";
import { fileURLToPath } from "node:url";

// Deno's own launcher would stand between us and the command, and keep signals from it.
const deno = createRequire(import.meta.url)("deno/install_api.cjs").runInstall();
const command = fileURLToPath(new URL("../dist/main.js", import.meta.url));
const child = spawn(deno, ["run", "-A", "--no-config", command, ...process.argv.slice(2)], { stdio: "inherit" });
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => child.kill(signal));
child.on("exit", (code, signal) => process.exit(code ?? 128 + constants.signals[signal]));
