"use client";

import type { ReactElement } from "react";
import { useForm, useWatch } from "react-hook-form";
import { toast } from "sonner";
import { useQuery } from "urql";
import { mutate } from "@/graphql/client";
import { graphql } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { usePolling } from "@/graphql/use-polling";
import { CopyBlock } from "@/ui/data-display/copy-block";
import { Notice } from "@/ui/feedback/notice";
import { formatDateTime } from "@/ui/format";
import { Form, SaveBar, SubmitButton } from "@/ui/forms/form";
import { SwitchField, TextField } from "@/ui/forms/form-fields";
import { Section } from "@/ui/layout/card";
import { useTitle } from "@/ui/navigation/use-title";
import { InboxLoginFields } from "./inbox-login-fields";
import { InboxSettings, toInboxValues, toInboxLoginInput, type Inbox } from "./inbox-values";

const InboxQuery = graphql(
  `
    query Inbox {
      inbox {
        ...InboxSettings
      }
    }
  `,
  [InboxSettings],
);

const UpdateInbox = graphql(`
  mutation UpdateInbox($input: InboxInput!) {
    inboxUpdate(input: $input) {
      userErrors {
        field
        message
      }
    }
  }
`);

export function InboxScreen(): ReactElement {
  useTitle("Incoming mail", "Settings");
  const query = useQuery({ query: InboxQuery, requestPolicy: "network-only" });
  usePolling(query, 10);
  return <QueryView query={query}>{({ inbox }) => <InboxForm saved={inbox} />}</QueryView>;
}

function InboxForm({ saved }: { saved: Inbox }): ReactElement {
  const form = useForm({ defaultValues: toInboxValues(saved) });
  const { control } = form;
  const collects = useWatch({ control, name: "collects" });
  const { mailbox: login, postmarkWebhookUrl } = saved;
  return (
    <Form
      form={form}
      save={(values) =>
        mutate(UpdateInbox, {
          input: { address: values.address, mailbox: toInboxLoginInput(values) },
        })
      }
      onSaved={() => toast.success("Settings saved")}
    >
      <Section
        title="Your inbound address"
        description="Bounces and requests to unsubscribe are sent here. To see replies too, make it a list’s reply-to address."
      >
        <TextField
          control={control}
          name="address"
          label="Inbound address"
          type="email"
          optional
          placeholder="inbox@example.com"
          hint="It must also take mail with a tag, as in inbox+anything@example.com."
        />
      </Section>
      <Section
        title="From a mailbox"
        description="Use a mailbox that is for nothing else: every email in it is collected, and then removed from it."
      >
        <SwitchField control={control} name="collects" label="Collect mail every minute" />
        {login?.problem && <Notice tone="warning">The last try failed. {login.problem}</Notice>}
        {login?.collectedAt && (
          <p className="text-[13px] text-muted">
            Last collected: {formatDateTime(login.collectedAt)}
          </p>
        )}
        {collects && <InboxLoginFields form={form} hasPassword={login !== null} />}
      </Section>
      {postmarkWebhookUrl && (
        <Section
          title="From Postmark"
          description="Set this as the webhook of your inbound stream, and have it include the raw email. It holds a password."
        >
          <CopyBlock label="Webhook address" text={postmarkWebhookUrl} />
        </Section>
      )}
      <SaveBar>
        <SubmitButton>Save changes</SubmitButton>
      </SaveBar>
    </Form>
  );
}
