import { useState, type ReactElement } from "react";
import { useForm, useWatch } from "react-hook-form";
import { ContentEditor } from "@/features/content/content-editor";
import { SendTestButton } from "@/features/content/send-test-button";
import { useAutosave } from "@/features/content/use-autosave";
import { useLists } from "@/features/lists/use-lists";
import { mutate } from "@/graphql/client";
import { Editable } from "@/ui/forms/editable";
import { Form, SaveBar, SubmitButton } from "@/ui/forms/form";
import { TextField } from "@/ui/forms/form-fields";
import { deletedIds, type Broadcast } from "../broadcast";
import { UpdateBroadcast } from "../broadcast-operations";
import { AudiencePanel } from "./audience-panel";
import { draftInput, draftValues, type Draft, type DraftValues } from "./draft";
import { SendDialog } from "./send-dialog";

export function DraftForm({
  broadcast,
  draft,
}: {
  broadcast: Broadcast;
  draft: Draft;
}): ReactElement {
  const form = useForm({ defaultValues: draftValues(draft) });
  const [checking, setChecking] = useState(false);
  const save = (values: DraftValues) =>
    mutate(UpdateBroadcast, { id: broadcast.id, input: draftInput(values), draftOnly: true });
  const autosave = useAutosave(form, save);
  const [listIds, segmentId] = useWatch({ control: form.control, name: ["listIds", "segmentId"] });
  // A segment on its own goes out under every list, starting with the oldest.
  const oldestListId = useLists()?.at(-1)?.id;
  const listId = listIds.find((id) => !deletedIds(broadcast).includes(id));
  const target = { listId: listId ?? (segmentId ? oldestListId : undefined), broadcast: true };
  return (
    <>
      <Form
        form={form}
        hasPreview
        save={(values) => autosave.enqueue(() => save(values))}
        onSaved={() => setChecking(true)}
      >
        <div className="space-y-6 pb-6">
          <Editable>
            <AudiencePanel broadcast={broadcast} />
          </Editable>
          <ContentEditor target={target} />
          <Editable>
            <TextField
              control={form.control}
              name="name"
              label="Name"
              optional
              hint="Only you see it. Without one, it goes by its subject."
              className="max-w-md"
            />
          </Editable>
        </div>
        <SaveBar pinned status={autosave.status}>
          <SendTestButton target={target} />
          <SubmitButton>Check and send…</SubmitButton>
        </SaveBar>
      </Form>
      {checking && <SendDialog broadcast={broadcast} onClose={() => setChecking(false)} />}
    </>
  );
}
