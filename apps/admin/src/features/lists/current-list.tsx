"use client";

import { createContext, use, type ReactElement, type ReactNode } from "react";
import { useQuery } from "urql";
import { graphql, type ResultOf } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { NotFoundState } from "@/ui/feedback/states";
import { routes } from "@/ui/navigation/routes";
import { useRouteId } from "@/ui/navigation/use-route-id";

const CurrentListQuery = graphql(`
  query CurrentList($id: ID!) {
    list(id: $id) {
      id
      name
      description
      fromName
      fromEmail
      timeZone
      welcomeSequence {
        id
      }
    }
  }
`);

type CurrentList = NonNullable<ResultOf<typeof CurrentListQuery>["list"]>;

const CurrentListContext = createContext<CurrentList | null>(null);

/** The list named in the page's URL. */
export function useCurrentList(): CurrentList {
  const list = use(CurrentListContext);
  if (!list) throw new Error("useCurrentList works only on the pages of a list.");
  return list;
}

export function CurrentListProvider({ children }: { children: ReactNode }): ReactElement {
  const query = useQuery({ query: CurrentListQuery, variables: { id: useRouteId("listId") } });
  return (
    <QueryView query={query}>
      {({ list }) =>
        list ? (
          <CurrentListContext value={list}>{children}</CurrentListContext>
        ) : (
          <NotFoundState thing="list" back={{ href: routes.lists, label: "See all lists" }} />
        )
      }
    </QueryView>
  );
}
