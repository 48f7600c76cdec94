import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { freePort } from "@dripline/db/testing";
import { connect } from "amqplib";

// The one on the PATH is a wrapper that changes user, and uses the system's folders.
const SERVER = "/usr/lib/rabbitmq/bin/rabbitmq-server";

export const BROKER_PASSWORD = "a-password-for-the-broker";

/** Why the broker's tests are skipped, or null. In CI they are never skipped. */
export const whyNoBroker =
  existsSync(SERVER) || process.env.CI
    ? null
    : `RabbitMQ is not installed: ${SERVER} comes with Debian's rabbitmq-server.`;

/** A real RabbitMQ in a folder of its own. It, its distribution port and its epmd listen on loopback only. */
export async function startBroker() {
  if (!existsSync(SERVER)) throw new Error(`CI needs RabbitMQ, and ${SERVER} is missing.`);
  const folder = await mkdtemp(join(tmpdir(), "dripline-broker-"));
  const [port, distributionPort, epmdPort] = [await freePort(), await freePort(), await freePort()];
  const url = `amqp://dripline:${BROKER_PASSWORD}@127.0.0.1:${port}`;
  const settings = [
    `listeners.tcp.1 = 127.0.0.1:${port}`,
    "distribution.listener.interface = 127.0.0.1",
    "default_user = dripline",
    `default_pass = ${BROKER_PASSWORD}`,
  ];
  await writeFile(join(folder, "rabbitmq.conf"), `${settings.join("\n")}\n`);
  await writeFile(join(folder, "plugins"), "[].\n");
  const env = {
    PATH: process.env.PATH,
    HOME: folder,
    LANG: "C.UTF-8",
    ERL_EPMD_PORT: String(epmdPort),
    ERL_EPMD_ADDRESS: "127.0.0.1",
    ERL_AFLAGS: "-kernel inet_dist_use_interface {127,0,0,1}",
    RABBITMQ_NODENAME: "dripline@localhost",
    RABBITMQ_DIST_PORT: String(distributionPort),
    RABBITMQ_CONF_ENV_FILE: join(folder, "no-environment"),
    RABBITMQ_CONFIG_FILE: join(folder, "rabbitmq.conf"),
    RABBITMQ_ADVANCED_CONFIG_FILE: join(folder, "advanced.config"),
    RABBITMQ_ENABLED_PLUGINS_FILE: join(folder, "plugins"),
    RABBITMQ_MNESIA_BASE: join(folder, "data"),
    RABBITMQ_LOG_BASE: join(folder, "logs"),
  };

  // Started here, since the one that Erlang would start for itself outlives it.
  const epmd = runProgram("epmd", folder, env);
  let server;

  async function start() {
    server = runProgram(SERVER, folder, env);
    for (const deadline = Date.now() + 110_000; Date.now() < deadline && server.isRunning();) {
      const connection = await connect(url).catch(() => sleep(250));
      if (connection) return connection.close();
    }
    await stop();
    throw new Error(`RabbitMQ did not start. It printed:\n${server.output()}`);
  }

  async function stop() {
    await server.kill();
    await epmd.kill();
    await rm(folder, { recursive: true, force: true });
  }

  await start();
  return { url, start, stop, crash: () => server.kill() };
}

/** In a process group of its own, so that a script's children end with it. */
function runProgram(command, cwd, env) {
  const child = spawn(command, { cwd, env, detached: true, stdio: ["ignore", "pipe", "pipe"] });
  const closed = once(child, "close");
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
  const isRunning = () => child.exitCode === null && child.signalCode === null;
  const end = () => isRunning() && process.kill(-child.pid, "SIGKILL");
  process.once("exit", end);

  async function kill() {
    end();
    process.off("exit", end);
    await closed;
  }
  return { isRunning, kill, output: () => output };
}
