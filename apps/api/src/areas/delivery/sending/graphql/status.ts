import { HoldScope, Priority } from "@dripline/db";
import { waitingWorkers } from "../../../../platform/agreement/check-agreement.ts";
import { addSeconds, DAY, MINUTE } from "../../../../platform/clock.ts";
import { builder } from "../../../../platform/graphql/builder.ts";
import { workspaceOf } from "../../../../platform/graphql/context.ts";
import { emptyPayloadType, toPayload } from "../../../../platform/graphql/payload.ts";
import { retryJob } from "../../../../platform/jobs/run-job.ts";
import { liveWorkers } from "../../../../platform/jobs/run-worker.ts";
import { PriorityType } from "../../ledger/graphql/message.ts";
import { countHeld } from "../holds.ts";
import { LimitWaitType, loadLimitWaits } from "./limit-waits.ts";

/** A brief failure at the provider is not worth a banner. */
const FAILURES_WORTH_SHOWING = 3;

const HoldScopeType = builder.enumType("HoldScope", {
  values: Object.values(HoldScope).filter((scope) => scope !== "SOURCE"),
  description:
    "What a hold is about. `PROVIDER` is an outage or throttling; `LIST`, a list that paused itself.",
});

const HoldType = builder.prismaObject("Hold", {
  description: "A reason why some queued mail is waiting. Nobody's email fails because of a hold.",
  fields: (t) => ({
    id: t.exposeID("id", { description: "Its id." }),
    scope: t.field({
      type: HoldScopeType,
      description: "How much it stops.",
      resolve: ({ scope }) => scope as Exclude<HoldScope, "SOURCE">,
    }),
    reason: t.exposeString("reason", { description: "What is wrong." }),
    advice: t.exposeString("advice", { description: "What to do about it." }),
    list: t.prismaField({
      type: "List",
      nullable: true,
      description: "The list whose mail it stops, if it is about one.",
      resolve: (query, { scope, subject, workspaceId }, _args, { services }) =>
        scope === "LIST" || scope === "SENDER"
          ? services.db.list.findFirst({ ...query, where: { id: subject, workspaceId } })
          : null,
    }),
    waitingCount: t.int({
      description:
        "How many queued messages it stops. They are counted afresh, so ask for it apart.",
      complexity: 1000,
      resolve: (hold, _args, { services }) => countHeld(services.db, hold),
    }),
    createdAt: t.expose("createdAt", { type: "DateTime", description: "Since when." }),
    retryAt: t.expose("retryAt", {
      type: "DateTime",
      nullable: true,
      description: "The next try; null if it waits for `holdRelease`.",
    }),
  }),
});

const WorkerType = builder.prismaObject("Worker", {
  description: "A running worker process.",
  fields: (t) => ({
    id: t.exposeID("id", { description: "Its id." }),
    host: t.exposeString("host", { description: "Its machine." }),
    pid: t.exposeInt("pid", { description: "Its process id." }),
    startedAt: t.expose("startedAt", { type: "DateTime", description: "When it started." }),
    seenAt: t.expose("seenAt", { type: "DateTime", description: "Its last heartbeat." }),
    problem: t.exposeString("problem", {
      nullable: true,
      description: "Why it takes no work, and what to do; null if it is working.",
    }),
  }),
});

const FailedJob = builder.prismaObject("JobRun", {
  name: "FailedJob",
  description: "A kind of background job whose last run failed. It is tried again within a minute.",
  fields: (t) => ({
    name: t.exposeString("name", { description: "Which job." }),
    error: t.string({ description: "What went wrong.", resolve: ({ error }) => error ?? "" }),
    failures: t.exposeInt("failures", { description: "How many runs in a row have failed." }),
    failedAt: t.expose("finishedAt", { type: "DateTime", description: "When the last one did." }),
  }),
});

const QueueDepth = builder
  .objectRef<{ priority: Priority; count: number }>("QueueDepth")
  .implement({
    description: "How many messages are queued at one priority.",
    fields: (t) => ({
      priority: t.expose("priority", { type: PriorityType, description: "The priority." }),
      count: t.exposeInt("count", { description: "How many." }),
    }),
  });

