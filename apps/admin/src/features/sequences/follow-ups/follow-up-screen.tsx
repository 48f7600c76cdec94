"use client";

import { usePathname } from "next/navigation";
import { useState, type ReactElement } from "react";
import { useQuery } from "urql";
import { useCurrentList } from "@/features/lists/current-list";
import { graphql } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { NotFoundState } from "@/ui/feedback/states";
import { routes } from "@/ui/navigation/routes";
import { useRouteId } from "@/ui/navigation/use-route-id";
import { FollowUpEditor } from "./follow-up-editor";
import { FollowUpSummary } from "./follow-up-operations";

const FollowUpQuery = graphql(
  `
    query FollowUpToEdit($sequenceId: ID!, $id: ID!, $isNew: Boolean!) {
      sequence(id: $sequenceId) {
        id
        name
        trigger
        followUps {
          ...FollowUpSummary
          format
          layoutId
        }
      }
      followUp(id: $id) @skip(if: $isNew) {
        ...FollowUpSummary
        preheader
        body
        format
        layoutId
        inlineImages
      }
    }
  `,
  [FollowUpSummary],
);

/** Edits the follow-up named in the URL, or else a new one at the end of the sequence. */
export function FollowUpScreen(): ReactElement {
  const list = useCurrentList();
  const sequenceId = useRouteId("sequenceId");
  // A new follow-up's URL is replaced in place after its first autosave, and Back returns to that
  // URL.
  const [id] = useState(usePathname().split("/").at(-1) ?? "");
  const isNew = id === "new";
  const query = useQuery({
    query: FollowUpQuery,
    variables: { sequenceId, id, isNew },
    requestPolicy: "network-only",
  });
  const back = { href: routes.list(list.id), label: "Back to the list" };

  return (
    <QueryView query={query}>
      {({ sequence, followUp }) => {
        const followUps = sequence?.followUps ?? [];
        const place = isNew ? followUps.length : followUps.findIndex((each) => each.id === id);
        if (!sequence || place < 0) return <NotFoundState thing="follow-up" back={back} />;
        return (
          <FollowUpEditor
            sequence={sequence}
            followUp={followUp ?? undefined}
            earlier={followUps.slice(0, place)}
          />
        );
      }}
    </QueryView>
  );
}
