"use client";

import { ListFilter, Plus } from "lucide-react";
import Link from "next/link";
import type { ReactElement } from "react";
import { useQuery } from "urql";
import { CustomFieldRow } from "@/features/fields/custom-field";
import { SelectionCount } from "@/features/selection/selection";
import { graphql, type ResultOf } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { ButtonLink } from "@/ui/buttons/button";
import { Pager, usePaging } from "@/ui/data-display/pager";
import { RowLink } from "@/ui/data-display/row-link";
import { Table, type Column } from "@/ui/data-display/table";
import { EmptyState } from "@/ui/feedback/states";
import { countOf, countOfPeople } from "@/ui/format";
import { Toolbar } from "@/ui/layout/toolbar";
import { routes } from "@/ui/navigation/routes";
import { useTitle } from "@/ui/navigation/use-title";
import { attributesWith, type Attribute } from "./attributes";
import { SavedFilter } from "./filter";
import { filterInWords } from "./filter-in-words";

const SegmentsQuery = graphql(
  `
    query Segments($after: String) {
      segments(first: 15, after: $after) {
        totalCount
        pageInfo {
          hasNextPage
          endCursor
        }
        nodes {
          id
          name
          filter {
            ...SavedFilter
          }
        }
      }
      fields {
        ...CustomFieldRow
      }
    }
  `,
  [SavedFilter, CustomFieldRow],
);

type Segment = ResultOf<typeof SegmentsQuery>["segments"]["nodes"][number];

export function SegmentsScreen(): ReactElement {
  useTitle("Segments", "Subscribers");
  const paging = usePaging();
  const query = useQuery({ query: SegmentsQuery, variables: { after: paging.after } });
  return (
    <>
      <Toolbar description="Saved groups of people that keep themselves up to date.">
        <ButtonLink href={routes.newSegment} variant="primary" icon={Plus}>
          New segment
        </ButtonLink>
      </Toolbar>
      <QueryView query={query}>
        {({ segments: { nodes, pageInfo, totalCount }, fields }) =>
          totalCount === 0 ? (
            <EmptyState icon={ListFilter} title="No segments yet">
              Make one to pick people out by tag, field, sign-up date or the emails that they have
              had.
            </EmptyState>
          ) : (
            <>
              <Table label="Segments" columns={columnsWith(attributesWith(fields))} rows={nodes} />
              <Pager paging={paging} pageInfo={pageInfo}>
                {countOf(totalCount, "segment")}
              </Pager>
            </>
          )
        }
      </QueryView>
    </>
  );
}

function columnsWith(attributes: readonly Attribute[]): Column<Segment>[] {
  return [
    {
      title: "Segment",
      cell: ({ id, name, filter }) => (
        <>
          <RowLink href={routes.segment(id)}>{name}</RowLink>
          <p className="line-clamp-2 text-[13px] wrap-anywhere text-muted">
            {filterInWords(attributes, filter)}
          </p>
        </>
      ),
    },
    {
      title: "Size",
      className: "w-32 text-right tabular-nums sm:w-44",
      cell: ({ id }) => <Size segmentId={id} />,
    },
  ];
}

/** Each is counted in its own query, so that a slow one blocks nothing. */
function Size({ segmentId }: { segmentId: string }): ReactElement {
  const [{ data, error }] = useQuery({
    query: SelectionCount,
    variables: { selection: { segmentId } },
  });
  if (!data) return <span className="text-muted">{error ? "Not known" : "Counting…"}</span>;
  return (
    <Link href={routes.inSegment(segmentId)} className="link relative">
      {countOfPeople(data.subscribers.totalCount)}
    </Link>
  );
}
