// Starts a process, with a way to talk to it.
import { type Channel, hasChannels, spawnWithChannel } from "./channel.ts";

export type Link = Pick<Channel, "send" | "read" | "end" | "close">;

/** A closed pipe shows up as the child's exit, so no error here matters. */
function overStreams({ stdin, stdout }: Deno.ChildProcess): Link {
  const writer = stdin.getWriter();
  const reader = stdout.getReader();
  const ignore = (): void => {};
  return {
    send: (bytes) => writer.write(bytes as Uint8Array<ArrayBuffer>).catch(ignore),
    read: async () => (await reader.read()).value ?? null,
    end: () => writer.close().catch(ignore),
    close: () => Promise.all([writer.abort(), reader.cancel()]).catch(ignore),
  };
}

export function spawnLinked(command: string, options: Deno.CommandOptions): { child: Deno.ChildProcess; link: Link } {
  const spawn = (stdin: unknown, stdout: unknown): Deno.ChildProcess =>
    new Deno.Command(command, { ...options, stdin, stdout } as Deno.CommandOptions).spawn();
  if (hasChannels) {
    const { child, channel } = spawnWithChannel(spawn);
    return { child, link: channel };
  }
  const child = spawn("piped", "piped");
  return { child, link: overStreams(child) };
}
