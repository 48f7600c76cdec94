"use client";

import { useSearchParams } from "next/navigation";
import type { ReactElement } from "react";
import { useQuery } from "urql";
import { QueryView } from "@/graphql/query-view";
import { NotFoundState } from "@/ui/feedback/states";
import { routes } from "@/ui/navigation/routes";
import { useRouteId } from "@/ui/navigation/use-route-id";
import { LayoutForm } from "./layout-form";
import { LayoutQuery } from "./layout-operations";

/** Edits the layout named in the URL, or else a new one that starts as a copy. */
export function LayoutScreen(): ReactElement {
  const id = useRouteId("layoutId");
  const original = useSearchParams().get("from") ?? "card";
  const query = useQuery({
    query: LayoutQuery,
    variables: { id: id || original },
    requestPolicy: "network-only",
  });
  return (
    <QueryView query={query}>
      {({ layout }) =>
        layout ? (
          <LayoutForm layout={layout} isNew={!id || layout.builtIn} />
        ) : (
          <NotFoundState thing="layout" back={{ href: routes.layouts, label: "See all layouts" }} />
        )
      }
    </QueryView>
  );
}
