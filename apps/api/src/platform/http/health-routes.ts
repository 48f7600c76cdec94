import { addSeconds } from "../clock.ts";
import type { Services } from "../services.ts";
import { createRoutes, type Routes } from "./routes.ts";

/** A write that succeeded stands for this long, however often the route is asked. */
const WRITE_EVERY_SECONDS = 5;

// A new table needs a new block on the disk. An update fits in an old one, even when the disk is full.
const WRITE = {
  text: "CREATE TEMPORARY TABLE health_probe ON COMMIT DROP AS SELECT 1",
  query_timeout: 5000,
};

export function healthRoutes({ pool, clock, log }: Services): Routes {
  let nextWriteAt = new Date(0);
  let writing: Promise<boolean> | undefined;
  let wasFailing = false;

  async function write(): Promise<boolean> {
    try {
      await pool.query(WRITE);
      nextWriteAt = addSeconds(clock.now(), WRITE_EVERY_SECONDS);
      wasFailing = false;
    } catch (err) {
      if (!wasFailing) log.warn({ err }, "The database cannot be written");
      wasFailing = true;
    }
    writing = undefined;
    return !wasFailing;
  }

  return createRoutes().get("/healthz", async (context) => {
    if (!(await pool.query("SELECT 1").then(Boolean, () => false)))
      return context.text("The database is not answering.", 503);
    const isWritable = clock.now() < nextWriteAt || (await (writing ??= write()));
    return isWritable ? context.text("ok") : context.text("The database cannot be written.", 503);
  });
}
