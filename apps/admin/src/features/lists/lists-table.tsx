import type { ReactElement } from "react";
import { graphql, type ResultOf } from "@/graphql/graphql";
import { RowLink } from "@/ui/data-display/row-link";
import { Table, type Column } from "@/ui/data-display/table";
import { formatNumber, formatPercent } from "@/ui/format";
import { routes } from "@/ui/navigation/routes";

export const ListRow = graphql(`
  fragment ListRow on List {
    id
    name
    description
    fromEmail
    welcomeSequence {
      id
    }
    counts: subscriberCounts {
      active
      pending
      unsubscribed
    }
    figures {
      openRate
      clickRate
    }
  }
`);

type List = ResultOf<typeof ListRow>;

const figure = "w-28 pr-4 text-right tabular-nums";

const columns: Column<List>[] = [
  {
    title: "List",
    cell: (list) => (
      <>
        <RowLink href={routes.sequence(list.id, list.welcomeSequence.id)}>{list.name}</RowLink>
        <p className="truncate text-[13px] text-muted">
          {list.description ?? `From ${list.fromEmail}`}
        </p>
      </>
    ),
  },
  {
    title: "Subscribers",
    className: `${figure} font-medium`,
    cell: ({ counts }) => formatNumber(counts.active),
  },
  {
    title: "Unconfirmed",
    className: `${figure} text-muted max-xl:hidden`,
    cell: ({ counts }) => formatNumber(counts.pending),
  },
  {
    title: "Unsubscribed",
    className: `${figure} text-muted max-lg:hidden`,
    cell: ({ counts }) => formatNumber(counts.unsubscribed),
  },
  {
    title: "Open rate",
    className: `${figure} text-muted max-sm:hidden`,
    cell: ({ figures }) => formatPercent(figures.openRate),
  },
  {
    title: "Click rate",
    className: `${figure} text-muted max-lg:hidden`,
    cell: ({ figures }) => formatPercent(figures.clickRate),
  },
];

export function ListsTable({ lists }: { lists: readonly List[] }): ReactElement {
  return <Table label="Lists" columns={columns} rows={lists} />;
}
