import Link from "next/link";
import type { ReactElement } from "react";
import type { Selection } from "@/features/selection/selection";
import { EmailAddress } from "@/ui/data-display/email-address";
import type { Column } from "@/ui/data-display/table";
import { formatDate } from "@/ui/format";
import { routes } from "@/ui/navigation/routes";
import { StatusBadge } from "./status-badge";
import { membershipOn, overallStatus, type Subscriber } from "./subscriber";
import { DeletedSubscriberMenu, SubscriberMenu } from "./subscriber-menu";

const person: Column<Subscriber> = {
  title: "Subscriber",
  cell: ({ id, email, name, deletedAt }) => (
    <>
      <p className="font-medium">
        {deletedAt ? (
          <EmailAddress>{email}</EmailAddress>
        ) : (
          <Link href={routes.subscriber(id)} className="rounded-sm hover:underline">
            <EmailAddress>{email}</EmailAddress>
          </Link>
        )}
      </p>
      <p className="truncate text-[13px] text-muted">{name}</p>
    </>
  ),
};

/** The lists on which they have `wanted`, or else those that they have not left. */
function lists(wanted?: Selection["status"]): Column<Subscriber> {
  return {
    title: "Lists",
    className: "w-1/6 truncate text-muted max-lg:hidden",
    cell: ({ memberships }) =>
      memberships
        .filter(({ status }) => (wanted ? status === wanted : status !== "UNSUBSCRIBED"))
        .map(({ list }) => list.name)
        .join(", "),
  };
}

const tags: Column<Subscriber> = {
  title: "Tags",
  className: "w-1/6 max-lg:hidden",
  cell: (subscriber) => <SomeTags tags={subscriber.tags} />,
};

const actions = { title: "Actions", hideTitle: true, className: "w-11 py-1.5! pr-2! pl-1!" };

/** With a list, the status and date are those on that list. */
export function subscriberColumns({ listId, status }: Selection): Column<Subscriber>[] {
  return [
    person,
    ...(listId ? [] : [lists(status)]),
    tags,
    {
      title: "Status",
      className: "w-26 max-sm:px-0! sm:w-32",
      cell: (row) => (
        <StatusBadge
          status={membershipOn(listId, row)?.status ?? status ?? overallStatus(row)}
          suppression={row.suppression}
        />
      ),
    },
    {
      title: "Joined",
      className: "w-28 text-muted max-sm:hidden",
      cell: (row) => formatDate((membershipOn(listId, row) ?? row).createdAt),
    },
    {
      ...actions,
      cell: (row) => <SubscriberMenu subscriber={row} membership={membershipOn(listId, row)} />,
    },
  ];
}

export const deletedColumns: Column<Subscriber>[] = [
  person,
  lists(),
  tags,
  {
    title: "Deleted",
    className: "w-28 text-muted",
    cell: ({ deletedAt }) => deletedAt && formatDate(deletedAt),
  },
  { ...actions, cell: (row) => <DeletedSubscriberMenu subscriber={row} /> },
];

function SomeTags({ tags }: Pick<Subscriber, "tags">): ReactElement {
  const shown = tags.slice(0, 2);
  return (
    <p
      title={tags.map(({ name }) => name).join(", ")}
      className="flex items-center gap-1 text-xs text-muted"
    >
      {shown.map(({ id, name }) => (
        <span key={id} className="truncate rounded-md border px-1.5 py-0.5">
          {name}
        </span>
      ))}
      {tags.length > shown.length && <span>+{tags.length - shown.length}</span>}
    </p>
  );
}
