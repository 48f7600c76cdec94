import type { Connection, Parcel } from "./connection.ts";
import { isServerTrouble, type Failure } from "./failure.ts";

const IDLE_MILLISECONDS = 5000;

/** Connections between emails, by where they lead. */
export interface Pool {
  /** Sends over a new connection, and keeps that unless the server is in trouble. */
  sendOver(connection: Connection, key: string, parcel: Parcel): Promise<Failure | null>;
  /** Sends over a kept one. `"none"`: there is none that still works, and nothing was taken. */
  reuse(key: string, parcel: Parcel): Promise<Failure | null | "none">;
}

export function createPool(): Pool {
  const idle = new Set<{ key: string; connection: Connection; timer: NodeJS.Timeout }>();

  const sendOver: Pool["sendOver"] = async (connection, key, parcel) => {
    const failure = await connection.send(parcel);
    if (failure && isServerTrouble(failure)) connection.quit();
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
    async reuse(key, parcel) {
      const entry = [...idle].find((each) => each.key === key && each.connection.isOpen());
      if (!entry) return "none";
      idle.delete(entry);
      clearTimeout(entry.timer);
      // Servers drop a connection that has been idle, or has carried its share.
      const failure = await sendOver(entry.connection, key, parcel);
      return failure && isServerTrouble(failure) ? "none" : failure;
    },
  };
}
