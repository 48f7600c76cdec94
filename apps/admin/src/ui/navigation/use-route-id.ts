import { useParams } from "next/navigation";

/** An id from the address of the page. Next hands these over still encoded. */
export function useRouteId(
  name:
    | "listId"
    | "sequenceId"
    | "followUpId"
    | "broadcastId"
    | "postId"
    | "layoutId"
    | "emailId"
    | "consumerId"
    | "mailId"
    | "templateId"
    | "messageId"
    | "subscriberId"
    | "segmentId"
    | "importId",
): string {
  return decodeURIComponent(useParams<Record<string, string>>()[name] ?? "");
}
