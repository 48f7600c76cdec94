"use client";

import type { ReactElement } from "react";
import { useQuery } from "urql";
import { mutate } from "@/graphql/client";
import { graphql } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { usePolling } from "@/graphql/use-polling";
import { CopyBlock } from "@/ui/data-display/copy-block";
import { NotFoundState } from "@/ui/feedback/states";
import { countOf } from "@/ui/format";
import { useRouteId } from "@/ui/navigation/use-route-id";
import { back } from "./back-link";
import { GroupFacts } from "./consumer";
import { ConsumerHeader } from "./consumer-header";
import { DispatchLog, DispatchPage, useLogView } from "./dispatch-log";

const GroupQuery = graphql(
  `
    query ConsumerGroup($id: ID!, $status: EventDeliveryStatus, $after: String) {
      consumerGroup(id: $id) {
        ...GroupFacts
        deliveries(status: $status, after: $after) {
          ...DispatchPage
        }
      }
    }
  `,
  [GroupFacts, DispatchPage],
);

const Replay = graphql(`
  mutation ReplayToGroup($id: ID!, $deliveryIds: [ID!]) {
    consumerGroupReplay(id: $id, deliveryIds: $deliveryIds) {
      userErrors {
        field
        message
      }
    }
  }
`);

const DeleteGroup = graphql(`
  mutation DeleteGroup($id: ID!) {
    consumerGroupDelete(id: $id) {
      userErrors {
        field
        message
      }
    }
  }
`);

export function GroupScreen(): ReactElement {
  const id = useRouteId("consumerId");
  const view = useLogView();
  const query = useQuery({ query: GroupQuery, variables: { id, ...view.variables } });
  usePolling(query, 5);
  return (
    <QueryView query={query}>
      {({ consumerGroup: group }) =>
        group ? (
          <div className="space-y-6">
            <ConsumerHeader consumer={group} remove={() => mutate(DeleteGroup, { id })} />
            <DispatchLog
              description={`Pulled, and not yet acknowledged. After ${countOf(group.maxAttempts, "attempt")}, an event is a dead letter.`}
              view={view}
              page={group.deliveries}
              deadCount={group.deadCount}
              replay={(deliveryIds) => mutate(Replay, { id, deliveryIds })}
            />
            <CopyBlock label="How to pull from it" text={pullExample(group.id)} />
          </div>
        ) : (
          <NotFoundState thing="consumer group" back={back} />
        )
      }
    </QueryView>
  );
}

function pullExample(id: string): string {
  return `mutation {
  consumerGroupPull(id: "${id}", waitSeconds: 30) {
    deliveries { receipt event { topic email data } }
  }
}`;
}
