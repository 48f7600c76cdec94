import { randomInt } from "node:crypto";
import { freePort as probePort } from "../embedded/free-port.ts";
import { workerIndex } from "./worker-index.ts";

// Below the range from which Linux picks ports by itself.
const FIRST_PORT = 15_000;
const PORTS_PER_WORKER = 2000;

// A random start keeps two runs on one machine apart.
let next = randomInt(PORTS_PER_WORKER);

/** A port that stays free until the test uses it: no other worker, and no new connection, can take it. */
export async function freePort(): Promise<number> {
  for (let tries = 0; tries < PORTS_PER_WORKER; tries++) {
    const port = FIRST_PORT + workerIndex() * PORTS_PER_WORKER + (next++ % PORTS_PER_WORKER);
    if ((await probePort(port)) === port) return port;
  }
  throw new Error("Every port of this test worker is in use.");
}
