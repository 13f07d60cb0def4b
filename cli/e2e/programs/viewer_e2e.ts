import { assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import { keys } from "../../../mod.ts";
import { checkoutFile, chromiumIn, eventually, firstMatch, GPR, needing } from "../testing.ts";
import { built, colorsOf } from "./building.ts";
import { apolloKey } from "../../programs/run/viewer.ts";

/** Chromium on a page, with a function that sends it one command of the DevTools protocol. */
async function browserAt(folder, url) {
  const chromium = folder.spawn([...chromiumIn(folder), "--remote-debugging-port=0", "--window-size=1300,1300", url]);
  const address = await firstMatch(chromium.stderr, /listening on ws:\/\/([\d.:]+)\//);
  let page;
  await eventually(async () =>
    page = (await (await fetch(`http://${address}/json`)).json()).find((target) => target.url === url)
  );
  const socket = new WebSocket(page.webSocketDebuggerUrl);
  await new Promise((resolve) => socket.onopen = resolve);
  const send = (method, params) =>
    new Promise((resolve) => {
      socket.onmessage = socket.onclose = ({ data = "{}" }) => resolve(JSON.parse(data).result);
      socket.send(JSON.stringify({ id: 1, method, params }));
    });
  return {
    send,
    evaluate: async (expression) => (await send("Runtime.evaluate", { expression, returnByValue: true }))?.result.value,
    async [Symbol.asyncDispose]() {
      await send("Browser.close");
      await Promise.all([chromium.stdin.close(), chromium.stdout.cancel(), chromium.status]);
    },
  };
}

async function statusOf(url, headers) {
  const { port, pathname, search, host } = new URL(url);
  using socket = await Deno.connect({ hostname: "127.0.0.1", port: Number(port) });
  const lines = Object.entries({ host, connection: "close", ...headers }).map(([name, value]) =>
    `${name}: ${value}\r\n`
  );
  await socket.write(new TextEncoder().encode(`GET ${pathname}${search} HTTP/1.1\r\n${lines.join("")}\r\n`));
  const reply = new Uint8Array(12);
  await socket.read(reply);
  return Number(new TextDecoder().decode(reply.subarray(9)));
}

needing("gcc", "chromium")("--view lets Chromium draw with the mouse, and nobody else in", async () => {
  using folder = await built(checkoutFile("examples/programs/sketch.c"));
  const run = folder.spawn([...GPR, "run", "./prog", "--view", "--png", "out.png", "--timeout", "120"]);
  const url = await firstMatch(run.stderr, /(http:\S+)\n/);
  const upgrade = {
    connection: "upgrade",
    upgrade: "websocket",
    "sec-websocket-version": "13",
    "sec-websocket-key": btoa("sixteen bytes..."),
  };
  const requests = [[url], [url.replace(/\?.*/, "")], [`${url}0`], [url, { host: "other.test" }], [url, {
    ...upgrade,
    origin: "http://other.test",
  }]];
  assertEquals(await Promise.all(requests.map((request) => statusOf(...request))), [200, 403, 403, 403, 403]);

  await using browser = await browserAt(folder, url);
  const shown = (x, y) =>
    browser.evaluate(`document.querySelector("canvas").getContext("2d").getImageData(${x}, ${y}, 1, 1).data.join()`);
  await eventually(async () => await shown(200, 100) === "255,255,255,255");
  const { left, top, width } = await browser.evaluate(
    `document.querySelector("canvas").getBoundingClientRect().toJSON()`,
  );
  const mouse = (type, x, y) =>
    browser.send("Input.dispatchMouseEvent", {
      type,
      x: left + (x + 0.5) * width / 1024,
      y: top + (y + 0.5) * width / 1024,
      button: "left",
      clickCount: 1,
    });
  await mouse("mousePressed", 100, 100);
  await mouse("mouseMoved", 100, 300);
  await eventually(async () => await shown(100, 200) === "0,255,255,255");
  await mouse("mouseMoved", 300, 100);
  await mouse("mouseReleased", 300, 100);
  await eventually(async () => await shown(200, 100) === "0,0,255,255");
  await browser.send("Input.dispatchKeyEvent", { type: "keyDown", key: "q" });

  assertEquals((await run.status).code, 0);
  await Promise.all([run.stdin.close(), run.stdout.cancel()]);
  const at = colorsOf(folder.bytes("out.png"));
  assertEquals([at(200, 100), at(100, 200)], [0x0000ff, 0xffffff]);
  await eventually(async () =>
    await browser.evaluate(`document.querySelector("p").textContent`) === "The program has ended."
  );
  assertEquals(await shown(200, 100), "0,0,255,255");
});

it("a browser's keys become Apollo's", () => {
  const pressed = [
    { key: "a" },
    { key: "c", control: true },
    { key: "Enter" },
    { key: "Tab", shift: true },
    { key: "F2", shift: true },
    { key: "ArrowUp", isUp: true },
    { key: "a", isUp: true },
    { key: "Shift" },
  ];
  assertEquals(pressed.map(apolloKey), ["a", "\x03", keys.CR, keys.STAB, keys.F2S, keys.L8U, undefined, undefined]);
});
