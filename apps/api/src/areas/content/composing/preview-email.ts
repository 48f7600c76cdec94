import { z } from "zod";
import { scoped } from "../../../platform/database/ids.ts";
import { found } from "../../../platform/input/input-error.ts";
import { parseInput } from "../../../platform/input/parse-input.ts";
import type { Services } from "../../../platform/services.ts";
import { brandOf } from "./brand.ts";
import { linksFor, useShape } from "./content-use.ts";
import { findLayout } from "./find-layout.ts";
import { layoutSource } from "./layouts.ts";
import { listMailShape } from "./list-mail.ts";
import { loadRecipients } from "./load-recipients.ts";
import {
  reviewEmail,
  sampleRenderSettings,
  type Review,
  type SampleContext,
} from "./review-email.ts";
import { SAMPLE_EMAIL, SAMPLE_LIST } from "./samples.ts";
import { tryRender } from "./threads/try-render.ts";
import { confirmationVariables, type Recipient } from "./variables.ts";

const previewInput = z.object({
  ...listMailShape,
  ...useShape,
  // Work in progress may have no subject yet.
  subject: z.string().max(2000),
  preheader: z.string().max(2000).nullish(),
  listId: z.string().nullish(),
  subscriberId: z.string().nullish(),
  confirmation: z.boolean().nullish(),
});

const layoutPreviewInput = z.object({ mjml: layoutSource, listId: z.string().nullish() });

export async function previewEmail(
  services: Services,
  workspaceId: string,
  input: unknown,
): Promise<Review> {
  const request = parseInput(previewInput, input);
  const { layoutId, subscriberId } = request;
  const list = await listOrSample(services, workspaceId, request.listId);
  if (layoutId) found(await findLayout(services.db, workspaceId, layoutId), "layout", "layoutId");
  const links = await linksFor(services.db, workspaceId, request);
  const recipient = subscriberId
    ? await recipientOf(services, workspaceId, subscriberId)
    : undefined;

  const settings = request.confirmation
    ? {
        ...(await brandOf(services, list)),
        listFooter: false,
        timeZone: list.timeZone,
        variables: confirmationVariables(services.config, list),
      }
    : await sampleRenderSettings(services, { list, layoutId, links, recipient });
  return reviewEmail(services, workspaceId, request, settings);
}

/** A sample email in a layout, saved or not. */
export async function previewLayout(
  services: Services,
  workspaceId: string,
  input: unknown,
): Promise<Review> {
  const { mjml, listId } = parseInput(layoutPreviewInput, input);
  const list = await listOrSample(services, workspaceId, listId);
  const settings = await sampleRenderSettings(services, {
    list,
    layoutId: null,
    links: ["web_url"],
  });
  return tryRender(SAMPLE_EMAIL, { ...settings, layout: mjml });
}

async function listOrSample(
  { db }: Services,
  workspaceId: string,
  listId?: string | null,
): Promise<SampleContext["list"]> {
  if (!listId) return { ...SAMPLE_LIST, workspaceId };
  return found(await db.list.findFirst({ where: scoped(workspaceId, listId) }), "list", "listId");
}

async function recipientOf({ db }: Services, workspaceId: string, id: string): Promise<Recipient> {
  const subscriber = await db.subscriber.findFirst({ where: scoped(workspaceId, id) });
  const recipient = subscriber && (await loadRecipients(db, [subscriber.id])).get(subscriber.id);
  return found(recipient, "subscriber", "subscriberId");
}
