"use client";

import { List } from "lucide-react";
import { useSearchParams } from "next/navigation";
import type { ReactElement } from "react";
import { useQuery } from "urql";
import { ListNames, useLists } from "@/features/lists/use-lists";
import { QueryView } from "@/graphql/query-view";
import { ButtonLink } from "@/ui/buttons/button";
import { EmptyState } from "@/ui/feedback/states";
import { PageHeader } from "@/ui/layout/page-header";
import { routes } from "@/ui/navigation/routes";
import { useTitle } from "@/ui/navigation/use-title";
import { UploadForm } from "./upload-form";

export function NewImportScreen(): ReactElement {
  useTitle("Import subscribers");
  const wanted = useSearchParams().get("list");
  const firstPage = useQuery({ query: ListNames, variables: {} });
  const lists = useLists();
  return (
    <>
      <PageHeader
        title="Import subscribers"
        description="You see a preview first. Nobody is added, and nothing is sent, until you start it."
        back={{ href: routes.imports, label: "Imports" }}
      />
      <QueryView query={firstPage}>
        {({ page: { nodes } }) =>
          nodes[0] ? (
            <UploadForm
              lists={lists ?? nodes}
              listId={wanted ?? (nodes.length === 1 ? nodes[0].id : "")}
            />
          ) : (
            <EmptyState
              icon={List}
              title="Make a list first"
              action={
                <ButtonLink href={routes.newList} variant="primary">
                  New list
                </ButtonLink>
              }
            >
              People are imported into a list, which says who their emails come from.
            </EmptyState>
          )
        }
      </QueryView>
    </>
  );
}
