"use client";

import { KeyRound, Plus } from "lucide-react";
import { useState, type ReactElement } from "react";
import { useQuery } from "urql";
import { graphql } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { Button } from "@/ui/buttons/button";
import { Pager, usePaging } from "@/ui/data-display/pager";
import { EmptyState } from "@/ui/feedback/states";
import { Toolbar } from "@/ui/layout/toolbar";
import { useTitle } from "@/ui/navigation/use-title";
import { ApiKeyRow, ApiKeysTable } from "./api-keys-table";
import { NewKeyDialog } from "./new-key-dialog";

const ApiKeysQuery = graphql(
  `
    query ApiKeys($after: String) {
      apiKeys(first: 50, after: $after) {
        pageInfo {
          hasNextPage
          endCursor
        }
        nodes {
          ...ApiKeyRow
        }
      }
    }
  `,
  [ApiKeyRow],
);

export function ApiKeysScreen(): ReactElement {
  useTitle("API keys", "Settings");
  const [creating, setCreating] = useState(false);
  const paging = usePaging();
  const query = useQuery({ query: ApiKeysQuery, variables: { after: paging.after } });
  return (
    <>
      <Toolbar description="A key lets your own software work with this workspace, as far as you allow.">
        <Button variant="primary" icon={Plus} onClick={() => setCreating(true)}>
          New key
        </Button>
      </Toolbar>
      <QueryView query={query}>
        {({ apiKeys }) =>
          apiKeys.nodes.length === 0 && paging.pagesBefore === 0 ? (
            <EmptyState icon={KeyRound} title="No API keys">
              Create one when you connect a shop, a site or a script. Sign-up forms need none.
            </EmptyState>
          ) : (
            <>
              <ApiKeysTable keys={apiKeys.nodes} />
              <Pager paging={paging} pageInfo={apiKeys.pageInfo} />
            </>
          )
        }
      </QueryView>
      {creating && <NewKeyDialog onClose={() => setCreating(false)} />}
    </>
  );
}
