import { Prisma, type Enrollment } from "@dripline/db";
import { withFields } from "@dripline/mailer";
import { NO_ID } from "../../../../platform/database/ids.ts";
import type { Work } from "../../../../platform/database/work.ts";
import type { Services } from "../../../../platform/services.ts";
import type { PastMail } from "../../../delivery/index.ts";
import { loadEnrollments, type LoadedEnrollment } from "./load-enrollments.ts";
import { loadGroups } from "./load-groups.ts";
import { planEnrollment, type Progress } from "./plan-enrollment.ts";
import { recipientKeyOf } from "./recipient-key.ts";
import { loadPlans, type SequencePlan } from "./sequence-plan.ts";

const CHUNK = 500;

/**
 * Adds follow-ups to people's progress, and puts back into a sequence whoever started it after the
 * backup. Recording the mail's outcome then advances them.
 */
export async function takeFollowUpsAsHad(
  { tx }: Work,
  mail: PastMail[],
): Promise<(string | null)[]> {
  const had = Prisma.sql`
    SELECT m.*, f."sequenceId" FROM json_to_recordset(${JSON.stringify(mail)}::json)
      AS m ("workspaceId" uuid, "sourceId" uuid, "subscriberId" uuid, "recipientKey" text, "at" timestamptz)
    JOIN "FollowUp" f ON f."id" = m."sourceId" AND f."workspaceId" = m."workspaceId"`;
  // Under its old id, which the links in that mail name.
  await tx.$executeRaw`
    INSERT INTO "Enrollment" ("id", "workspaceId", "sequenceId", "subscriberId", "status", "previousAt", "revision", "createdAt")
    SELECT split_part("recipientKey", '/', 1)::uuid, had."workspaceId", s."id", "subscriberId", 'ACTIVE', "at", s."revision", "at"
    FROM (${had}) had JOIN "Sequence" s ON s."id" = had."sequenceId" ORDER BY "at"
    ON CONFLICT DO NOTHING`;
  const enrollments = await tx.$queryRaw<(Enrollment & { followUpIds: string[] })[]>`
    UPDATE "Enrollment" e SET
      "hadIds" = "hadIds" || ARRAY(SELECT id FROM unnest(had."ids") id WHERE id <> ALL("hadIds")),
      "previousAt" = CASE WHEN "hadIds" = '{}' THEN had."at" ELSE greatest("previousAt", had."at") END,
      "messageId" = CASE WHEN "nextFollowUpId" = ANY(had."ids") THEN NULL ELSE "messageId" END
    FROM (
      SELECT "subscriberId", "sequenceId", array_agg("sourceId" ORDER BY "at") AS "ids", max("at") AS "at"
      FROM (SELECT "subscriberId", "sequenceId", "sourceId", max("at") AS "at" FROM (${had}) had GROUP BY 1, 2, 3) once
      GROUP BY 1, 2) had
    WHERE e."subscriberId" = had."subscriberId" AND e."sequenceId" = had."sequenceId"
    RETURNING e."id", e."run", e."subscriberId", had."ids"::text[] AS "followUpIds"`;

  const keys = new Map(
    enrollments.flatMap((enrollment) =>
      enrollment.followUpIds.map((id) => [
        `${id} ${enrollment.subscriberId}`,
        recipientKeyOf(enrollment),
      ]),
    ),
  );
  return mail.map(({ sourceId, subscriberId }) => keys.get(`${sourceId} ${subscriberId}`) ?? null);
}

export async function* followUpsDueSinceBackup(
  { db, clock }: Services,
  workspaceId: string,
): AsyncIterable<PastMail[]> {
  const now = clock.now();
  for (let after: string | undefined = NO_ID; after;) {
    const enrollments: LoadedEnrollment[] = await loadEnrollments(
      db,
      Prisma.sql`e."workspaceId" = ${workspaceId} AND e."dueAt" <= ${now} AND e."id" > ${after}
        ORDER BY e."id" LIMIT ${CHUNK}`,
    );
    const plans = await loadPlans(
      db,
      enrollments.map((each) => each.sequenceId),
    );
    const subscriberIds = enrollments.map((each) => each.subscriberId);
    const groups = await loadGroups(db, plans.values(), subscriberIds, now);
    yield enrollments.flatMap((each) => {
      const plan = plans.get(each.sequenceId);
      return plan && !plan.paused ? replay(each, groups(each.subscriberId), plan, now) : [];
    });
    after = enrollments[CHUNK - 1]?.id;
  }
}

/** The follow-ups that one person would have had by now, had each gone the moment that it fell due. */
function replay(
  enrollment: LoadedEnrollment,
  groupIds: string[],
  plan: SequencePlan,
  now: Date,
): PastMail[] {
  const mail: PastMail[] = [];
  const planAt = (before: Progress, at: Date, hadNextAt: Date | null): Progress =>
    planEnrollment(before, withFields(enrollment, { groupIds, hadNextAt }), plan, at);

  let progress: Progress = enrollment;
  while (progress.dueAt && progress.dueAt <= now) {
    const at: Date = progress.dueAt;
    // Planned again at that moment, since a condition may pass over it.
    progress = planAt(progress, at, null);
    const step = plan.steps.find(({ id }) => id === progress.nextFollowUpId);
    if (!step || Number(progress.dueAt) > Number(at)) continue;
    mail.push({
      workspaceId: enrollment.workspaceId,
      source: "FOLLOW_UP",
      sourceId: step.id,
      recipientKey: recipientKeyOf(enrollment),
      listId: plan.listId,
      subscriberId: enrollment.subscriberId,
      toEmail: enrollment.email,
      subject: step.subject,
      at,
    });
    progress = planAt(progress, at, at);
  }
  return mail;
}
