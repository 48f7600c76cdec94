import { useRouter } from "next/navigation";
import { useState, type ReactElement } from "react";
import { useController, useForm } from "react-hook-form";
import { toast } from "sonner";
import { FileDrop } from "@/features/imports/file-drop";
import { useCurrentList } from "@/features/lists/current-list";
import { mutate } from "@/graphql/client";
import { Dialog, DialogActions } from "@/ui/dialogs/dialog";
import { Form, SubmitButton } from "@/ui/forms/form";
import { routes } from "@/ui/navigation/routes";
import { decodeText } from "./decode-text";
import { ImportSequence } from "./sequence-operations";

const GUESSED_ENCODING =
  "The file was not in UTF-8, and was read as Western European text. If letters look wrong, save it as UTF-8 and import it again.";

export function ImportSequenceDialog({ onClose }: { onClose: () => void }): ReactElement {
  const router = useRouter();
  const { id: listId } = useCurrentList();
  const [file, setFile] = useState<File>();
  // The form holds the file's name, which gives the API's errors a field to go to.
  const form = useForm({ defaultValues: { file: "" } });
  const { field, fieldState } = useController({
    control: form.control,
    name: "file",
    rules: { required: "Choose a file." },
  });

  return (
    <Dialog
      title="Import a sequence"
      description="It arrives paused, so nothing is sent before you have looked it over."
      onClose={onClose}
    >
      <Form
        form={form}
        warnUnsaved={false}
        save={async () => {
          const { text, isGuess } = decodeText(new Uint8Array((await file?.arrayBuffer()) ?? []));
          const saved = await mutate(ImportSequence, { listId, file: text });
          return { ...saved, isGuess };
        }}
        onSaved={({ sequence, isGuess }) => {
          onClose();
          toast.success("Sequence imported", {
            description: isGuess ? GUESSED_ENCODING : undefined,
          });
          if (sequence) router.push(routes.sequence(listId, sequence.id));
        }}
        className="space-y-4"
      >
        <FileDrop
          fileName={field.value}
          hint="One that was exported from Dripline."
          error={fieldState.error?.message}
          onChoose={(chosen) => {
            setFile(chosen);
            field.onChange(chosen.name);
          }}
        />
        <DialogActions>
          <SubmitButton>Import sequence</SubmitButton>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
