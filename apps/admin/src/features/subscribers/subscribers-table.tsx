import type { ReactElement } from "react";
import { useCurrentList } from "@/features/lists/current-list";
import { Table, type Column } from "@/ui/table";
import { formatDate } from "@/ui/wording";
import { StatusBadge } from "./status-badge";
import { membershipOn, type Membership, type Subscriber } from "./subscriber";
import { SubscriberMenu } from "./subscriber-menu";

type Row = Subscriber & { membership: Membership };

const columns: Column<Row>[] = [
  {
    title: "Email",
    cell: ({ email, name }) => (
      <>
        <p className="font-medium wrap-anywhere">{email}</p>
        <p className="truncate text-[13px] text-muted lg:hidden">{name}</p>
      </>
    ),
  },
  { title: "Name", className: "w-1/4 truncate max-lg:hidden", cell: ({ name }) => name },
  {
    title: "Status",
    className: "w-28 sm:w-36",
    cell: ({ membership, suppression }) => (
      <StatusBadge status={membership.status} suppression={suppression} />
    ),
  },
  {
    title: "Joined",
    className: "w-28 text-muted max-sm:hidden",
    cell: ({ membership }) => formatDate(membership.createdAt),
  },
  {
    title: "Actions",
    hideTitle: true,
    className: "w-12 py-1.5! pr-2!",
    cell: (row) => <SubscriberMenu subscriber={row} status={row.membership.status} />,
  },
];

export function SubscribersTable({
  subscribers,
}: {
  subscribers: readonly Subscriber[];
}): ReactElement {
  const list = useCurrentList();
  const rows = subscribers.flatMap((subscriber) => {
    const membership = membershipOn(list.id, subscriber);
    return membership ? [{ ...subscriber, membership }] : [];
  });
  return <Table label="Subscribers" columns={columns} rows={rows} />;
}
