import type { ReactElement } from "react";
import { Badge } from "@/ui/data-display/badge";
import { EmailAddress } from "@/ui/data-display/email-address";
import { Table, type Column } from "@/ui/data-display/table";
import { formatDate } from "@/ui/format";
import { Panel } from "@/ui/layout/panel";
import type { Preview } from "./import-record";
import { meanings } from "./labels";

type Person = Preview["sampleRows"][number] & { id: string; details: string };

const columns: Column<Person>[] = [
  {
    title: "Subscriber",
    cell: ({ email, name }) => (
      <>
        <p className="font-medium">
          <EmailAddress>{email}</EmailAddress>
        </p>
        <p className="truncate text-[13px] text-muted">{name}</p>
      </>
    ),
  },
  {
    title: "Details",
    className: "w-1/2 text-[13px] text-muted max-md:hidden",
    cell: ({ details }) => <p className="line-clamp-2 wrap-anywhere">{details}</p>,
  },
  {
    title: "Status",
    className: "w-32",
    cell: ({ status }) => <Badge tone={meanings[status].tone}>{meanings[status].label}</Badge>,
  },
];

export function SamplePanel({ preview }: { preview: Preview }): ReactElement | null {
  if (preview.sampleRows.length === 0) return null;
  const labels = new Map(preview.columns.map(({ field }) => [field?.key, field?.label]));
  const rows = preview.sampleRows.slice(0, 5).map((person) => {
    const details = [
      person.subscribedAt && `Signed up ${formatDate(person.subscribedAt)}`,
      person.tags.length > 0 && `Tags: ${person.tags.join(", ")}`,
      ...person.fields.map(({ key, value }) => `${labels.get(key) ?? key}: ${value}`),
    ];
    return { ...person, id: person.email, details: details.filter(Boolean).join(" · ") };
  });
  return (
    <Panel title="A sample" description="A few people, as they would be imported.">
      <Table label="Sample" columns={columns} rows={rows} />
    </Panel>
  );
}
