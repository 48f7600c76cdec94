import { PrismaPg } from "@prisma/adapter-pg";
import type pg from "pg";
import { createPool, type PoolOptions } from "./create-pool.ts";
import { PrismaClient, type Prisma } from "./generated/prisma/client.ts";

export type Database = PrismaClient;
export type Transaction = Prisma.TransactionClient;

export interface Connection {
  db: Database;
  /** The pool beneath `db`, for libraries that speak to `pg` themselves. */
  pool: pg.Pool;
  close: () => Promise<void>;
}

/** Connections open on first use, and again after the server has restarted. */
export function connectDatabase(url: string, options: PoolOptions = {}): Connection {
  const pool = createPool(url, options);
  const db = new PrismaClient({
    adapter: new PrismaPg(pool),
    // Prisma's defaults (2 and 5 seconds) abort healthy transactions on a busy machine.
    transactionOptions: { maxWait: 20_000, timeout: 60_000 },
  });
  let closing: Promise<void> | undefined;
  return { db, pool, close: () => (closing ??= db.$disconnect().finally(() => pool.end())) };
}
