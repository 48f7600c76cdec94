"use client";

import { useRouter } from "next/navigation";
import type { ReactElement } from "react";
import { useForm } from "react-hook-form";
import { toast } from "sonner";
import { useCurrentList } from "@/features/lists/current-list";
import { useTags } from "@/features/tags/use-tags";
import { mutate } from "@/graphql/client";
import { ButtonLink } from "@/ui/buttons/button";
import { Form, SaveBar, SubmitButton } from "@/ui/forms/form";
import { PageHeader } from "@/ui/layout/page-header";
import { routes } from "@/ui/navigation/routes";
import { useTitle } from "@/ui/navigation/use-title";
import { CreateSequence } from "../manage/sequence-operations";
import { SettingsFields } from "./settings-fields";
import { toSettingsInput, toSettingsValues } from "./settings-values";

export function NewSequenceScreen(): ReactElement {
  const router = useRouter();
  const { id: listId, name } = useCurrentList();
  useTitle("New sequence", name);
  const tags = useTags() ?? [];
  const form = useForm({ defaultValues: toSettingsValues() });

  return (
    <>
      <PageHeader
        title="New sequence"
        description="Say what starts it, then write its emails. You can change all of this later."
        back={{ href: routes.sequences(listId), label: name }}
      />
      <Form
        form={form}
        save={async (values) =>
          mutate(CreateSequence, { listId, input: await toSettingsInput(values, tags) })
        }
        onSaved={({ sequence }) => {
          toast.success("Sequence created");
          if (sequence) router.push(routes.sequence(listId, sequence.id));
        }}
      >
        <SettingsFields control={form.control} />
        <SaveBar>
          <ButtonLink href={routes.sequences(listId)}>Cancel</ButtonLink>
          <SubmitButton>Create sequence</SubmitButton>
        </SaveBar>
      </Form>
    </>
  );
}
