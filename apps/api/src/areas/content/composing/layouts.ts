import type { Layout } from "@dripline/db";
import { BUILT_IN_LAYOUTS } from "@dripline/mailer";
import { z } from "zod";
import { scoped } from "../../../platform/database/ids.ts";
import { advisoryLock, type Work } from "../../../platform/database/work.ts";
import { found, InputError, refusal } from "../../../platform/input/input-error.ts";
import { line, parseInput } from "../../../platform/input/parse-input.ts";
import { builtInLayout } from "./find-layout.ts";
import { SAMPLE_EMAIL, SAMPLE_LIST } from "./samples.ts";
import { tryRender } from "./threads/try-render.ts";
import { listMailVariables, SAMPLE_RECIPIENT } from "./variables.ts";

const MAX_LAYOUTS = 100;

export const layoutSource = z.string().max(100_000);
const layoutShape = z.object({ name: line(100), mjml: layoutSource });

export async function createLayout(
  work: Work,
  workspaceId: string,
  input: unknown,
): Promise<Layout> {
  const settings = parseInput(layoutShape, input);
  await checkLayout(work, workspaceId, settings);
  if ((await work.tx.layout.count({ where: { workspaceId } })) >= MAX_LAYOUTS) {
    throw refusal("NOT_ALLOWED", null, `A workspace can have at most ${MAX_LAYOUTS} layouts.`);
  }
  return work.tx.layout.create({ data: { ...settings, workspaceId } });
}

export async function updateLayout(
  work: Work,
  workspaceId: string,
  { id, input }: { id: string; input: object },
): Promise<Layout> {
  const before = await lockOwnLayout(work, workspaceId, id);
  const given = Object.entries(input).filter(([, value]) => value !== undefined);
  const settings = parseInput(layoutShape, { ...before, ...Object.fromEntries(given) });
  await checkLayout(work, workspaceId, { ...settings, id: before.id });
  return work.tx.layout.update({ where: { id: before.id }, data: settings });
}

export async function deleteLayout(work: Work, workspaceId: string, id: string): Promise<string> {
  const { tx } = work;
  const layout = await lockOwnLayout(work, workspaceId, id);
  // Deleting first waits for whoever is saving an email with it. A refusal undoes the deletion.
  await tx.layout.delete({ where: { id: layout.id } });
  const where = { workspaceId, layoutId: layout.id };
  const followUp = await tx.followUp.findFirst({ where: { ...where, deletedAt: null } });
  const broadcast = await tx.broadcast.findFirst({ where });
  if (followUp) throw inUse(`The follow-up “${followUp.subject}” uses`, "Give it another first.");
  if (broadcast?.startedAt) {
    throw inUse(`The web version of “${broadcast.name}” uses`, "Delete that broadcast first.");
  }
  if (broadcast) throw inUse(`The broadcast “${broadcast.name}” uses`, "Give it another first.");
  return layout.id;
}

function inUse(who: string, advice: string): InputError {
  return refusal("NOT_ALLOWED", "id", `${who} this layout. ${advice}`);
}

async function lockOwnLayout(work: Work, workspaceId: string, id: string): Promise<Layout> {
  if (builtInLayout(id)) {
    throw refusal("NOT_ALLOWED", "id", "A built-in layout stays as it is. Make a copy of it.");
  }
  await advisoryLock(work, `layouts ${workspaceId}`);
  return found(await work.tx.layout.findFirst({ where: scoped(workspaceId, id) }), "layout");
}

async function checkLayout(
  work: Work,
  workspaceId: string,
  { id, name, mjml }: { id?: string; name: string; mjml: string },
): Promise<void> {
  const result = await tryRender(SAMPLE_EMAIL, {
    layout: mjml,
    listFooter: true,
    variables: listMailVariables(work.services.config, SAMPLE_LIST, SAMPLE_RECIPIENT),
  });
  if (!result.ok) {
    throw new InputError(
      result.problems.map(({ line, message }) => ({
        code: "INVALID",
        field: "mjml",
        message: line === null ? message : `Line ${line}: ${message}`,
      })),
    );
  }

  await advisoryLock(work, `layouts ${workspaceId}`);
  const sameName =
    BUILT_IN_LAYOUTS.find((layout) => layout.name === name) ??
    (await work.tx.layout.findFirst({ where: { workspaceId, name } }));
  if (sameName && sameName.id !== id) {
    throw refusal("ALREADY_EXISTS", "name", "There is already a layout with this name.");
  }
}
