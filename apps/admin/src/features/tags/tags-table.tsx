import { Pencil, Trash2 } from "lucide-react";
import Link from "next/link";
import { useState, type ReactElement } from "react";
import { toast } from "sonner";
import { mutate } from "@/graphql/client";
import { graphql, type ResultOf } from "@/graphql/graphql";
import { ConfirmDialog } from "@/ui/confirm-dialog";
import { Menu, MenuItem } from "@/ui/menu";
import { routes } from "@/ui/routes";
import { Table, type Column } from "@/ui/table";
import { countOf, formatNumber } from "@/ui/wording";
import { TagDialog } from "./tag-dialog";

export const TagRow = graphql(`
  fragment TagRow on Tag {
    id
    name
    subscriberCount
  }
`);

const DeleteTag = graphql(`
  mutation DeleteTag($id: ID!) {
    tagDelete(id: $id) {
      userErrors {
        field
        message
      }
    }
  }
`);

type Tag = ResultOf<typeof TagRow>;

const columns: Column<Tag>[] = [
  {
    title: "Tag",
    cell: ({ id, name }) => (
      <Link
        href={routes.tagged(id)}
        className="rounded-sm font-medium wrap-anywhere after:absolute after:inset-0"
      >
        {name}
      </Link>
    ),
  },
  {
    title: "People",
    className: "w-24 text-right tabular-nums",
    cell: ({ subscriberCount }) => formatNumber(subscriberCount),
  },
  {
    title: "Actions",
    hideTitle: true,
    className: "w-12 py-1.5! pr-2!",
    cell: (tag) => <TagMenu tag={tag} />,
  },
];

export function TagsTable({ tags }: { tags: readonly Tag[] }): ReactElement {
  return <Table label="Tags" columns={columns} rows={tags} />;
}

function TagMenu({ tag }: { tag: Tag }): ReactElement {
  const [dialog, setDialog] = useState<"rename" | "delete">();
  const close = (): void => setDialog(undefined);
  return (
    <>
      <Menu label={`Actions for ${tag.name}`}>
        <MenuItem icon={Pencil} onSelect={() => setDialog("rename")}>
          Rename…
        </MenuItem>
        <MenuItem icon={Trash2} danger onSelect={() => setDialog("delete")}>
          Delete…
        </MenuItem>
      </Menu>
      {dialog === "rename" && <TagDialog tag={tag} onClose={close} />}
      {dialog === "delete" && (
        <ConfirmDialog
          title={`Delete the tag “${tag.name}”?`}
          action="Delete tag"
          typeDelete
          confirm={() => mutate(DeleteTag, { id: tag.id })}
          onConfirmed={() => toast.success("Tag deleted")}
          onClose={close}
        >
          It is taken off {countOf(tag.subscriberCount, "person", "people")}, for good. Nobody is
          deleted or unsubscribed.
        </ConfirmDialog>
      )}
    </>
  );
}
