import { type ReactElement } from "react";
import { mutate } from "@/graphql/client";
import { graphql, type ResultOf } from "@/graphql/graphql";
import { RowLink } from "@/ui/data-display/row-link";
import { Table, type Column } from "@/ui/data-display/table";
import { RenameDeleteMenu } from "@/ui/dialogs/rename-delete-menu";
import { countOfPeople, formatNumber } from "@/ui/format";
import { routes } from "@/ui/navigation/routes";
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
    cell: ({ id, name }) => <RowLink href={routes.tagged(id)}>{name}</RowLink>,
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
  return (
    <RenameDeleteMenu
      noun="tag"
      name={tag.name}
      renameDialog={(close) => <TagDialog tag={tag} onClose={close} />}
      remove={() => mutate(DeleteTag, { id: tag.id })}
    >
      It is taken off {countOfPeople(tag.subscriberCount)}, for good. Nobody is deleted or
      unsubscribed.
    </RenameDeleteMenu>
  );
}
