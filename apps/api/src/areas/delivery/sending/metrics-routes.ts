import { MessageStatus, Priority } from "@dripline/db";
import { Gauge, Registry } from "prom-client";
import { readTotals } from "../../../platform/database/totals.ts";
import { createRoutes, type Routes } from "../../../platform/http/routes.ts";
import { liveWorkers } from "../../../platform/jobs/run-worker.ts";
import { can, forbiddenMessage, type Actor } from "../../../platform/security/permissions.ts";
import type { Services } from "../../../platform/services.ts";

export function metricsRoutes(
  services: Services,
  authenticate: (request: Request) => Promise<Actor | null>,
): Routes {
  return createRoutes().get("/metrics", async (context) => {
    const actor = await authenticate(context.req.raw);
    if (!actor)
      return context.text("Send an API key as a bearer token.", 401, {
        "WWW-Authenticate": "Bearer",
      });
    if (!can(actor, "read")) return context.text(forbiddenMessage(actor), 403);
    const registry = await measure(services, actor);
    return context.body(await registry.metrics(), 200, { "Content-Type": registry.contentType });
  });
}

/** Read from the database, so that any API process gives the figures of all workers. */
async function measure(services: Services, { workspaceId, isOperator }: Actor): Promise<Registry> {
  const { db } = services;
  const registry = new Registry();
  const gauge = (name: string, help: string, ...labelNames: string[]): Gauge =>
    new Gauge({ name: `dripline_${name}`, help, labelNames, registers: [registry] });

  const workspaces = await db.workspace.findMany({
    where: isOperator ? {} : { id: workspaceId },
    include: { sending: true, holds: { where: { scope: { not: "SOURCE" } } } },
  });
  const allTotals = await readTotals(
    db,
    workspaces.map(({ id }) => id),
  );
  const { sendingPausedAt } = await db.installation.findFirstOrThrow();

  const messages = gauge("messages", "Messages in the ledger.", "workspace", "status");
  const queued = gauge("queued_messages", "Messages waiting to be sent.", "workspace", "priority");
  const problems = gauge(
    "problem_messages",
    "Failed or unknown messages not yet dismissed.",
    "workspace",
    "status",
  );
  const holds = gauge("holds", "Reasons why queued mail is held.", "workspace");
  const paused = gauge("sending_paused", "1 while sending is paused.", "workspace");
  for (const [index, { name, sending, holds: held }] of workspaces.entries()) {
    const total = allTotals[index] ?? (() => 0);
    for (const status of Object.values(MessageStatus))
      messages.labels(name, status).set(total(`messages.${status}`));
    for (const priority of Object.values(Priority))
      queued.labels(name, priority).set(total(`queued.${priority}`));
    for (const status of ["FAILED", "UNKNOWN"])
      problems.labels(name, status).set(total(`problems.${status}`));
    holds.labels(name).set(held.length);
    paused.labels(name).set(sendingPausedAt || sending?.pausedAt ? 1 : 0);
  }

  gauge("workers", "Workers with a recent heartbeat.").set((await liveWorkers(services)).length);
  if (isOperator) {
    gauge("failing_jobs", "Kinds of job whose last run failed.").set(
      await db.jobRun.count({ where: { failures: { gt: 0 } } }),
    );
    gauge("pending_feedback", "Provider reports not yet acted on.").set(
      await db.feedback.count({ where: { dueAt: { not: null } } }),
    );
  }
  return registry;
}
