import type { ReactElement } from "react";
import { Address } from "@/ui/data-display/address";
import { RowLink } from "@/ui/data-display/row-link";
import { Table, type Column } from "@/ui/data-display/table";
import { routes } from "@/ui/navigation/routes";
import { formatMoment } from "@/ui/wording";
import type { Message } from "./message";
import { StandingBadge } from "./standing-badge";

const columns: Column<Message>[] = [
  {
    title: "To",
    cell: ({ id, to, subject }) => (
      <>
        <RowLink href={routes.message(id)}>
          <Address>{to}</Address>
        </RowLink>
        <p className="truncate text-[13px] text-muted lg:hidden">{subject}</p>
      </>
    ),
  },
  { title: "Subject", className: "truncate max-lg:hidden", cell: ({ subject }) => subject },
  { title: "Status", className: "w-32", cell: (message) => <StandingBadge message={message} /> },
  {
    title: "Queued",
    className: "w-48 text-muted max-sm:hidden",
    cell: ({ createdAt }) => formatMoment(createdAt),
  },
];

export function MessagesTable({ messages }: { messages: readonly Message[] }): ReactElement {
  return <Table label="Messages" columns={columns} rows={messages} />;
}
