import type { ReactElement } from "react";
import { graphql, type ResultOf } from "@/graphql/graphql";
import { countOf, formatDateTime } from "@/ui/format";

export const Consents = graphql(`
  fragment Consents on Membership {
    consents(first: 50) {
      totalCount
      nodes {
        id
        action
        source
        ip
        ignoredFields
        occurredAt
      }
    }
  }
`);

type History = ResultOf<typeof Consents>["consents"];
type Consent = History["nodes"][number];

const actions: Record<Consent["action"], string> = {
  REQUESTED: "Signed up",
  CONFIRMED: "Confirmed",
  SUBSCRIBED: "Subscribed",
  UNSUBSCRIBED: "Unsubscribed",
};

const sources: Record<Consent["source"], string> = {
  ADMIN: "by hand, in the admin",
  API: "through the API",
  EARLIER_RECORD: "under an earlier record of theirs",
  EMAIL_LINK: "with a link in an email",
  FORM: "on a form",
  IMPORT: "according to an import",
  ONE_CLICK: "with their mail app’s button",
  PREFERENCES: "on their preference page",
  REPLY: "by email",
  PROVIDER: "through your mail provider",
  UNDO: "again, when an unsubscribe was undone",
};

export function ConsentHistory({
  history: { nodes, totalCount },
}: {
  history: History;
}): ReactElement {
  return (
    <ol aria-label="Consent history" className="space-y-1 pt-1.5 text-[13px] text-muted">
      {nodes.map(({ id, action, source, ip, ignoredFields, occurredAt }) => (
        <li key={id} className="flex justify-between gap-x-4 max-sm:flex-col">
          <span>
            {actions[action]} {sources[source]}
            {ip && `, from ${ip}`}
            {Object.entries(ignoredFields).map(([name, value]) => (
              <span key={name} className="block wrap-anywhere">
                Also sent “{name}”, which the form does not ask for
                {value ? `: ${value as string}` : ""}
              </span>
            ))}
          </span>
          <time dateTime={occurredAt} className="shrink-0">
            {formatDateTime(occurredAt)}
          </time>
        </li>
      ))}
      {totalCount > nodes.length && (
        <li>and {countOf(totalCount - nodes.length, "earlier step")}</li>
      )}
    </ol>
  );
}
