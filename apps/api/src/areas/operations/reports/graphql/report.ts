import { ConsentSource } from "@dripline/db";
import type { Totals } from "../../../../platform/database/totals.ts";
import { builder } from "../../../../platform/graphql/builder.ts";
import { workspaceOf } from "../../../../platform/graphql/context.ts";
import { refusal } from "../../../../platform/input/input-error.ts";
import { canonicalTimeZone } from "../../../../platform/input/time-zone.ts";
import { ConsentSourceType } from "../../../audience/index.ts";
import { readReports, type Period, type Report, type Span } from "../read-report.ts";
import { MailFigures } from "./figures.ts";

const MAX_DAYS = 366;

interface SignUps {
  source: ConsentSource;
  count: number;
}

function signUpsOf(totals: Totals): SignUps[] {
  return Object.values(ConsentSource)
    .map((source) => ({ source, count: totals(`joined.${source}`) }))
    .filter(({ count }) => count > 0)
    .sort((one, other) => other.count - one.count);
}

const SignUpsType = builder.objectRef<SignUps>("SignUps").implement({
  description: "Those who joined in one way.",
  fields: (t) => ({
    source: t.expose("source", {
      type: ConsentSourceType,
      description: "How they came. For those who had to confirm, where they asked to join.",
    }),
    count: t.exposeInt("count", { description: "How many." }),
  }),
});

const SpanType = builder.interfaceRef<Span>("ReportSpan").implement({
  description: "The figures of a stretch of time. Someone on two lists counts twice.",
  fields: (t) => ({
    subscribers: t.exposeInt("subscribers", { description: "Active subscribers at its end." }),
    joined: t.int({
      description: "How many became active.",
      resolve: ({ totals }) => signUpsOf(totals).reduce((sum, { count }) => sum + count, 0),
    }),
    signUps: t.field({
      type: [SignUpsType],
      description: "The same by source, the largest first.",
      resolve: ({ totals }) => signUpsOf(totals),
    }),
    unsubscribed: t.int({
      description: "How many unsubscribed, by any route. Imported opt-outs are left out.",
      resolve: ({ totals }) => totals("left"),
    }),
    mail: t.field({
      type: MailFigures,
      description: "The mail that was sent then, and what has become of it since.",
      resolve: ({ totals }) => totals,
    }),
  }),
});

const DayType = builder.objectRef<Report["days"][number]>("ReportDay").implement({
  description: "One calendar day.",
  interfaces: [SpanType],
  fields: (t) => ({ day: t.exposeString("day", { description: "Its date, as `YYYY-MM-DD`." }) }),
});

const ReportType = builder.objectRef<Report>("Report").implement({
  description: "Growth and mail over some days, from stored totals.",
  interfaces: [SpanType],
  fields: (t) => ({
    days: t.expose("days", { type: [DayType], description: "Each of its days, up to today." }),
  }),
});

function checkPeriod(days: number, zone: string, now: Date): Period {
  const timeZone = canonicalTimeZone(zone);
  if (!timeZone)
    throw refusal("INVALID", "timeZone", '"timeZone" must be an IANA zone, such as Europe/Paris.');
  if (days < 1 || days > MAX_DAYS)
    throw refusal("INVALID", "days", `"days" must be between 1 and ${MAX_DAYS}.`);
  return { days, timeZone, now };
}

for (const type of ["Workspace", "List"] as const) {
  builder.prismaObjectField(type, "report", (t) =>
    t.field({
      type: ReportType,
      description: "Its growth and mail, day by day.",
      args: {
        days: t.arg.int({
          description: `How many days, today included: up to ${MAX_DAYS}, and 30 unless given.`,
        }),
        timeZone: t.arg.string({
          description: "The IANA zone whose days they are. UTC unless given.",
        }),
      },
      complexity: 500,
      resolve: ({ id }, { days, timeZone }, context) => {
        const { db, clock } = context.services;
        const period = checkPeriod(days ?? 30, timeZone ?? "UTC", clock.now());
        return context
          .loader(`report ${period.days} ${period.timeZone}`, (ids) =>
            readReports(db, workspaceOf(context), ids, period),
          )
          .load(id);
      },
    }),
  );
}
