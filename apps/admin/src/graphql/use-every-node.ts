import { useEffect, useState } from "react";
import { useQuery, type TypedDocumentNode } from "urql";
import { client } from "./client";

interface Page<Node> {
  nodes: Node[];
  pageInfo: { hasNextPage: boolean; endCursor: string | null };
}

/** A query for one connection, under the alias `page`. */
type PagedQuery<Node> = TypedDocumentNode<{ page: Page<Node> }, { after?: string | null }>;

/** A whole connection, for a picker. Undefined until its first page has loaded; the rest follow. */
export function useEveryNode<Node>(document: PagedQuery<Node>): Node[] | undefined {
  const [{ data }] = useQuery({ query: document, variables: {} });
  const first = data?.page;
  const [all, setAll] = useState<Node[]>();

  useEffect(() => {
    if (!first?.pageInfo.hasNextPage) return;
    let isCurrent = true;
    void fetchRemainingPages(document, first).then((nodes) => isCurrent && setAll(nodes));
    return () => {
      isCurrent = false;
    };
  }, [document, first]);

  return first?.pageInfo.hasNextPage ? (all ?? first.nodes) : first?.nodes;
}

async function fetchRemainingPages<Node>(
  document: PagedQuery<Node>,
  page: Page<Node>,
): Promise<Node[]> {
  if (!page.pageInfo.hasNextPage) return page.nodes;
  const after = page.pageInfo.endCursor;
  const { data } = await client.query(document, { after }, { requestPolicy: "network-only" });
  return data ? [...page.nodes, ...(await fetchRemainingPages(document, data.page))] : page.nodes;
}
