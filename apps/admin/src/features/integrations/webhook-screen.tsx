"use client";

import type { ReactElement } from "react";
import { useQuery } from "urql";
import { mutate } from "@/graphql/client";
import { graphql } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { usePolling } from "@/graphql/use-polling";
import { Notice } from "@/ui/feedback/notice";
import { NotFoundState } from "@/ui/feedback/states";
import { useRouteId } from "@/ui/navigation/use-route-id";
import { back } from "./back-link";
import { WebhookFacts } from "./consumer";
import { DispatchLog, DispatchPage, useLogView } from "./dispatch-log";
import { WebhookHeader } from "./webhook-header";

const WebhookQuery = graphql(
  `
    query Webhook($id: ID!, $status: EventDeliveryStatus, $after: String) {
      webhook(id: $id) {
        ...WebhookFacts
        deliveries(status: $status, after: $after) {
          ...DispatchPage
        }
      }
    }
  `,
  [WebhookFacts, DispatchPage],
);

const Replay = graphql(`
  mutation ReplayToWebhook($id: ID!, $deliveryIds: [ID!]) {
    webhookReplay(id: $id, deliveryIds: $deliveryIds) {
      userErrors {
        field
        message
      }
    }
  }
`);

export function WebhookScreen(): ReactElement {
  const id = useRouteId("consumerId");
  const view = useLogView();
  const query = useQuery({ query: WebhookQuery, variables: { id, ...view.variables } });
  usePolling(query, 5);
  return (
    <QueryView query={query}>
      {({ webhook }) =>
        webhook ? (
          <div className="space-y-6">
            <WebhookHeader webhook={webhook} />
            {(!webhook.enabled || webhook.lastError) && (
              <Notice tone="warning">
                {webhook.lastError}{" "}
                {webhook.enabled
                  ? "Dripline keeps trying by itself."
                  : "It is off, and its events wait until you turn it on."}
              </Notice>
            )}
            <DispatchLog
              description="After nine failed attempts, over about two days, an event is a dead letter."
              view={view}
              page={webhook.deliveries}
              deadCount={webhook.deadCount}
              replay={(deliveryIds) => mutate(Replay, { id, deliveryIds })}
            />
          </div>
        ) : (
          <NotFoundState thing="webhook" back={back} />
        )
      }
    </QueryView>
  );
}
