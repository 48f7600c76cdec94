import { z } from "zod";
import { asId } from "../../../platform/database/ids.ts";
import { refusal } from "../../../platform/input/input-error.ts";
import { parseInput } from "../../../platform/input/parse-input.ts";
import type { Services } from "../../../platform/services.ts";
import type { CurrentSession } from "./sessions.ts";

export interface ListedSession {
  id: string;
  createdAt: Date;
  ipAddress: string | null;
  userAgent: string | null;
  isCurrent: boolean;
}

export async function listSessions(
  { db }: Services,
  current: CurrentSession,
): Promise<ListedSession[]> {
  const sessions = await db.session.findMany({
    // The sign-in library dates them by the machine's clock, not by ours.
    where: { userId: current.userId, expiresAt: { gt: new Date() } },
    select: { id: true, createdAt: true, ipAddress: true, userAgent: true },
    orderBy: { createdAt: "desc" },
  });
  return sessions.map((session) => ({ ...session, isCurrent: session.id === current.id }));
}

export async function endSession({ db }: Services, userId: string, input: unknown): Promise<void> {
  const { id } = parseInput(z.object({ id: z.string() }), input);
  const { count } = await db.session.deleteMany({ where: { userId, id: asId(id) } });
  if (count === 0) throw refusal("NOT_FOUND", "id", "That session has already ended.");
}

export async function endOtherSessions({ db }: Services, current: CurrentSession): Promise<void> {
  await db.session.deleteMany({ where: { userId: current.userId, id: { not: current.id } } });
}
