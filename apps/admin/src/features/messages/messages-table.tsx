import Link from "next/link";
import type { ReactElement } from "react";
import { routes } from "@/ui/routes";
import { Table, type Column } from "@/ui/table";
import { formatMoment } from "@/ui/wording";
import type { Message } from "./message";
import { StandingBadge } from "./standing-badge";

const columns: Column<Message>[] = [
  {
    title: "To",
    cell: ({ id, to, subject }) => (
      <>
        <Link
          href={routes.message(id)}
          className="rounded-sm font-medium wrap-anywhere after:absolute after:inset-0"
        >
          {to}
        </Link>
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
