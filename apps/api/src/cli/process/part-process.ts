import { fork } from "node:child_process";
import type { Announcement } from "../announce.ts";
import { relayLog } from "./relay-log.ts";
import { SUPERVISED_VARIABLE, type PartMessage } from "./supervisor-channel.ts";

export type PartName = "api" | "worker" | "admin";

export interface PartProcess {
  /** Stays pending if the process ends first. */
  ready: Promise<Announcement>;
  /** Gives the reason, as a sentence. */
  ended: Promise<string>;
  /** Asks it to finish the work in flight and exit. */
  stop: () => void;
  kill: () => void;
}

/** Runs `dripline NAME` as a child that stops when this process is gone. */
export function spawnPart(name: PartName): PartProcess {
  const child = fork(process.argv[1] ?? "", [name], {
    env: { ...process.env, [SUPERVISED_VARIABLE]: "1" },
    stdio: ["ignore", "pipe", "pipe", "ipc"],
  });
  const relayed = [child.stdout, child.stderr].map(
    async (output) => output && relayLog(name, output),
  );

  let failure: string | undefined;
  const ready = new Promise<Announcement>((resolve) => {
    child.on("message", (message: PartMessage) => {
      if (message.kind === "ready") resolve(message.announcement);
      if (message.kind === "failed") failure = message.sentence;
    });
  });
  const exited = new Promise<string>((resolve) => {
    child.on("error", (error) => resolve(`It could not be run (${error.message}).`));
    child.on("exit", (code, signal) =>
      resolve(signal ? `It was ended by ${signal}.` : `It exited with code ${code}.`),
    );
  });

  return {
    ready,
    ended: Promise.all([exited, ...relayed]).then(([reason]) => failure ?? reason),
    stop: () => {
      if (child.connected) child.disconnect();
    },
    kill: () => child.kill("SIGKILL"),
  };
}
