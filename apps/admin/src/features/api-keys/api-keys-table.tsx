import { useState, type ReactElement } from "react";
import { toast } from "sonner";
import { mutate } from "@/graphql/client";
import { graphql, type ResultOf } from "@/graphql/graphql";
import { Button } from "@/ui/buttons/button";
import { Table, type Column } from "@/ui/data-display/table";
import { ConfirmDialog } from "@/ui/dialogs/confirm-dialog";
import { countOf, formatDate } from "@/ui/format";
import { scopesInWords } from "./scopes";

export const ApiKeyRow = graphql(`
  fragment ApiKeyRow on ApiKey {
    id
    name
    prefix
    scopes
    requestsPerMinute
    createdAt
    lastUsedAt
  }
`);

const RevokeKey = graphql(`
  mutation RevokeKey($id: ID!) {
    apiKeyRevoke(id: $id) {
      userErrors {
        field
        message
      }
    }
  }
`);

type ApiKey = ResultOf<typeof ApiKeyRow>;

const date = "w-32 text-muted max-sm:hidden";

const columns: Column<ApiKey>[] = [
  {
    title: "Key",
    cell: ({ name, prefix }) => (
      <>
        <p className="font-medium wrap-anywhere">{name}</p>
        <code className="text-xs text-muted">{prefix}…</code>
      </>
    ),
  },
  {
    title: "Access",
    className: "sm:w-52",
    cell: ({ scopes, requestsPerMinute }) => (
      <>
        <p>{scopesInWords(scopes)}</p>
        <p className="text-xs text-muted">{countOf(requestsPerMinute, "request")} a minute</p>
      </>
    ),
  },
  { title: "Created", className: date, cell: ({ createdAt }) => formatDate(createdAt) },
  {
    title: "Last used",
    className: date,
    cell: ({ lastUsedAt }) => (lastUsedAt ? formatDate(lastUsedAt) : "Never"),
  },
  {
    title: "Actions",
    hideTitle: true,
    className: "w-28 text-right",
    cell: (key) => <RevokeButton {...key} />,
  },
];

export function ApiKeysTable({ keys }: { keys: readonly ApiKey[] }): ReactElement {
  return <Table label="API keys" columns={columns} rows={keys} />;
}

function RevokeButton({ id, name }: ApiKey): ReactElement {
  const [asking, setAsking] = useState(false);
  return (
    <>
      <Button aria-label={`Revoke ${name}`} onClick={() => setAsking(true)}>
        Revoke
      </Button>
      {asking && (
        <ConfirmDialog
          title={`Revoke “${name}”?`}
          action="Revoke key"
          confirm={() => mutate(RevokeKey, { id })}
          onConfirmed={() => toast.success("Key revoked")}
          onClose={() => setAsking(false)}
        >
          Whatever uses this key stops working at once. This cannot be undone.
        </ConfirmDialog>
      )}
    </>
  );
}
