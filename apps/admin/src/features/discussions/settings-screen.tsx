"use client";

import { useRouter } from "next/navigation";
import type { ReactElement } from "react";
import { useForm, useWatch } from "react-hook-form";
import { toast } from "sonner";
import { useQuery } from "urql";
import { useCurrentList } from "@/features/lists/current-list";
import { mutate } from "@/graphql/client";
import { graphql, type ResultOf } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { Notice } from "@/ui/feedback/notice";
import { Form, SaveBar, SubmitButton } from "@/ui/forms/form";
import { SwitchField, TextField } from "@/ui/forms/form-fields";
import { Section } from "@/ui/layout/card";
import { PageHeader } from "@/ui/layout/page-header";
import { routes } from "@/ui/navigation/routes";
import { useTitle } from "@/ui/navigation/use-title";

const SettingsQuery = graphql(`
  query DiscussionSettings($listId: ID!) {
    discussion(listId: $listId) {
      id
      postingAddress
      subjectPrefix
      receivingServer
      checksSignatures
      holdsUnverified
    }
  }
`);

const UpdateDiscussion = graphql(`
  mutation UpdateDiscussion($listId: ID!, $input: DiscussionInput!) {
    discussionUpdate(listId: $listId, input: $input) {
      userErrors {
        field
        message
      }
    }
  }
`);

type Settings = NonNullable<ResultOf<typeof SettingsQuery>["discussion"]>;

export function DiscussionSettingsScreen(): ReactElement {
  const { id: listId, name } = useCurrentList();
  useTitle("Discussion settings", name);
  const query = useQuery({
    query: SettingsQuery,
    variables: { listId },
    requestPolicy: "network-only",
  });
  return (
    <>
      <PageHeader
        title="Discussion settings"
        back={{ href: routes.discussion(listId), label: name }}
      />
      <QueryView query={query}>
        {({ discussion }) => discussion && <SettingsForm saved={discussion} />}
      </QueryView>
    </>
  );
}

function SettingsForm({ saved }: { saved: Settings }): ReactElement {
  const { id: listId, name, fromEmail } = useCurrentList();
  const router = useRouter();
  const form = useForm({
    defaultValues: {
      postingAddress: saved.postingAddress ?? "",
      subjectPrefix: saved.subjectPrefix ?? "",
      receivingServer: saved.receivingServer ?? "",
      checksSignatures: saved.checksSignatures,
      holdsUnverified: saved.holdsUnverified,
    },
  });
  const { control } = form;
  const guards = useWatch({ control, name: ["checksSignatures", "holdsUnverified"] });

  return (
    <Form
      form={form}
      save={(input) => mutate(UpdateDiscussion, { listId, input })}
      onSaved={() => {
        toast.success("Discussion settings saved");
        router.push(routes.discussion(listId));
      }}
    >
      <Section
        title="Posting"
        description={`Posts go out from ${fromEmail}, under their author’s name. Replies go to everyone.`}
      >
        <TextField
          control={control}
          name="postingAddress"
          label="Posting address"
          type="email"
          placeholder="talk@example.com"
          hint="Mail to it must reach Dripline, through Postmark, your mailbox or your own server. Leave it empty to close the discussion."
          optional
        />
        <TextField
          control={control}
          name="subjectPrefix"
          label="Subject prefix"
          placeholder={`[${name}]`}
          hint="Helps members tell posts from their other mail."
          optional
        />
      </Section>
      <Section
        title="Forged senders"
        description="Posts from outsiders always wait for you, and so do those that fail a check."
      >
        <SwitchField
          control={control}
          name="checksSignatures"
          label="Check signatures"
          hint="Recommended. Dripline looks up the sender’s domain, and verifies the signature that most mail providers add."
        />
        <SwitchField
          control={control}
          name="holdsUnverified"
          label="Hold posts that nothing vouches for"
          hint="The safest choice, but some real members will have to wait for you."
        />
        {!guards.includes(true) && (
          <Notice tone="warning">
            With both switches off, someone who knows a member’s address may be able to post as
            them.
          </Notice>
        )}
        <TextField
          control={control}
          name="receivingServer"
          label="Your receiving server"
          placeholder="mx.google.com"
          hint="If it checks senders, Dripline can take its word. Its name starts the top Authentication-Results header of the mail that you get."
          optional
        />
      </Section>
      <SaveBar>
        <SubmitButton>Save changes</SubmitButton>
      </SaveBar>
    </Form>
  );
}
