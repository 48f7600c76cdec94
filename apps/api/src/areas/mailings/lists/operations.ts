import { randomBytes } from "node:crypto";
import type { List } from "@dripline/db";
import { NO_ID, scoped } from "../../../platform/database/ids.ts";
import { inTransaction } from "../../../platform/database/work.ts";
import { recordEdit, recordEvents } from "../../../platform/events/record-events.ts";
import { found } from "../../../platform/input/input-error.ts";
import type { Services } from "../../../platform/services.ts";
import {
  checkConfirmationEmail,
  checkFormFields,
  checkLogo,
  parseListChanges,
  parseNewList,
} from "./list-input.ts";

export async function createList(
  services: Services,
  workspaceId: string,
  input: object,
): Promise<List> {
  const settings = parseNewList(input);
  await checkFormFields(services.db, workspaceId, settings.formFieldIds);
  await checkLogo(services.db, workspaceId, settings.logoId);
  await checkConfirmationEmail(services.config, { id: NO_ID, ...settings });

  return inTransaction(services, async (work) => {
    const publicKey = randomBytes(12).toString("hex");
    const list = await work.tx.list.create({
      data: { ...settings, workspaceId, publicKey, createdAt: work.now },
    });
    await recordEvents(work, "list.created", [
      { workspaceId, listId: list.id, data: { name: list.name } },
    ]);
    return list;
  });
}

export async function updateList(
  services: Services,
  workspaceId: string,
  id: string,
  input: object,
): Promise<List> {
  const before = found(
    await services.db.list.findFirst({ where: scoped(workspaceId, id) }),
    "list",
  );
  const changes = parseListChanges(input);
  await checkFormFields(services.db, workspaceId, changes.formFieldIds);
  await checkLogo(services.db, workspaceId, changes.logoId);
  await checkConfirmationEmail(services.config, { ...before, ...changes });

  return inTransaction(services, async (work) => {
    const [updated] = await work.tx.list.updateManyAndReturn({
      where: { id: before.id },
      data: { ...changes, workspaceId },
    });
    const list = found(updated, "list");
    await recordEdit(
      work,
      "list.updated",
      { workspaceId, listId: list.id },
      { before, after: changes },
    );
    return list;
  });
}
