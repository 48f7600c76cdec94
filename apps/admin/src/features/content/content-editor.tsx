import { useMemo, useState, type ReactElement } from "react";
import { useController, useWatch } from "react-hook-form";
import { useCustomFields } from "@/features/fields/custom-field";
import { Editable } from "@/ui/forms/editable";
import { Field } from "@/ui/forms/field";
import { Input } from "@/ui/forms/input";
import { BodyField } from "./body-field";
import type { ListMail, Target } from "./content";
import { InlineImagesField, LayoutField, PreheaderField } from "./presentation-fields";
import { PreviewPane } from "./preview-pane";
import { ReaderPicker, type Reader } from "./reader-picker";
import { useEmailPreview, type Finding } from "./use-email-preview";
import { variablesFor } from "./variables";

const inBody = ({ field }: Finding): boolean => field === "body" || field === "layout";

/**
 * Edits the content of the form around it, beside a live preview. The form holds a `ListMail`, or
 * for a confirmation email only a `Content`.
 */
export function ContentEditor({ target }: { target: Target }): ReactElement {
  const variables = variablesFor(target, useCustomFields());
  const { field: subject, fieldState } = useController<ListMail, "subject">({
    name: "subject",
    rules: { required: "Give the email a subject." },
  });
  const format = useWatch<ListMail, "format">({ name: "format" });
  const [reader, setReader] = useState<Reader>();
  const preview = useEmailPreview(target, reader?.id);
  const { problems, warnings } = preview;
  const bodyProblems = useMemo(() => problems.filter(inBody), [problems]);
  const problemIn = (name: string) => problems.find(({ field }) => field === name)?.message;
  const isListMail = !target.confirmation;

  return (
    <div className="grid gap-6 lg:grid-cols-2">
      <div className="flex min-w-0 flex-col gap-4">
        <Editable className="space-y-4">
          <Field label="Subject" error={fieldState.error?.message ?? problemIn("subject")}>
            {(props) => <Input required autoComplete="off" {...props} {...subject} />}
          </Field>
          {isListMail && <PreheaderField problem={problemIn("preheader")} />}
        </Editable>
        <BodyField variables={variables} problems={bodyProblems} warnings={warnings} />
      </div>
      <div className="flex min-w-0 flex-col gap-4">
        {isListMail && (
          <div className="grid grid-cols-2 gap-4">
            <ReaderPicker listId={target.listId} reader={reader} onChange={setReader} />
            {(format === "MARKDOWN" || format === "HTML") && (
              <Editable>
                <LayoutField />
              </Editable>
            )}
          </div>
        )}
        <PreviewPane
          preview={preview}
          className="min-h-[26rem] flex-1 lg:min-h-[clamp(26rem,56vh,44rem)]"
        />
        {isListMail && format !== "TEXT" && <InlineImagesField />}
      </div>
    </div>
  );
}
