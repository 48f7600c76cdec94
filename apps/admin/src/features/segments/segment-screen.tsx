"use client";

import { Trash2, Users } from "lucide-react";
import { useRouter } from "next/navigation";
import { useState, type ReactElement } from "react";
import { useQuery } from "urql";
import { CustomFieldRow } from "@/features/fields/custom-field";
import { ExportButton } from "@/features/selection/export-button";
import { mutate } from "@/graphql/client";
import { graphql } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { ButtonLink } from "@/ui/buttons/button";
import { Menu, MenuItem } from "@/ui/buttons/menu";
import { DeleteDialog } from "@/ui/dialogs/delete-dialog";
import { NotFoundState } from "@/ui/feedback/states";
import type { Named } from "@/ui/forms/named-choices";
import { PageHeader } from "@/ui/layout/page-header";
import { routes } from "@/ui/navigation/routes";
import { useRouteId } from "@/ui/navigation/use-route-id";
import { useTitle } from "@/ui/navigation/use-title";
import { SavedFilter } from "./filter";
import { SegmentForm } from "./segment-form";

const SegmentQuery = graphql(
  `
    query Segment($id: ID!) {
      segment(id: $id) {
        id
        name
        filter {
          ...SavedFilter
        }
      }
      fields {
        ...CustomFieldRow
      }
    }
  `,
  [SavedFilter, CustomFieldRow],
);

const DeleteSegment = graphql(`
  mutation DeleteSegment($id: ID!) {
    segmentDelete(id: $id) {
      userErrors {
        field
        message
      }
    }
  }
`);

const back = { href: routes.segments, label: "Segments" };

export function SegmentScreen(): ReactElement {
  const id = useRouteId("segmentId");
  const query = useQuery({ query: SegmentQuery, variables: { id }, requestPolicy: "network-only" });
  return (
    <QueryView query={query}>
      {({ segment, fields }) =>
        segment ? (
          <>
            <Header id={segment.id} name={segment.name} />
            <SegmentForm segment={segment} fields={fields} />
          </>
        ) : (
          <NotFoundState thing="segment" back={back} />
        )
      }
    </QueryView>
  );
}

function Header({ id, name }: Named): ReactElement {
  useTitle(name, "Segments");
  const router = useRouter();
  const [deleting, setDeleting] = useState(false);
  return (
    <PageHeader title={name} back={back}>
      <ButtonLink href={routes.inSegment(id)} icon={Users}>
        See its people
      </ButtonLink>
      <ExportButton selection={{ segmentId: id }} />
      <Menu label={`Actions for ${name}`}>
        <MenuItem icon={Trash2} danger onSelect={() => setDeleting(true)}>
          Delete…
        </MenuItem>
      </Menu>
      {deleting && (
        <DeleteDialog
          noun="segment"
          name={name}
          remove={() => mutate(DeleteSegment, { id })}
          onDeleted={() => router.replace(routes.segments)}
          onClose={() => setDeleting(false)}
        >
          Only its conditions are deleted. The people in it stay as they are.
        </DeleteDialog>
      )}
    </PageHeader>
  );
}
