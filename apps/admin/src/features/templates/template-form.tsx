import { useRouter } from "next/navigation";
import { useMemo, type ReactElement } from "react";
import { useController, useForm, useWatch } from "react-hook-form";
import { toast } from "sonner";
import { useQuery } from "urql";
import { BodyField } from "@/features/content/body-field";
import { PreviewPane } from "@/features/content/preview-pane";
import { useLastValidPreview } from "@/features/content/use-email-preview";
import { describeFailure, mutate } from "@/graphql/client";
import { useLastData } from "@/graphql/query-view";
import { CopyBlock } from "@/ui/data-display/copy-block";
import { Editable } from "@/ui/forms/editable";
import { Field, Hint } from "@/ui/forms/field";
import { Form, SaveBar, SubmitButton } from "@/ui/forms/form";
import { TextField } from "@/ui/forms/form-fields";
import { Input, Textarea } from "@/ui/forms/input";
import { PageHeader } from "@/ui/layout/page-header";
import { routes } from "@/ui/navigation/routes";
import { useTitle } from "@/ui/navigation/use-title";
import { useDebounced } from "@/ui/use-debounced";
import { exampleCall, readSample, SAMPLE_PROBLEM, variablesIn } from "./sample-data";
import {
  CreateTemplate,
  TemplatePreviewQuery,
  UpdateTemplate,
  type Template,
} from "./template-operations";

type Values = Omit<Template, "sampleVariables"> & { sampleVariables: string };

export function TemplateForm({ id, template }: { id?: string; template: Template }): ReactElement {
  const title = id ? template.name : "New template";
  useTitle(title, "Templates");
  const router = useRouter();
  const form = useForm<Values>({
    defaultValues: {
      ...template,
      sampleVariables: JSON.stringify(template.sampleVariables, null, 2),
    },
  });

  function save({ key, name, subject, body, format, sampleVariables }: Values) {
    const input = {
      key,
      name,
      subject,
      body,
      format,
      sampleVariables: readSample(sampleVariables),
    };
    return id ? mutate(UpdateTemplate, { id, input }) : mutate(CreateTemplate, { input });
  }

  return (
    <div data-wide>
      <PageHeader title={title} back={{ href: routes.templates, label: "Templates" }} />
      <Form
        form={form}
        hasPreview
        save={save}
        onSaved={({ emailTemplate: saved }) => {
          toast.success("Template saved");
          if (!id && saved) router.replace(routes.template(saved.id), { scroll: false });
        }}
        className="space-y-4"
      >
        <Editable className="grid gap-x-6 gap-y-4 sm:grid-cols-2">
          <TextField
            control={form.control}
            name="name"
            label="Name"
            placeholder="For example: Order receipt"
          />
          <TextField
            control={form.control}
            name="key"
            label="Key"
            placeholder="order-receipt"
            hint="What your software calls it."
          />
        </Editable>
        <TemplateEditor />
        <SaveBar pinned>
          <SubmitButton>Save template</SubmitButton>
        </SaveBar>
      </Form>
    </div>
  );
}

function TemplateEditor(): ReactElement {
  const { key, subject, body, format, sampleVariables = "" } = useWatch<Values>();
  const subjectField = useController<Values, "subject">({ name: "subject" });
  const sampleField = useController<Values, "sampleVariables">({
    name: "sampleVariables",
    rules: { validate: (text) => readSample(text) !== undefined || SAMPLE_PROBLEM },
  });
  const typedSample = useMemo(() => readSample(sampleVariables), [sampleVariables]);
  const sample = useLastData(typedSample);
  const input = useMemo(
    () => ({ subject, body, format, sampleVariables: sample }),
    [subject, body, format, sample],
  );
  const [{ data, error }] = useQuery({
    query: TemplatePreviewQuery,
    variables: { input: useDebounced(input, 300) },
  });
  const preview = useLastValidPreview(data?.emailTemplatePreview, error && describeFailure(error));
  const { problems, warnings } = preview;
  const bodyProblems = useMemo(
    () => problems.filter(({ field }) => field !== "subject"),
    [problems],
  );
  const subjectProblem = problems.find(({ field }) => field === "subject")?.message;

  return (
    <div className="grid gap-x-6 gap-y-4 lg:grid-cols-2">
      <div className="flex min-w-0 flex-col gap-4">
        <Editable>
          <Field label="Subject" error={subjectField.fieldState.error?.message ?? subjectProblem}>
            {(props) => <Input required autoComplete="off" {...props} {...subjectField.field} />}
          </Field>
        </Editable>
        <BodyField
          variables={variablesIn(sample ?? {})}
          variablesHint="Your software fills these in. Add more to the sample data."
          problems={bodyProblems}
          warnings={warnings}
        />
      </div>
      <PreviewPane preview={preview} className="min-h-[26rem]" />
      <Editable>
        <Field
          label="Sample data"
          hint="Stands in for the variables that your software will send."
          error={typedSample ? sampleField.fieldState.error?.message : SAMPLE_PROBLEM}
        >
          {(props) => (
            <Textarea
              rows={8}
              spellCheck={false}
              className="font-mono"
              {...props}
              {...sampleField.field}
            />
          )}
        </Field>
      </Editable>
      <div className="min-w-0">
        <CopyBlock
          label="Example call"
          text={exampleCall(window.location.origin, key || "order-receipt", sample ?? {})}
        />
        <Hint>
          Set <code>KEY</code> to an API key that may send, and put in your own addresses.
        </Hint>
      </div>
    </div>
  );
}
