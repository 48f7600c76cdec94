import { Prisma, type Field } from "@dripline/db";
import { asId } from "../../../platform/database/ids.ts";
import { InputError, type UserError } from "../../../platform/input/input-error.ts";
import {
  addressComparisons,
  ConditionError,
  dayComparisons,
  daysAgo,
  fieldComparisons,
  nameComparisons,
  oneOf,
  OPPOSITES,
  type Comparisons,
} from "./comparisons.ts";
import type { Condition, Filter } from "./filter.ts";

const { sql } = Prisma;

// Pruning must not move anyone into "has not had this email", which a broadcast may be sent to.
const ALL_MAIL = sql`
  SELECT "subscriberId", "sourceId", "status", "stream", "sentAt", "openedAt", "clickedAt" FROM "Message"
  UNION ALL
  SELECT "subscriberId", "sourceId", CASE WHEN "sentAt" IS NOT NULL THEN 'SENT'::"MessageStatus" END,
    'BROADCAST'::"Stream", "sentAt", "openedAt", "clickedAt"
  FROM "MessageTrace"`;

export interface FilterContext {
  fields: Field[];
  now: Date;
}

/**
 * A condition on `"Subscriber" s`. Every value is a bound parameter. No conditions means everyone.
 */
export function filterSql({ match, conditions }: Filter, context: FilterContext): Prisma.Sql {
  const userErrors: UserError[] = [];
  const parts = conditions.flatMap((condition, index) => {
    try {
      return conditionSql(condition, context);
    } catch (error) {
      if (!(error instanceof ConditionError)) throw error;
      userErrors.push({
        code: "INVALID",
        field: `filter.conditions.${index}.${error.part}`,
        message: error.message,
      });
      return [];
    }
  });
  if (userErrors.length > 0) throw new InputError(userErrors);
  return parts.length === 0
    ? sql`true`
    : sql`(${Prisma.join(parts, match === "ALL" ? " AND " : " OR ")})`;
}

function conditionSql(condition: Condition, context: FilterContext): Prisma.Sql {
  const opposite = OPPOSITES[condition.operator];
  const positive = comparisonsFor(condition, context)[opposite ?? condition.operator]?.();
  if (!positive) throw new ConditionError("operator", "This comparison does not apply here.");
  if (!opposite) return sql`(${positive})`;
  // NOT EXISTS is spelled out, since only in that form does Postgres plan it as a join.
  return positive.sql.trimStart().startsWith("EXISTS")
    ? sql`NOT ${positive}`
    : sql`(${positive}) IS NOT TRUE`;
}

function comparisonsFor(
  { subject, targetId, value }: Condition,
  { fields, now }: FilterContext,
): Comparisons {
  function target(noun: string): string {
    if (!targetId) throw new ConditionError("targetId", `Choose ${noun}.`);
    return asId(targetId);
  }
  const exists = (table: string, where: Prisma.Sql): Prisma.Sql =>
    sql`EXISTS (SELECT FROM ${Prisma.raw(`"${table}"`)} r WHERE r."subscriberId" = s."id" AND ${where})`;
  const anyMail = (where: Prisma.Sql): Prisma.Sql =>
    sql`EXISTS (SELECT FROM (${ALL_MAIL}) r WHERE r."subscriberId" = s."id" AND ${where})`;

  switch (subject) {
    case "LIST": {
      const status = oneOf(["ACTIVE", "PENDING", "UNSUBSCRIBED"], value);
      return {
        IS: () =>
          exists("Membership", sql`r."listId" = ${target("a list")} AND r."status" = ${status}`),
      };
    }
    case "TAG":
      return { IS: () => exists("SubscriberTag", sql`r."tagId" = ${target("a tag")}`) };
    case "FIELD": {
      const field = fields.find(({ id }) => id === target("a field"));
      if (!field) throw new ConditionError("targetId", "That field does not exist.");
      return fieldComparisons(field.key, field.type, value, now);
    }
    case "EMAIL":
      return addressComparisons(value);
    case "NAME":
      return nameComparisons(value);
    case "SIGNED_UP":
      return {
        ...dayComparisons(sql`to_char(s."createdAt", 'YYYY-MM-DD')`, value, now),
        WITHIN_DAYS: () => sql`s."createdAt" > ${daysAgo(value, now)}`,
      };
    case "SEQUENCE": {
      const progress = oneOf(["STARTED", "ACTIVE", "COMPLETED", "STOPPED"], value);
      const status = progress === "STARTED" ? Prisma.empty : sql`AND r."status" = ${progress}`;
      return {
        IS: () => exists("Enrollment", sql`r."sequenceId" = ${target("a sequence")} ${status}`),
      };
    }
    case "OPENED":
    case "CLICKED": {
      const moment = subject === "OPENED" ? sql`r."openedAt"` : sql`r."clickedAt"`;
      return {
        IS: () => anyMail(sql`r."sourceId" = ${target("an email")} AND ${moment} IS NOT NULL`),
        WITHIN_DAYS: () => anyMail(sql`${moment} > ${daysAgo(value, now)}`),
      };
    }
    case "RECEIVED": {
      const listMail = sql`r."status" = 'SENT' AND r."stream" = 'BROADCAST'`;
      return {
        IS: () => anyMail(sql`${listMail} AND r."sourceId" = ${target("an email")}`),
        WITHIN_DAYS: () => anyMail(sql`${listMail} AND r."sentAt" > ${daysAgo(value, now)}`),
      };
    }
  }
}
