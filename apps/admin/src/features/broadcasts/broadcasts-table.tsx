import type { ReactElement } from "react";
import { RowLink } from "@/ui/data-display/row-link";
import { Table, type Column } from "@/ui/data-display/table";
import { formatNumber, formatPercent } from "@/ui/format";
import { routes } from "@/ui/navigation/routes";
import type { Summary } from "./broadcast";
import { audienceInWords, dateInWords } from "./broadcast-in-words";
import { BroadcastMenu } from "./broadcast-menu";
import { StatusBadge } from "./status-badge";

const figure = "w-20 text-right tabular-nums max-lg:hidden";

const columns: Column<Summary>[] = [
  {
    title: "Broadcast",
    cell: (broadcast) => (
      <>
        <RowLink href={routes.broadcast(broadcast.id)}>{broadcast.name}</RowLink>
        <p className="truncate text-[13px] text-muted">
          {dateInWords(broadcast)} · To {audienceInWords(broadcast)}
        </p>
      </>
    ),
  },
  {
    title: "Status",
    className: "w-30",
    cell: (broadcast) => <StatusBadge broadcast={broadcast} />,
  },
  {
    title: "Sent",
    className: `${figure} font-medium`,
    cell: ({ startedAt, counts }) => startedAt && formatNumber(counts.sent),
  },
  {
    title: "Opened",
    className: `${figure} text-muted`,
    cell: ({ startedAt, figures }) => startedAt && formatPercent(figures.openRate),
  },
  {
    title: "Clicked",
    className: `${figure} text-muted`,
    cell: ({ startedAt, figures }) => startedAt && formatPercent(figures.clickRate),
  },
  {
    title: "Actions",
    hideTitle: true,
    className: "w-14 max-sm:hidden",
    cell: (broadcast) => <BroadcastMenu broadcast={broadcast} />,
  },
];

export function BroadcastsTable({ broadcasts }: { broadcasts: readonly Summary[] }): ReactElement {
  return <Table label="Broadcasts" columns={columns} rows={broadcasts} />;
}
