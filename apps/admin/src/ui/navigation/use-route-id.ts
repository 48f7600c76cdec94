import { useParams } from "next/navigation";

/** An id from the page's URL. Next leaves route params percent-encoded. */
export function useRouteId(
  name:
    | "listId"
    | "sequenceId"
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
