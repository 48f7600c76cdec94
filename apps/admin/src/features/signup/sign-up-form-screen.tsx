"use client";

import type { ReactElement } from "react";
import { useQuery } from "urql";
import { useCurrentList } from "@/features/lists/current-list";
import { graphql } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { useTitle } from "@/ui/navigation/use-title";
import { FormSettings, SignUpSettings } from "./form-settings";
import { ShareForm, SharedForm } from "./share-form";

const SignUpFormQuery = graphql(
  `
    query SignUpForm($id: ID!) {
      list(id: $id) {
        ...SharedForm
        ...SignUpSettings
      }
    }
  `,
  [SharedForm, SignUpSettings],
);

export function SignUpFormScreen(): ReactElement {
  const { id, name } = useCurrentList();
  useTitle("Sign-up form", name);
  const query = useQuery({
    query: SignUpFormQuery,
    variables: { id },
    requestPolicy: "network-only",
  });
  return (
    <QueryView query={query}>
      {({ list }) =>
        list && (
          <>
            <ShareForm list={list} />
            <FormSettings list={list} />
          </>
        )
      }
    </QueryView>
  );
}
