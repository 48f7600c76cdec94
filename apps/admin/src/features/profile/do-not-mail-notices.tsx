import type { ReactElement } from "react";
import { reasons, SuppressionRow } from "@/features/suppressions/suppression";
import { graphql, type ResultOf } from "@/graphql/graphql";
import { ButtonLink } from "@/ui/buttons/button";
import { Notice } from "@/ui/feedback/notice";
import { formatDate } from "@/ui/format";
import { routes } from "@/ui/navigation/routes";

export const DoNotMailReasons = graphql(
  `
    fragment DoNotMailReasons on Subscriber {
      leftEverything
      suppression {
        ...SuppressionRow
      }
    }
  `,
  [SuppressionRow],
);

/** Why a subscriber gets no mail, whatever their memberships are. */
export function DoNotMailNotices({
  subscriber: { suppression, leftEverything },
}: {
  subscriber: ResultOf<typeof DoNotMailReasons>;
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
