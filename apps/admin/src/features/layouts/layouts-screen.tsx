"use client";

import { Plus } from "lucide-react";
import type { ReactElement } from "react";
import { useQuery } from "urql";
import { QueryView } from "@/graphql/query-view";
import { ButtonLink } from "@/ui/buttons/button";
import { Toolbar } from "@/ui/layout/toolbar";
import { routes } from "@/ui/navigation/routes";
import { useTitle } from "@/ui/navigation/use-title";
import { LayoutCard } from "./layout-card";
import { LayoutsQuery } from "./layout-operations";

export function LayoutsScreen(): ReactElement {
  useTitle("Layouts", "Settings");
  const query = useQuery({ query: LayoutsQuery });
  return (
    <>
      <Toolbar description="A layout frames an email. Its logo and colour come from each list’s settings.">
        <ButtonLink variant="primary" icon={Plus} href={routes.newLayout("card")}>
          New layout
        </ButtonLink>
      </Toolbar>
      <QueryView query={query}>
        {({ layouts }) => (
          <ul aria-label="Layouts" className="grid gap-4 sm:grid-cols-2 lg:grid-cols-3">
            {layouts.map((layout) => (
              <li key={layout.id} className="grid min-w-0">
                <LayoutCard layout={layout} />
              </li>
            ))}
          </ul>
        )}
      </QueryView>
    </>
  );
}
