"use client";

import { CopyCheck } from "lucide-react";
import type { ReactElement } from "react";
import { useQuery } from "urql";
import { graphql } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { EmptyState } from "@/ui/feedback/states";
import { countOf } from "@/ui/format";
import { Toolbar } from "@/ui/layout/toolbar";
import { useTitle } from "@/ui/navigation/use-title";
import { LikelyPair, PairCard } from "./pair-card";

const DuplicatesQuery = graphql(
  `
    query Duplicates {
      duplicates {
        totalCount
        scannedAt
        nodes {
          ...LikelyPair
        }
      }
    }
  `,
  [LikelyPair],
);

export function DuplicatesScreen(): ReactElement {
  useTitle("Duplicates", "Subscribers");
  const query = useQuery({ query: DuplicatesQuery });
  const delay = query[0].data?.duplicates.scannedAt
    ? " With this many subscribers, a new pair can take 15 minutes to show."
    : "";
  return (
    <>
      <Toolbar
        description={`Addresses that are probably one person. Nothing is merged until you say so.${delay}`}
      />
      <QueryView query={query}>
        {({ duplicates: { nodes, totalCount } }) =>
          totalCount === 0 ? (
            <EmptyState icon={CopyCheck} title="No duplicates found">
              Dripline looks for Gmail’s dots, plus tags and mistyped domains. Look again after an
              import.
            </EmptyState>
          ) : (
            <div className="space-y-4">
              {nodes.map((pair) => (
                <PairCard key={pair.subscriber.id + pair.otherSubscriber.id} pair={pair} />
              ))}
              <p role="status" className="text-[13px] text-muted">
                {countOf(totalCount, "pair")}
                {totalCount > nodes.length && ". More appear as you deal with these."}
              </p>
            </div>
          )
        }
      </QueryView>
    </>
  );
}
