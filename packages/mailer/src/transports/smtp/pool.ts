import type { Connection, RawEmail } from "./connection.ts";
import { isServerFailure, type SmtpFailure } from "./smtp-failure.ts";

const IDLE_MILLISECONDS = 5000;

/** Idle connections, kept for reuse by destination. */
interface Pool {
  /** Sends over a new connection, and keeps that unless the server is failing. */
  sendOver(connection: Connection, key: string, rawEmail: RawEmail): Promise<SmtpFailure | null>;
  /** Sends over a kept one. `"none"`: there is none that still works, and nothing was taken. */
  reuse(key: string, rawEmail: RawEmail): Promise<SmtpFailure | null | "none">;
}

export function createPool(): Pool {
  const idle = new Set<{ key: string; connection: Connection; timer: NodeJS.Timeout }>();

  const sendOver: Pool["sendOver"] = async (connection, key, rawEmail) => {
    const failure = await connection.send(rawEmail);
    if (failure && isServerFailure(failure)) connection.quit();
    else if (connection.isOpen()) {
      const timer = setTimeout(() => {
        idle.delete(entry);
        connection.quit();
      }, IDLE_MILLISECONDS).unref();
      const entry = { key, connection, timer };
      idle.add(entry);
    }
    return failure;
  };

  return {
    sendOver,
    async reuse(key, rawEmail) {
      const entry = [...idle].find((each) => each.key === key && each.connection.isOpen());
      if (!entry) return "none";
      idle.delete(entry);
      clearTimeout(entry.timer);
      // Servers drop a connection that has been idle, or has reached their limit of messages.
      const failure = await sendOver(entry.connection, key, rawEmail);
      return failure && isServerFailure(failure) ? "none" : failure;
    },
  };
}
