// `--view`: the live screen in a browser on this machine, with its keyboard and mouse.
import { keys } from "../../../conformance/contract/keys.ts";
import { v } from "../../../conformance/packages/valibot.ts";
import page from "./viewer.html" with { type: "text" };
import type { Workstation } from "./workstation.ts";

const FRAME_INTERVAL = 40;
/** How long the pointer rests before it counts as stopped. */
const REST = 300;

const keyEvent = v.object({ key: v.string(), isUp: v.boolean(), shift: v.boolean(), control: v.boolean() });
const whole = v.pipe(v.number(), v.integer());
const messages = v.union([
  v.object({ shown: v.literal(true) }),
  v.object({ x: whole, y: whole }),
  v.object({ button: v.picklist([..."abcdABCD"]) }),
  keyEvent,
]);

// deno-fmt-ignore
const caps: Record<string, string> = {
  Enter: "CR", Tab: "TAB", Backspace: "BS", Delete: "L3", Home: "L4", End: "L6", PageUp: "LD", PageDown: "LF",
  ArrowUp: "L8", ArrowLeft: "LA", ArrowRight: "LC", ArrowDown: "LE", F9: "R5", F10: "R5S",
};

function endingFor(isUp: boolean, shift: boolean, control: boolean): string {
  if (isUp) return "U";
  if (shift) return "S";
  return control ? "C" : "";
}

function specialKey(name: string, ending: string): string | undefined {
  if (ending === "U") return keys[`${name}U`];
  return keys[name === "TAB" ? ending + name : name + ending] ?? keys[name];
}

/** The character that Apollo's keyboard would send, if any. Only its special keys report their release. */
export function apolloKey({ key, isUp, shift, control }: v.InferOutput<typeof keyEvent>): string | undefined {
  if (Object.hasOwn(caps, key)) return specialKey(caps[key], endingFor(isUp, shift, control));
  if (/^F[1-8]$/.test(key)) return specialKey(key, endingFor(isUp, shift, control));
  if (isUp) return undefined;
  if (key === "Escape") return "\x1b";
  if (!/^[ -~]$/.test(key)) return undefined;
  return control && /[a-z]/i.test(key) ? String.fromCharCode(key.charCodeAt(0) & 0x1f) : key;
}

/** The bytes red, green, blue and opacity. */
function forCanvas(colors: Uint32Array): ArrayBuffer {
  return colors.map((color) => 0xff000000 | (color & 0xff) << 16 | color & 0xff00 | color >> 16).buffer as ArrayBuffer;
}

export class Viewer {
  readonly url: string;
  #token = crypto.randomUUID();
  #server: Deno.HttpServer<Deno.NetAddr>;
  #sockets = new Set<WebSocket>();
  #hasEnded = false;

  constructor(private readonly station: () => Workstation) {
    this.#server = Deno.serve(
      { hostname: "127.0.0.1", port: 0, onListen(): void {} },
      (request) => this.#answer(request),
    );
    this.url = `http://127.0.0.1:${this.#server.addr.port}/?token=${this.#token}`;
  }

  #answer(request: Request): Response {
    const { origin } = new URL(this.url);
    const url = new URL(request.url);
    // Another site's page has another Origin, and a name that it has pointed here has another Host.
    const isOwn = url.origin === origin && (request.headers.get("origin") ?? origin) === origin;
    if (!isOwn || url.searchParams.get("token") !== this.#token) {
      return new Response("Open the address that gpr run printed.\n", { status: 403 });
    }
    if (request.headers.get("upgrade")?.toLowerCase() === "websocket") {
      const { socket, response } = Deno.upgradeWebSocket(request);
      socket.onopen = () => this.#show(socket);
      return response;
    }
    const policy = `default-src 'unsafe-inline'; connect-src ${origin.replace("http", "ws")}; frame-ancestors 'none'`;
    return new Response(page, {
      headers: {
        "content-type": "text/html; charset=utf-8",
        "content-security-policy": policy,
        "referrer-policy": "no-referrer",
      },
    });
  }

  #show(socket: WebSocket): void {
    let isReady = true;
    let shownActivity = -1;
    let resting: ReturnType<typeof setTimeout> | undefined;
    let lastPlace = "";
    const frames = setInterval(() => {
      this.station().machine.catchUp();
      if (
        this.#hasEnded || !isReady || shownActivity === this.station().activity || socket.readyState !== WebSocket.OPEN
      ) return;
      isReady = false;
      shownActivity = this.station().activity;
      socket.send(forCanvas(this.station().screen()));
    }, FRAME_INTERVAL);
    const { width, height } = this.station().screenArea;
    socket.send(JSON.stringify({ width, height }));
    this.#sockets.add(socket);
    socket.onclose = () => {
      clearInterval(frames);
      clearTimeout(resting);
      this.#sockets.delete(socket);
    };
    socket.onmessage = ({ data }) => {
      const { success, output: message } = v.safeParse(v.pipe(v.string(), v.parseJson(), messages), data);
      if (!success) return;
      if ("shown" in message) isReady = true;
      else if ("button" in message) this.station().input(message);
      else if ("key" in message) {
        const key = apolloKey(message);
        if (key) this.station().input({ key });
      } else if (data !== lastPlace) {
        lastPlace = data;
        this.station().input({ pointer: message });
        clearTimeout(resting);
        resting = setTimeout(() => this.station().stopPointer(), REST);
      }
    };
  }

  /** Leaves the last picture on each page. */
  async close(): Promise<void> {
    this.#hasEnded = true;
    const closed = [...this.#sockets].filter(({ readyState }) => readyState === WebSocket.OPEN).map((socket) => {
      socket.send(forCanvas(this.station().picture.screen));
      // The page closes the socket, since closing it here could overtake the picture.
      socket.send("end");
      return new Promise((resolve) => socket.addEventListener("close", resolve));
    });
    await Promise.race([Promise.all(closed), new Promise((resolve) => setTimeout(resolve, 2000))]);
  }
}
