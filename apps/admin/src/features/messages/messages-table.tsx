import type { ReactElement } from "react";
import { EmailAddress } from "@/ui/data-display/email-address";
import { RowLink } from "@/ui/data-display/row-link";
import { Table, type Column } from "@/ui/data-display/table";
import { formatDateTime } from "@/ui/format";
import { routes } from "@/ui/navigation/routes";
import type { Message } from "./message";
import { StatusBadge } from "./status-badge";

const columns: Column<Message>[] = [
  {
    title: "To",
    cell: ({ id, to, subject }) => (
      <>
        <RowLink href={routes.message(id)}>
          <EmailAddress>{to}</EmailAddress>
        </RowLink>
        <p className="truncate text-[13px] text-muted lg:hidden">{subject}</p>
      </>
    ),
  },
  { title: "Subject", className: "truncate max-lg:hidden", cell: ({ subject }) => subject },
  { title: "Status", className: "w-32", cell: (message) => <StatusBadge message={message} /> },
  {
    title: "Queued",
    className: "w-48 text-muted max-sm:hidden",
    cell: ({ createdAt }) => formatDateTime(createdAt),
  },
];

export function MessagesTable({ messages }: { messages: readonly Message[] }): ReactElement {
  return <Table label="Messages" columns={columns} rows={messages} />;
}
