import type { ReactElement } from "react";
import { reasons, SuppressionRow } from "@/features/suppressions/suppression";
import { graphql, type ResultOf } from "@/graphql/graphql";
import { ButtonLink } from "@/ui/buttons/button";
import { Notice } from "@/ui/feedback/notice";
import { routes } from "@/ui/navigation/routes";
import { formatDate } from "@/ui/wording";

export const MailStops = graphql(
  `
    fragment MailStops on Subscriber {
      leftEverything
      suppression {
        ...SuppressionRow
      }
    }
  `,
  [SuppressionRow],
);

/** What keeps mail from someone, whatever their lists say. */
export function MailStopNotices({
  subscriber: { suppression, leftEverything },
}: {
  subscriber: ResultOf<typeof MailStops>;
}): ReactElement {
  return (
    <>
      {suppression && (
        <Notice
          tone="warning"
          className="mb-6"
          action={
            <ButtonLink href={routes.suppressionsOf(suppression.email)}>
              See the suppression
            </ButtonLink>
          }
        >
          <p className="font-medium">No email goes to this address</p>
          <p>
            {reasons[suppression.reason].label}, {formatDate(suppression.createdAt)}.{" "}
            {suppression.detail}
          </p>
        </Notice>
      )}
      {leftEverything && (
        <Notice className="mb-6">
          They unsubscribed from everything, so you cannot add them to a list. They can still sign
          up and confirm.
        </Notice>
      )}
    </>
  );
}
