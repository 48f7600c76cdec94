"use client";

import { FileText, Plus, Trash2 } from "lucide-react";
import { useState, type ReactElement } from "react";
import { useQuery } from "urql";
import { mutate } from "@/graphql/client";
import { QueryView } from "@/graphql/query-view";
import { ButtonLink } from "@/ui/buttons/button";
import { Menu, MenuItem } from "@/ui/buttons/menu";
import { Pager, usePaging } from "@/ui/data-display/pager";
import { RowLink } from "@/ui/data-display/row-link";
import { Table, type Column } from "@/ui/data-display/table";
import { DeleteDialog } from "@/ui/dialogs/delete-dialog";
import { EmptyState } from "@/ui/feedback/states";
import { formatDate } from "@/ui/format";
import { PageHeader } from "@/ui/layout/page-header";
import { routes } from "@/ui/navigation/routes";
import { useTitle } from "@/ui/navigation/use-title";
import { DeleteTemplate, TemplatesQuery, type TemplateRow } from "./template-operations";

const columns: Column<TemplateRow>[] = [
  {
    title: "Template",
    cell: ({ id, name, key }) => (
      <>
        <RowLink href={routes.template(id)}>{name}</RowLink>
        <code className="block truncate text-xs text-muted">{key}</code>
      </>
    ),
  },
  {
    title: "Saved",
    className: "w-32 text-muted max-sm:hidden",
    cell: ({ updatedAt }) => formatDate(updatedAt),
  },
  {
    title: "Actions",
    hideTitle: true,
    className: "w-14 text-right",
    cell: (template) => <TemplateMenu template={template} />,
  },
];

export function TemplatesScreen(): ReactElement {
  useTitle("Templates");
  const paging = usePaging();
  const query = useQuery({ query: TemplatesQuery, variables: { after: paging.after } });
  return (
    <>
      <PageHeader
        title="Templates"
        description="Receipts, alerts and other emails that your own software sends."
      >
        <ButtonLink href={routes.newTemplate} variant="primary" icon={Plus}>
          New template
        </ButtonLink>
      </PageHeader>
      <QueryView query={query}>
        {({ emailTemplates: { nodes, pageInfo } }) =>
          nodes.length === 0 && paging.pagesBefore === 0 ? (
            <EmptyState icon={FileText} title="No templates yet">
              Write an email here, and your software only has to name it and fill in the blanks.
            </EmptyState>
          ) : (
            <>
              <Table label="Templates" columns={columns} rows={nodes} />
              <Pager paging={paging} pageInfo={pageInfo} />
            </>
          )
        }
      </QueryView>
    </>
  );
}

function TemplateMenu({ template: { id, name, key } }: { template: TemplateRow }): ReactElement {
  const [asking, setAsking] = useState(false);
  return (
    <>
      <Menu label={`Actions for ${name}`}>
        <MenuItem icon={Trash2} danger onSelect={() => setAsking(true)}>
          Delete…
        </MenuItem>
      </Menu>
      {asking && (
        <DeleteDialog
          noun="template"
          name={name}
          remove={() => mutate(DeleteTemplate, { id })}
          onClose={() => setAsking(false)}
        >
          Software that sends “{key}” is refused from then on. Emails already queued still go.
        </DeleteDialog>
      )}
    </>
  );
}
