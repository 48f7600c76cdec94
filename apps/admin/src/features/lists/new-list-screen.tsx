"use client";

import { useRouter } from "next/navigation";
import type { ReactElement } from "react";
import { useForm } from "react-hook-form";
import { toast } from "sonner";
import { useViewer } from "@/features/accounts/viewer";
import { mutate } from "@/graphql/client";
import { graphql } from "@/graphql/graphql";
import { ButtonLink } from "@/ui/buttons/button";
import { Form, SaveBar, SubmitButton } from "@/ui/forms/form";
import { browserTimeZone } from "@/ui/forms/time-zones";
import { PageHeader } from "@/ui/layout/page-header";
import { routes } from "@/ui/navigation/routes";
import { useTitle } from "@/ui/navigation/use-title";
import { blankList, ListFields, toListInput } from "./list-fields";

const CreateList = graphql(`
  mutation CreateList($input: ListInput!) {
    listCreate(input: $input) {
      list {
        id
        welcomeSequence {
          id
        }
      }
      userErrors {
        field
        message
      }
    }
  }
`);

export function NewListScreen(): ReactElement {
  useTitle("New list");
  const router = useRouter();
  const { user } = useViewer();
  const timeZone = browserTimeZone();
  const form = useForm({
    defaultValues: { ...blankList, timeZone, fromEmail: user?.email ?? "" },
  });

  return (
    <>
      <PageHeader
        title="New list"
        description="A list is a group of people who get the same emails. You can change all of this later."
        back={{ href: routes.lists, label: "Lists" }}
      />
      <Form
        form={form}
        save={(values) => mutate(CreateList, { input: toListInput(values) })}
        onSaved={({ list }) => {
          toast.success("List created");
          if (list) router.push(routes.sequence(list.id, list.welcomeSequence.id));
        }}
      >
        <ListFields control={form.control} timeZone={timeZone} />
        <SaveBar>
          <ButtonLink href={routes.lists}>Cancel</ButtonLink>
          <SubmitButton>Create list</SubmitButton>
        </SaveBar>
      </Form>
    </>
  );
}
