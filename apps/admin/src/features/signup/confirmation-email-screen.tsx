"use client";

import type { ReactElement } from "react";
import { useForm } from "react-hook-form";
import { toast } from "sonner";
import { useQuery } from "urql";
import type { Content } from "@/features/content/content";
import { ContentEditor } from "@/features/content/content-editor";
import { useCurrentList } from "@/features/lists/current-list";
import { updateList } from "@/features/lists/update-list";
import { graphql } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { Form, SaveBar, SubmitButton } from "@/ui/forms/form";
import { PageHeader } from "@/ui/layout/page-header";
import { routes } from "@/ui/navigation/routes";
import { useTitle } from "@/ui/navigation/use-title";
import type { Outcome } from "@/ui/outcome";

const ConfirmationEmailQuery = graphql(`
  query ConfirmationEmail($id: ID!) {
    list(id: $id) {
      subject: confirmationSubject
      body: confirmationBody
      format: confirmationFormat
    }
  }
`);

export function ConfirmationEmailScreen(): ReactElement {
  const { id, name } = useCurrentList();
  useTitle("Confirmation email", name);
  const query = useQuery({
    query: ConfirmationEmailQuery,
    variables: { id },
    requestPolicy: "network-only",
  });
  return (
    <div data-wide>
      <PageHeader
        title="Confirmation email"
        description="Sent when someone signs up. Their follow-ups start once they confirm."
        back={{ href: routes.signUpForm(id), label: name }}
      />
      <QueryView query={query}>{({ list }) => list && <ConfirmationForm {...list} />}</QueryView>
    </div>
  );
}

function ConfirmationForm({ subject, body, format }: Content): ReactElement {
  const { id } = useCurrentList();
  const form = useForm({ defaultValues: { subject, body, format } });
  return (
    <Form
      form={form}
      hasPreview
      save={(content) => save(id, content)}
      onSaved={() => toast.success("Confirmation email saved")}
      className="space-y-6"
    >
      <ContentEditor target={{ listId: id, confirmation: true }} />
      <SaveBar>
        <SubmitButton>Save changes</SubmitButton>
      </SaveBar>
    </Form>
  );
}

async function save(listId: string, { subject, body, format }: Content): Promise<Outcome> {
  const { userErrors } = await updateList(listId, {
    confirmationSubject: subject,
    confirmationBody: body,
    confirmationFormat: format,
  });
  // The editor's fields go by the short names.
  return {
    userErrors: userErrors.map(({ field, message }) => ({
      field: field?.replace("confirmation", "").toLowerCase() ?? null,
      message,
    })),
  };
}