const DeliveryStatus = builder.objectRef<{ workspaceId: string }>("DeliveryStatus").implement({
  description: "What delivery is doing for a workspace right now.",
  fields: (t) => {
    const total = (name: string, description: string) =>
      t.int({
        description,
        resolve: async ({ workspaceId }, _args, context) =>
          (await context.totals(workspaceId))(name),
      });
    return {
      queues: t.field({
        type: [QueueDepth],
        description: "The queue's depth, highest priority first.",
        resolve: async ({ workspaceId }, _args, context) => {
          const totals = await context.totals(workspaceId);
          return Object.values(Priority).map((priority) => ({
            priority,
            count: totals(`queued.${priority}`),
          }));
        },
      }),
      sendingCount: total("messages.SENDING", "Messages that a worker has in hand."),
      failedCount: total("problems.FAILED", "Failed messages that have not been dismissed."),
      unknownCount: total("problems.UNKNOWN", "Unknown messages that have not been dismissed."),
      messagesPerMinute: t.int({
        description: "How many went to the provider in the last minute.",
        resolve: async ({ workspaceId }, _args, { services: { db, clock } }) => {
          const where = { workspaceId, handedOverAt: { gt: addSeconds(clock.now(), -MINUTE) } };
          return (await db.batch.aggregate({ where, _sum: { size: true } }))._sum.size ?? 0;
        },
      }),
      blockedCount: t.int({
        description:
          "Messages that receiving servers blocked in the last 24 hours. That is about the sender, not the readers.",
        resolve: ({ workspaceId }, _args, { services: { db, clock } }) =>
          db.message.count({
            where: {
              workspaceId,
              bounce: "BLOCK",
              bouncedAt: { gt: addSeconds(clock.now(), -DAY) },
            },
          }),
      }),
      holds: t.field({
        type: [HoldType],
        description: "Why mail is waiting, oldest first.",
        resolve: ({ workspaceId }, _args, { services }) =>
          services.db.hold.findMany({
            where: {
              workspaceId,
              scope: { not: "SOURCE" },
              NOT: { scope: "PROVIDER", failures: { lt: FAILURES_WORTH_SHOWING } },
            },
            orderBy: { id: "asc" },
          }),
      }),
      limitWaits: t.field({
        type: [LimitWaitType],
        description: "The limits that mail is waiting for, longest wait first.",
        resolve: ({ workspaceId }, _args, context) => loadLimitWaits(context, workspaceId),
      }),
      installationPaused: t.boolean({
        description:
          "Whether the operator has paused every workspace, with `dripline sending pause`.",
        resolve: async (_status, _args, { services }) =>
          (await services.db.installation.findFirstOrThrow()).sendingPausedAt !== null,
      }),
      workerCount: t.int({
        description: "How many workers are running. With none, nothing is sent.",
        resolve: async (_status, _args, { services }) => (await liveWorkers(services)).length,
      }),
      workers: t.field({
        type: [WorkerType],
        description: "The running workers. Empty except for the operator's workspace.",
        resolve: (_status, _args, { services, actor }) =>
          actor?.isOperator ? liveWorkers(services) : [],
      }),
      waitingWorkers: t.field({
        type: [WorkerType],
        description:
          "Workers that take no work, because their settings or clock differ from the installation's. They are not among `workers`. Empty except for the operator's workspace.",
        resolve: (_status, _args, { services, actor }) =>
          actor?.isOperator ? waitingWorkers(services.db) : [],
      }),
      failedJobs: t.field({
        type: [FailedJob],
        description: "The jobs that are failing. Empty except for the operator's workspace.",
        resolve: (_status, _args, { services, actor }) =>
          actor?.isOperator
            ? services.db.jobRun.findMany({
                where: { failures: { gt: 0 } },
                orderBy: { name: "asc" },
              })
            : [],
      }),
    };
  },
});

builder.queryField("delivery", (t) =>
  t.field({
    type: DeliveryStatus,
    description: "The state of sending.",
    resolve: (_root, _args, context) => ({ workspaceId: workspaceOf(context) }),
  }),
);

const JobRetryPayload = emptyPayloadType<void>("JobRetryPayload", "The outcome of waking a job.");

builder.mutationField("jobRetry", (t) =>
  t.field({
    type: JobRetryPayload,
    description: "Runs a failed job again now. For the operator's workspace only.",
    authScopes: { operator: true },
    args: { name: t.arg.string({ required: true }) },
    resolve: (_root, { name }, { services }) => toPayload(retryJob(services, name)),
  }),
);
