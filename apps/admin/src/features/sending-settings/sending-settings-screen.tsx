"use client";

import type { ReactElement } from "react";
import { useForm } from "react-hook-form";
import { toast } from "sonner";
import { useQuery } from "urql";
import { useIsOwner } from "@/features/accounts/viewer";
import { TransportSettings } from "@/features/transports/transport-settings";
import { mutate } from "@/graphql/client";
import { graphql } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { Notice } from "@/ui/feedback/notice";
import { Form, SaveBar, SubmitButton } from "@/ui/forms/form";
import { useTitle } from "@/ui/navigation/use-title";
import { ReadOnly } from "@/ui/read-only";
import { RateLimitFields } from "./rate-limit-fields";
import {
  RateLimitSettings,
  toRateLimitInput,
  toRateLimitValues,
  type RateLimits,
} from "./rate-limit-values";

const PaceQuery = graphql(
  `
    query Pace {
      sendingSettings {
        ...RateLimitSettings
      }
    }
  `,
  [RateLimitSettings],
);

const UpdatePace = graphql(`
  mutation UpdatePace($input: SendingSettingsInput!) {
    sendingSettingsUpdate(input: $input) {
      userErrors {
        field
        message
      }
    }
  }
`);

export function SendingSettingsScreen(): ReactElement {
  useTitle("Sending", "Settings");
  const query = useQuery({ query: PaceQuery, requestPolicy: "network-only" });
  const isOwner = useIsOwner();
  return (
    <ReadOnly value={!isOwner}>
      {!isOwner && <Notice className="mb-5">Only an owner can change these settings.</Notice>}
      {isOwner && <TransportSettings />}
      <QueryView query={query}>
        {({ sendingSettings }) => <RateLimitForm saved={sendingSettings} />}
      </QueryView>
    </ReadOnly>
  );
}

function RateLimitForm({ saved }: { saved: RateLimits }): ReactElement {
  const form = useForm({ defaultValues: toRateLimitValues(saved) });
  return (
    <Form
      form={form}
      save={(values) => mutate(UpdatePace, { input: toRateLimitInput(values) })}
      onSaved={() => toast.success("Settings saved")}
    >
      <RateLimitFields control={form.control} />
      <SaveBar>
        <SubmitButton>Save changes</SubmitButton>
      </SaveBar>
    </Form>
  );
}
