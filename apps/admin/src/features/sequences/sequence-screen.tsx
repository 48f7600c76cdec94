"use client";

import { Mail, Plus } from "lucide-react";
import type { ReactElement } from "react";
import { useQuery } from "urql";
import { useCurrentList } from "@/features/lists/current-list";
import { graphql } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { usePolling } from "@/graphql/use-polling";
import { ButtonLink } from "@/ui/buttons/button";
import { EmptyState, NotFoundState } from "@/ui/feedback/states";
import { routes } from "@/ui/navigation/routes";
import { useRouteId } from "@/ui/navigation/use-route-id";
import { useTitle } from "@/ui/navigation/use-title";
import { FollowUpSummary, type FollowUp } from "./follow-ups/follow-up-operations";
import { Overview } from "./forecast/overview";
import { Simulator } from "./forecast/simulator";
import { SequenceHeader } from "./manage/sequence-header";
import { SequenceSummary, startedCount, type Sequence } from "./sequence";
import { Timeline } from "./timeline/timeline";
import { TimelineFoot, TimelineHead } from "./timeline/timeline-ends";

const SequenceQuery = graphql(
  `
    query Sequence($id: ID!) {
      sequence(id: $id) {
        ...SequenceSummary
        followUps {
          ...FollowUpSummary
        }
      }
    }
  `,
  [SequenceSummary, FollowUpSummary],
);

export function SequenceScreen(): ReactElement {
  const list = useCurrentList();
  const query = useQuery({ query: SequenceQuery, variables: { id: useRouteId("sequenceId") } });
  usePolling(query, 30);
  return (
    <QueryView query={query}>
      {({ sequence }) =>
        sequence ? (
          <>
            <SequenceHeader sequence={sequence} />
            <Body sequence={sequence} followUps={sequence.followUps} />
          </>
        ) : (
          <NotFoundState
            thing="sequence"
            back={{ href: routes.sequences(list.id), label: "See all sequences" }}
          />
        )
      }
    </QueryView>
  );
}

function Body({
  sequence,
  followUps,
}: {
  sequence: Sequence;
  followUps: FollowUp[];
}): ReactElement {
  const list = useCurrentList();
  useTitle(sequence.name, list.name);
  const newFollowUp = routes.newFollowUp(list.id, sequence.id);

  if (followUps.length === 0) {
    const isWelcome = sequence.trigger === "JOIN";
    return (
      <div className="space-y-4">
        {!isWelcome && <TimelineHead sequence={sequence} />}
        <EmptyState
          icon={Mail}
          title={isWelcome ? "Start with a welcome email" : "No emails yet"}
          action={
            <ButtonLink href={newFollowUp} variant="primary" icon={Plus}>
              Write the {isWelcome ? "welcome" : "first"} email
            </ButtonLink>
          }
        >
          {isWelcome
            ? "It goes out as soon as someone joins this list."
            : "The first goes out as soon as someone starts this sequence."}{" "}
          Then add follow-ups, with a wait before each.
        </EmptyState>
      </div>
    );
  }
  return (
    <div className="grid items-start gap-8 lg:grid-cols-[1fr_19rem]">
      <div className="min-w-0">
        {startedCount(sequence) > 0 && <Overview sequence={sequence} />}
        <TimelineHead sequence={sequence} />
        <Timeline sequence={sequence} followUps={followUps} />
        <div className="ml-[25px] border-l-2 py-4 pl-[25px]">
          <ButtonLink href={newFollowUp} variant="primary" icon={Plus}>
            Add a follow-up
          </ButtonLink>
        </div>
        <TimelineFoot sequence={sequence} />
      </div>
      <Simulator sequence={sequence} />
    </div>
  );
}
