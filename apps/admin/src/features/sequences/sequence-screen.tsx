"use client";

import { Mail, Plus } from "lucide-react";
import type { ReactElement } from "react";
import { useQuery } from "urql";
import { useCurrentList } from "@/features/lists/current-list";
import { graphql } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { usePolling } from "@/graphql/use-polling";
import { ButtonLink } from "@/ui/button";
import { routes } from "@/ui/routes";
import { EmptyState, NotFoundState } from "@/ui/states";
import { useRouteId } from "@/ui/use-route-id";
import { useTitle } from "@/ui/use-title";
import { FollowUpSummary, type FollowUp } from "./follow-up-operations";
import { SchedulePreview } from "./schedule-preview";
import { Timeline } from "./timeline";

const SequenceQuery = graphql(
  `
    query Sequence($id: ID!) {
      sequence(id: $id) {
        id
        followUps {
          ...FollowUpSummary
        }
      }
    }
  `,
  [FollowUpSummary],
);

export function SequenceScreen(): ReactElement {
  const list = useCurrentList();
  const query = useQuery({ query: SequenceQuery, variables: { id: useRouteId("sequenceId") } });
  usePolling(query, 30);
  return (
    <QueryView query={query}>
      {({ sequence }) =>
        sequence ? (
          <Sequence {...sequence} />
        ) : (
          <NotFoundState
            thing="sequence"
            back={{ href: routes.list(list.id), label: "Back to the list" }}
          />
        )
      }
    </QueryView>
  );
}

function Sequence({ id, followUps }: { id: string; followUps: FollowUp[] }): ReactElement {
  const list = useCurrentList();
  useTitle("Follow-ups", list.name);
  const newFollowUp = routes.newFollowUp(list.id, id);

  if (followUps.length === 0) {
    return (
      <EmptyState
        icon={Mail}
        title="Start with a welcome email"
        action={
          <ButtonLink href={newFollowUp} variant="primary" icon={Plus}>
            Write the welcome email
          </ButtonLink>
        }
      >
        It goes out as soon as someone joins this list. Then add follow-ups, with a wait before
        each.
      </EmptyState>
    );
  }
  return (
    <div className="grid items-start gap-8 lg:grid-cols-[1fr_19rem]">
      <div className="min-w-0">
        <Timeline sequenceId={id} followUps={followUps} />
        <ButtonLink href={newFollowUp} variant="primary" icon={Plus}>
          Add a follow-up
        </ButtonLink>
      </div>
      <SchedulePreview sequenceId={id} />
    </div>
  );
}
