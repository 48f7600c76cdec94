import pg from "pg";
import { vi } from "vitest";

/** What this process sends to Postgres while `action` runs, as the driver sees it. */
export async function recordStatements(action) {
  const spy = vi.spyOn(pg.Client.prototype, "query");
  try {
    await action();
    return spy.mock.calls
      .map(([query, values]) => ({ text: query.text ?? query, values: query.values ?? values }))
      .filter(({ text }) => !text.startsWith("SET TIME ZONE"));
  } finally {
    spy.mockRestore();
  }
}
