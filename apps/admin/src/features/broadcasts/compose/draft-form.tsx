import { useState, type ReactElement } from "react";
import { useForm } from "react-hook-form";
import { mutate } from "@/graphql/client";
import { Form, SaveBar, SubmitButton } from "@/ui/form";
import { TextField } from "@/ui/form-fields";
import type { Broadcast } from "../broadcast";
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
    mutate(UpdateBroadcast, { id: broadcast.id, input: draftInput(values) });
  return (
    <>
      <Form form={form} save={save} onSaved={() => setChecking(true)}>
        <div className="space-y-6 pb-6">
          <AudiencePanel broadcast={broadcast} />
          <TextField
            control={form.control}
            name="name"
            label="Name"
            optional
            hint="Only you see it. Without one, it goes by its subject."
            className="max-w-md"
          />
        </div>
        <SaveBar pinned>
          <SubmitButton>Check and send…</SubmitButton>
        </SaveBar>
      </Form>
      {checking && <SendDialog broadcast={broadcast} onClose={() => setChecking(false)} />}
    </>
  );
}
