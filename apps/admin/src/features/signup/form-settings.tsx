import { Pencil } from "lucide-react";
import type { ReactElement } from "react";
import { useForm } from "react-hook-form";
import { toast } from "sonner";
import { useCurrentList } from "@/features/lists/current-list";
import { updateList } from "@/features/lists/update-list";
import { graphql, type ResultOf } from "@/graphql/graphql";
import { ButtonLink } from "@/ui/buttons/button";
import { Form, SaveBar, SubmitButton } from "@/ui/forms/form";
import { RadioField, SwitchField, TextField } from "@/ui/forms/form-fields";
import { Section } from "@/ui/layout/card";
import { routes } from "@/ui/navigation/routes";
import { FormFieldPicker } from "./form-field-picker";

export const SignUpSettings = graphql(`
  fragment SignUpSettings on List {
    formOpen
    doubleOptIn
    isPublic
    formFields {
      id
    }
    thankYouUrl
    alreadySubscribedUrl
  }
`);

const optInModes = [
  {
    value: "double",
    label: "Ask people to confirm",
    hint: "Double opt-in. Keeps out typos and addresses entered by someone else.",
  },
  {
    value: "single",
    label: "Subscribe them at once",
    hint: "Single opt-in. Only someone who once unsubscribed has to confirm.",
  },
];

export function FormSettings({ list }: { list: ResultOf<typeof SignUpSettings> }): ReactElement {
  const { id } = useCurrentList();
  const form = useForm({
    defaultValues: {
      formOpen: list.formOpen,
      isPublic: list.isPublic,
      formFieldIds: list.formFields.map((field) => field.id),
      optIn: list.doubleOptIn ? "double" : "single",
      thankYouUrl: list.thankYouUrl ?? "",
      alreadySubscribedUrl: list.alreadySubscribedUrl ?? "",
    },
  });
  const { control } = form;

  return (
    <Form
      form={form}
      save={(values) =>
        updateList(id, {
          formOpen: values.formOpen,
          isPublic: values.isPublic,
          formFieldIds: values.formFieldIds,
          doubleOptIn: values.optIn === "double",
          thankYouUrl: values.thankYouUrl || null,
          alreadySubscribedUrl: values.alreadySubscribedUrl || null,
        })
      }
      onSaved={() => toast.success("Form settings saved")}
    >
      <Section title="Signing up" description="Whether people can join, and what it takes.">
        <SwitchField
          control={control}
          name="formOpen"
          label="Open for sign-ups"
          hint="A closed form turns everyone away, wherever it is. People already on the list keep getting their emails."
        />
        <SwitchField
          control={control}
          name="isPublic"
          label="Public"
          hint="Readers of your other lists see this one on their preference page, and can join it there."
        />
        <RadioField control={control} name="optIn" label="Opt-in" choices={optInModes} />
        <ButtonLink href={routes.confirmationEmail(id)} icon={Pencil}>
          Edit the confirmation email
        </ButtonLink>
      </Section>
      <Section
        title="What to ask"
        description="Besides name and email. After a change, paste the snippet into your site again."
      >
        <FormFieldPicker />
      </Section>
      <Section
        title="After signing up"
        description="Send people to pages of your own. Leave these empty to use the built-in ones."
      >
        <TextField
          control={control}
          name="thankYouUrl"
          label="Thank-you page"
          type="url"
          placeholder="https://example.com/thanks"
          optional
        />
        <TextField
          control={control}
          name="alreadySubscribedUrl"
          label="Already-subscribed page"
          type="url"
          placeholder="https://example.com/welcome-back"
          hint="With this set, anyone can find out whether an address is on your list. Without it, everyone gets the same answer."
          optional
        />
      </Section>
      <SaveBar>
        <SubmitButton>Save changes</SubmitButton>
      </SaveBar>
    </Form>
  );
}
