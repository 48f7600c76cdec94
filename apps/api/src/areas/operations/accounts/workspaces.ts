import type { Workspace } from "@dripline/db";
import { z } from "zod";
import { advisoryLock, type Work } from "../../../platform/database/work.ts";
import { refusal } from "../../../platform/input/input-error.ts";
import { line, parseInput } from "../../../platform/input/parse-input.ts";
import { ensureSendingSettings } from "../../delivery/index.ts";

const workspaceInput = z.object({ name: line(100) });

export async function createWorkspace(
  work: Work,
  ownerId: string,
  input: unknown,
): Promise<Workspace> {
  const createdAt = work.now;
  const workspace = await work.tx.workspace.create({
    data: {
      name: await checkedName(work, input),
      createdAt,
      members: { create: { userId: ownerId, role: "OWNER", createdAt } },
    },
  });
  await ensureSendingSettings(work, workspace.id);
  return workspace;
}

export async function renameWorkspace(work: Work, id: string, input: unknown): Promise<Workspace> {
  return work.tx.workspace.update({
    where: { id },
    data: { name: await checkedName(work, input, id) },
  });
}

/** Commands pick a workspace by its name, so no two share one. */
async function checkedName(work: Work, input: unknown, ownId?: string): Promise<string> {
  const { name } = parseInput(workspaceInput, input);
  await advisoryLock(work, "accounts");
  if (await work.tx.workspace.findFirst({ where: { name, id: { not: ownId } } })) {
    throw refusal("ALREADY_EXISTS", "name", "Another workspace has this name.");
  }
  return name;
}
