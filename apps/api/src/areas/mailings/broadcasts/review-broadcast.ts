import type { Broadcast } from "@dripline/db";
import type { Services } from "../../../platform/services.ts";
import {
  reviewEmail,
  SAMPLE_LIST,
  sampleRenderSettings,
  type Review,
} from "../../content/index.ts";
import { listsOf } from "./recipients.ts";

/** The broadcast as a sample reader of its first list would get it. */
export async function reviewBroadcast(services: Services, broadcast: Broadcast): Promise<Review> {
  const { workspaceId, layoutId } = broadcast;
  const [list = { ...SAMPLE_LIST, workspaceId }] = await listsOf(services.db, broadcast);
  const settings = await sampleRenderSettings(services, { list, layoutId, links: ["web_url"] });
  return reviewEmail(services, workspaceId, broadcast, settings);
}
