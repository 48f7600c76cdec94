import { connectDatabase, type Connection } from "../connect-database.ts";
import { createTestDatabase, type TestDatabase } from "./test-database.ts";

export interface BorrowedDatabase {
  url: string;
  /** Closing it does nothing. Call `giveBack` once nothing uses it any more. */
  connection: Connection;
  giveBack: () => Promise<void>;
}

interface Kept extends TestDatabase {
  connection: Connection;
  /** What `STATE` said when it was new. */
  state: string;
}

const MAX_CONNECTIONS = 20;

/** What emptying the tables would not undo: their definitions, the planner's statistics, other sessions. */
const STATE = `
  WITH own AS (SELECT * FROM pg_class WHERE relnamespace = ANY('{public,graphile_worker}'::regnamespace[]))
  SELECT concat_ws(' ',
    (SELECT sum(hashtext(concat(oid, relname, relnatts, reloptions))) FROM own),
    (SELECT sum(xmin::text::bigint) FROM pg_attribute WHERE attrelid = ANY(ARRAY(SELECT oid FROM own))),
    (SELECT sum(xmin::text::bigint) FROM pg_constraint),
    (SELECT sum(xmin::text::bigint) FROM pg_trigger),
    (SELECT sum(xmin::text::bigint) FROM pg_proc),
    (SELECT sum(pg_stat_get_analyze_count(oid) + pg_stat_get_autoanalyze_count(oid)) FROM own),
    (SELECT count(*) FROM pg_locks WHERE locktype = 'advisory' AND database = (SELECT oid FROM pg_database WHERE datname = current_database())),
    (SELECT count(*) FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()
      AND backend_type = 'client backend' AND (state <> 'idle' OR application_name <> 'borrowed'))
  ) AS "state"`;

// Unlike DELETE, this leaves the tables as new, so that no test's order of rows depends on the last one's.
const EMPTY_TABLES = `DO $$ BEGIN
  EXECUTE (SELECT 'TRUNCATE graphile_worker._private_jobs, ' || string_agg(oid::regclass::text, ', ') || ' RESTART IDENTITY CASCADE'
    FROM pg_class WHERE relnamespace = 'public'::regnamespace AND relkind = 'r' AND relname <> '_prisma_migrations');
  INSERT INTO "Installation" DEFAULT VALUES;
END $$`;

const idle: Kept[] = [];

/**
 * An empty, migrated database whose connections are open and warm from an earlier test: opening
 * new ones takes longer than most tests do. One that a test has altered is dropped instead.
 */
export async function borrowDatabase(): Promise<BorrowedDatabase> {
  const kept = idle.pop() ?? (await createKept());
  const { pool, close } = kept.connection;
  return {
    url: kept.url,
    connection: { ...kept.connection, close: () => Promise.resolve() },
    async giveBack() {
      if (pool.idleCount === pool.totalCount && (await stateOf(kept.connection)) === kept.state) {
        await pool.query(EMPTY_TABLES);
        idle.push(kept);
      } else await close().finally(kept.drop);
    },
  };
}

async function createKept(): Promise<Kept> {
  const database = await createTestDatabase();
  const url = new URL(database.url);
  url.searchParams.set("application_name", "borrowed");
  const connection = connectDatabase(url.href, { maxConnections: MAX_CONNECTIONS });
  return { ...database, connection, state: await stateOf(connection) };
}

async function stateOf({ pool }: Connection): Promise<string> {
  return (await pool.query<{ state: string }>(STATE)).rows[0]?.state ?? "";
}
