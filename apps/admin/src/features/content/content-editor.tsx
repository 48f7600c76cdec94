import { useMemo, type ReactElement } from "react";
import { useController, useWatch } from "react-hook-form";
import { useCustomFields } from "@/features/fields/custom-field";
import { useCurrentList } from "@/features/lists/current-list";
import { Field } from "@/ui/field";
import { Input } from "@/ui/input";
import { BodyField } from "./body-field";
import type { Content } from "./content";
import { PreviewPane } from "./preview-pane";
import { useEmailPreview, type Purpose } from "./use-email-preview";
import { variablesFor } from "./variables";

/** Edits the subject, body and format of the form around it, beside a live preview. */
export function ContentEditor({ purpose = "list" }: { purpose?: Purpose }): ReactElement {
  const list = useCurrentList();
  const variables = variablesFor(purpose, useCustomFields());
  const { field, fieldState } = useController<Content, "subject">({
    name: "subject",
    rules: { required: "Give the email a subject." },
  });
  const subject = field.value;
  const [body, format] = useWatch<Content, ["body", "format"]>({ name: ["body", "format"] });
  const content = useMemo(() => ({ subject, body, format }), [subject, body, format]);
  const preview = useEmailPreview(list.id, purpose, content);
  const { problems } = preview;
  const bodyProblems = useMemo(
    () => problems.filter((problem) => problem.field !== "subject"),
    [problems],
  );
  const subjectProblem = problems.find((problem) => problem.field === "subject");

  return (
    <div className="grid gap-6 lg:grid-cols-2">
      <div className="flex min-w-0 flex-col gap-4">
        <Field label="Subject" error={fieldState.error?.message ?? subjectProblem?.message}>
          {(props) => <Input required autoComplete="off" {...props} {...field} />}
        </Field>
        <BodyField variables={variables} problems={bodyProblems} />
      </div>
      <PreviewPane preview={preview} className="min-h-[26rem] lg:min-h-[clamp(26rem,56vh,44rem)]" />
    </div>
  );
}
