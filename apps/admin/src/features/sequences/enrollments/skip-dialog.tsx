import type { ReactElement } from "react";
import { useForm } from "react-hook-form";
import { toast } from "sonner";
import { useQuery } from "urql";
import { mutate } from "@/graphql/client";
import { graphql } from "@/graphql/graphql";
import { Dialog, DialogActions } from "@/ui/dialogs/dialog";
import { Form, SubmitButton } from "@/ui/forms/form";
import { SelectField } from "@/ui/forms/form-fields";
import { SkipEnrollment, type Enrollment } from "./enrollment-operations";

const SkipTargetsQuery = graphql(`
  query Landings($id: ID!) {
    sequence(id: $id) {
      followUps {
        id
        subject
        published
      }
    }
  }
`);

const justOne = "just-one";

export function SkipDialog({
  person,
  next,
  onClose,
}: {
  person: Enrollment;
  next: { id: string; subject: string };
  onClose: () => void;
}): ReactElement {
  const form = useForm({ defaultValues: { followUpId: justOne } });
  const [{ data }] = useQuery({ query: SkipTargetsQuery, variables: { id: person.sequenceId } });
  const published = data?.sequence?.followUps.filter((each) => each.published) ?? [];
  const later = published.slice(published.findIndex(({ id }) => id === next.id) + 1);
  const choices = [
    { value: justOne, label: `Skip only “${next.subject}”` },
    ...later.map(({ id, subject }) => ({ value: id, label: `Go straight to “${subject}”` })),
  ];

  return (
    <Dialog
      title="Skip ahead"
      description="They never get what they skip. The next wait counts from their last email, so that one may go out at once."
      onClose={onClose}
    >
      <Form
        form={form}
        warnUnsaved={false}
        save={({ followUpId }) =>
          mutate(SkipEnrollment, {
            ...person,
            followUpId: followUpId === justOne ? null : followUpId,
          })
        }
        onSaved={() => {
          toast.success("Skipped ahead");
          onClose();
        }}
        className="space-y-4"
      >
        <SelectField control={form.control} name="followUpId" label="How far" choices={choices} />
        <DialogActions>
          <SubmitButton>Skip ahead</SubmitButton>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
