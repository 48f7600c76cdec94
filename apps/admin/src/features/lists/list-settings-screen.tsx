"use client";

import { useRouter } from "next/navigation";
import { useState, type ReactElement } from "react";
import { useForm } from "react-hook-form";
import { toast } from "sonner";
import { useQuery } from "urql";
import { mutate } from "@/graphql/client";
import { graphql } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { Button } from "@/ui/buttons/button";
import { DeleteDialog } from "@/ui/dialogs/delete-dialog";
import { Form, SaveBar, SubmitButton } from "@/ui/forms/form";
import { Section } from "@/ui/layout/card";
import { routes } from "@/ui/navigation/routes";
import { useTitle } from "@/ui/navigation/use-title";
import { brandOf, BrandSettings } from "./brand-settings";
import { useCurrentList } from "./current-list";
import { ListFields, toListInput, toListValues, type ListValues } from "./list-fields";
import { ReaderSettings, switchesOf, type ReaderSwitches } from "./reader-settings";
import { updateList } from "./update-list";

const ListSettingsQuery = graphql(`
  query ListSettings($id: ID!) {
    list(id: $id) {
      name
      description
      timeZone
      fromName
      fromEmail
      replyTo
      permissionReminder
      company
      address
      city
      state
      postalCode
      country
      phone
      tracksOpens
      tracksClicks
      hasArchive
      archiveUrl
      brandColor
      logo {
        id
        url
      }
    }
  }
`);

const DeleteList = graphql(`
  mutation DeleteList($id: ID!) {
    listDelete(id: $id) {
      userErrors {
        field
        message
      }
    }
  }
`);

export function ListSettingsScreen(): ReactElement {
  const { id, name } = useCurrentList();
  useTitle("Settings", name);
  const query = useQuery({
    query: ListSettingsQuery,
    variables: { id },
    requestPolicy: "network-only",
  });
  return (
    <QueryView query={query}>
      {({ list }) =>
        list && (
          <SettingsForm
            saved={{ ...toListValues(list), ...switchesOf(list), ...brandOf(list) }}
            archiveUrl={list.archiveUrl}
            logoUrl={list.logo?.url}
          />
        )
      }
    </QueryView>
  );
}

function SettingsForm({
  saved,
  logoUrl,
  archiveUrl,
}: {
  saved: ListValues & ReaderSwitches;
  logoUrl?: string;
  archiveUrl: string | null;
}): ReactElement {
  const { id } = useCurrentList();
  const form = useForm<ListValues>({ defaultValues: saved });
  return (
    <Form
      form={form}
      save={(values) => updateList(id, toListInput(values))}
      onSaved={() => toast.success("Settings saved")}
    >
      <ListFields control={form.control} timeZone={saved.timeZone} />
      <BrandSettings logoUrl={logoUrl} />
      <ReaderSettings archiveUrl={archiveUrl} />
      <DeleteSection />
      <SaveBar>
        <SubmitButton>Save changes</SubmitButton>
      </SaveBar>
    </Form>
  );
}

function DeleteSection(): ReactElement {
  const router = useRouter();
  const { id, name } = useCurrentList();
  const [asking, setAsking] = useState(false);
  return (
    <Section title="Delete this list" description="This cannot be undone.">
      <div className="flex flex-wrap items-center justify-between gap-3">
        <p className="text-muted">Its follow-ups and its sign-up form go with it.</p>
        <Button writes className="text-danger" onClick={() => setAsking(true)}>
          Delete list…
        </Button>
      </div>
      {asking && (
        <DeleteDialog
          noun="list"
          name={name}
          remove={() => mutate(DeleteList, { id })}
          onDeleted={() => router.replace(routes.lists)}
          onClose={() => setAsking(false)}
        >
          Its follow-ups are deleted, its sign-up form stops working, and nobody gets its emails any
          more. This cannot be undone.
        </DeleteDialog>
      )}
    </Section>
  );
}
