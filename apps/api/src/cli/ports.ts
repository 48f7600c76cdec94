import { once } from "node:events";
import { createServer } from "node:net";
import { CommandError } from "./failure.ts";

export interface Listener {
  host: string;
  port: number;
  /** The setting that moves it. */
  setting: "PORT" | "ADMIN_PORT";
}

export async function assertCanListen(listener: Listener): Promise<void> {
  const probe = createServer((socket) => socket.destroy());
  await once(probe.listen(listener.port, listener.host), "listening").catch((error: unknown) => {
    throw explainListenError(error, listener);
  });
  await once(probe.close(), "close");
}

/** Explains the usual reasons why a server cannot listen, and passes any other error on. */
export function explainListenError(cause: unknown, { host, port, setting }: Listener): unknown {
  const notHere = `HOST is ${host}, which is not an address of this machine.`;
  const sentences: Partial<Record<string, string>> = {
    EADDRINUSE: `Port ${port} is already in use, so stop the program that has it or set ${setting} to another port.`,
    EACCES: `This user may not listen on port ${port}, so set ${setting} to a port above 1023.`,
    EADDRNOTAVAIL: notHere,
    EAFNOSUPPORT: notHere,
    ENOTFOUND: notHere,
    EAI_AGAIN: notHere,
  };
  const sentence = sentences[(cause as NodeJS.ErrnoException).code ?? ""];
  return sentence ? new CommandError(sentence, { cause }) : cause;
}
