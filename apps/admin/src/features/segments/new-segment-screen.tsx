"use client";

import type { ReactElement } from "react";
import { useQuery } from "urql";
import { CustomFieldsQuery } from "@/features/fields/custom-field";
import { QueryView } from "@/graphql/query-view";
import { PageHeader } from "@/ui/layout/page-header";
import { routes } from "@/ui/navigation/routes";
import { useTitle } from "@/ui/navigation/use-title";
import { SegmentForm } from "./segment-form";

export function NewSegmentScreen(): ReactElement {
  useTitle("New segment");
  const query = useQuery({ query: CustomFieldsQuery });
  return (
    <>
      <PageHeader
        title="New segment"
        description="People join and leave it by themselves, as they come to match."
        back={{ href: routes.segments, label: "Segments" }}
      />
      <QueryView query={query}>{({ fields }) => <SegmentForm fields={fields} />}</QueryView>
    </>
  );
}
