import type { EmailContent } from "@dripline/mailer";
import render, { type RenderResult, type RenderSettings } from "./render-thread.ts";
import { threadQueue } from "./thread-queue.ts";

/** Past this many characters, an email is rendered where it keeps no ordinary one waiting. */
const LARGE = 100_000;

/** A save waits inside its transaction, which may last two minutes. */
const TIMES = { maxWaitSeconds: 30, idleSeconds: 60 };

let threads: Record<"ordinary" | "large", typeof render> | undefined;

/**
 * For a process that serves requests. Any other renders in place, and so is never refused.
 * `file` is render-thread.ts, in a form that Node can load.
 */
export function renderOnThreads(file: URL): void {
  threads ??= {
    ordinary: threadQueue(file, { ...TIMES, maxWaiting: 1000 }),
    // As many as the cost limit lets one GraphQL request ask for.
    large: threadQueue(file, { ...TIMES, maxWaiting: 50 }),
  };
}

/**
 * Compiles and renders with the code that sends, so that what passes here can be sent. Throws
 * `RateLimited` when too much is waiting.
 */
export function tryRender(
  { subject, preheader, body, format }: EmailContent,
  settings: RenderSettings,
): Promise<RenderResult> {
  const size = body.length + (settings.layout?.length ?? 0);
  const run = threads?.[size > LARGE ? "large" : "ordinary"] ?? render;
  return run({ content: { subject, preheader, body, format }, settings });
}
