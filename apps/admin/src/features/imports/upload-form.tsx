import { useRouter } from "next/navigation";
import { useState, type ReactElement } from "react";
import { useController, useForm } from "react-hook-form";
import { TagNameField } from "@/features/tags/tag-name-field";
import { ProgressBar } from "@/ui/feedback/progress-bar";
import { Field } from "@/ui/forms/field";
import { Form, FormError, SubmitButton } from "@/ui/forms/form";
import { SelectField } from "@/ui/forms/form-fields";
import { Textarea } from "@/ui/forms/input";
import { namedChoices, type Named } from "@/ui/forms/named-choices";
import { Segmented } from "@/ui/forms/segmented";
import { Card } from "@/ui/layout/card";
import { routes } from "@/ui/navigation/routes";
import { FileDrop } from "./file-drop";
import { uploadFile, type Upload } from "./upload-file";

const ways = [
  { value: "file", label: "Upload a file" },
  { value: "paste", label: "Paste" },
] as const;

export function UploadForm({
  lists,
  listId,
}: {
  lists: readonly Named[];
  listId: string;
}): ReactElement {
  const router = useRouter();
  const [way, setWay] = useState<(typeof ways)[number]["value"]>("file");
  const [file, setFile] = useState<File>();
  const [sent, setSent] = useState<number>();
  const defaultValues = { listId, name: "", text: "", tag: "" };
  const form = useForm({ defaultValues });
  const { control } = form;
  const name = useController({
    control,
    name: "name",
    rules: { required: way === "file" && "Choose a file." },
  });
  const text = useController({
    control,
    name: "text",
    rules: { required: way === "paste" && "Paste some addresses." },
  });

  function save({ listId, text, tag }: typeof defaultValues): Promise<Upload> {
    // The byte-order mark says that it is UTF-8, so that nothing is left to detect.
    const source = way === "file" && file ? file : new File(["\uFEFF", text], "Pasted text");
    const tags = tag.trim() ? [tag] : [];
    return uploadFile(source, { listId, tags }, setSent).finally(() => setSent(undefined));
  }

  return (
    <Card className="max-w-2xl p-4 sm:p-5">
      <Form
        form={form}
        save={save}
        onSaved={({ id }) => id && router.push(routes.import(id))}
        className="space-y-5"
      >
        <Segmented label="Source" choices={ways} value={way} onChange={setWay} />
        {way === "file" ? (
          <FileDrop
            fileName={name.field.value}
            error={name.fieldState.error?.message}
            onChoose={(chosen) => {
              setFile(chosen);
              name.field.onChange(chosen.name);
            }}
          />
        ) : (
          <Field
            label="Addresses"
            hint="One on each line, or rows copied from a spreadsheet."
            error={text.fieldState.error?.message}
          >
            {(props) => <Textarea rows={7} spellCheck={false} {...props} {...text.field} />}
          </Field>
        )}
        <div className="grid gap-5 sm:grid-cols-2">
          <SelectField
            control={control}
            name="listId"
            label="Into the list"
            choices={namedChoices(lists, "Choose a list")}
          />
          <TagNameField
            control={control}
            name="tag"
            label="Tag everyone"
            hint="To find them again later."
            optional
          />
        </div>
        {sent !== undefined && (
          <ProgressBar label="Uploading" share={sent}>
            Keep this page open.
          </ProgressBar>
        )}
        <FormError />
        <div className="flex justify-end">
          <SubmitButton>Preview</SubmitButton>
        </div>
      </Form>
    </Card>
  );
}
