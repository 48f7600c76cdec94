"use client";

import type { ReactElement } from "react";
import { useQuery } from "urql";
import { CustomFieldRow } from "@/features/fields/custom-field";
import { SequencesPanel } from "@/features/sequences/enrollments/sequences-panel";
import { SubscriberRow } from "@/features/subscribers/subscriber";
import { graphql } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { NotFoundState } from "@/ui/feedback/states";
import { routes } from "@/ui/navigation/routes";
import { useRouteId } from "@/ui/navigation/use-route-id";
import { DetailsPanel } from "./details-panel";
import { DoNotMailReasons, DoNotMailNotices } from "./do-not-mail-notices";
import { ListsPanel } from "./lists-panel";
import { ProfileHeader } from "./profile-header";
import { TagsPanel } from "./tags-panel";
import { TimelinePanel } from "./timeline-panel";

const ProfileQuery = graphql(
  `
    query Profile($id: ID!) {
      subscriber(id: $id) {
        ...SubscriberRow
        ...DoNotMailReasons
        fields
        formerAddresses {
          email
          isAlias
        }
      }
      fields {
        ...CustomFieldRow
      }
    }
  `,
  [SubscriberRow, DoNotMailReasons, CustomFieldRow],
);

export function ProfileScreen(): ReactElement {
  const id = useRouteId("subscriberId");
  const query = useQuery({ query: ProfileQuery, variables: { id }, requestPolicy: "network-only" });
  return (
    <QueryView query={query}>
      {({ subscriber, fields }) =>
        subscriber ? (
          <>
            <ProfileHeader subscriber={subscriber} />
            <DoNotMailNotices subscriber={subscriber} />
            <div className="grid items-start gap-8 lg:grid-cols-[20rem_minmax(0,1fr)]">
              <div className="min-w-0 space-y-8">
                <DetailsPanel subscriber={subscriber} fields={fields} />
                <TagsPanel subscriber={subscriber} />
              </div>
              <div className="min-w-0 space-y-8">
                <SequencesPanel subscriber={subscriber} />
                <ListsPanel subscriber={subscriber} />
                <TimelinePanel subscriberId={subscriber.id} />
              </div>
            </div>
          </>
        ) : (
          <NotFoundState
            thing="subscriber"
            back={{ href: routes.allSubscribers, label: "See all subscribers" }}
          />
        )
      }
    </QueryView>
  );
}
