import { useRouter } from "next/navigation";
import { useId, useRef, useState, type ReactElement } from "react";
import { useController, useForm } from "react-hook-form";
import { toast } from "sonner";
import { useQuery } from "urql";
import { CodeEditor, EditorBox } from "@/features/content/editor-box";
import { Findings } from "@/features/content/findings";
import { PreviewPane } from "@/features/content/preview-pane";
import { useLastValidPreview } from "@/features/content/use-email-preview";
import { VariablesMenu } from "@/features/content/variables-menu";
import { useLists } from "@/features/lists/use-lists";
import { describeFailure, mutate } from "@/graphql/client";
import type { CodeEditorHandle } from "@/ui/forms/code-editor";
import { Editable } from "@/ui/forms/editable";
import { Field } from "@/ui/forms/field";
import { Form, SaveBar, SubmitButton } from "@/ui/forms/form";
import { TextField } from "@/ui/forms/form-fields";
import { Select } from "@/ui/forms/input";
import { namedChoices } from "@/ui/forms/named-choices";
import { routes } from "@/ui/navigation/routes";
import { useTitle } from "@/ui/navigation/use-title";
import { useDebounced } from "@/ui/use-debounced";
import { CreateLayout, LayoutPreviewQuery, UpdateLayout, type Layout } from "./layout-operations";

const variables = [
  { code: "{{ content }}", meaning: "Where each email’s text goes, inside <mj-text>" },
  { code: "{{ brand.color }}", meaning: "The list’s colour" },
  { code: "{{ brand.text_on_color }}", meaning: "Black or white, to read on that colour" },
  { code: "{{ brand.link_color }}", meaning: "That colour, dark enough to read on white" },
  { code: "{{ brand.logo_url }}", meaning: "The list’s logo, if it has one" },
  { code: "{{ list.name }}", meaning: "The name of the list" },
];

export function LayoutForm({ layout, isNew }: { layout: Layout; isNew: boolean }): ReactElement {
  useTitle(isNew ? "New layout" : layout.name, "Layouts");
  const id = useId();
  const router = useRouter();
  const editor = useRef<CodeEditorHandle>(null);
  const form = useForm({ defaultValues: { name: isNew ? "" : layout.name, mjml: layout.mjml } });
  const { field, fieldState } = useController({ control: form.control, name: "mjml" });
  const lists = useLists();
  const [listId, setListId] = useState("");
  const [{ data, error }] = useQuery({
    query: LayoutPreviewQuery,
    variables: { mjml: useDebounced(field.value, 300), listId },
  });
  const preview = useLastValidPreview(data?.layoutPreview, error && describeFailure(error));
  const invalid = fieldState.invalid || preview.problems.length > 0;

  return (
    <Form
      form={form}
      hasPreview
      save={(input) =>
        isNew ? mutate(CreateLayout, { input }) : mutate(UpdateLayout, { id: layout.id, input })
      }
      onSaved={({ layout: saved }) => {
        toast.success("Layout saved");
        if (isNew && saved) router.replace(routes.layout(saved.id), { scroll: false });
      }}
    >
      <div data-wide className="grid gap-6 pb-6 lg:grid-cols-2">
        <div className="flex min-w-0 flex-col">
          <Editable>
            <TextField
              control={form.control}
              name="name"
              label="Name"
              hint={!isNew && "Changes apply to every email that uses it and has yet to go."}
            />
            <div className="mt-3 mb-1 flex items-center justify-between">
              <span className="font-medium">MJML</span>
              <VariablesMenu
                variables={variables}
                hint="An email’s other variables work here too."
                onInsert={(code) => editor.current?.insert(code)}
              />
            </div>
          </Editable>
          <EditorBox invalid={invalid}>
            <CodeEditor
              ref={editor}
              label="MJML"
              language="html"
              value={field.value}
              onChange={field.onChange}
              problems={preview.problems}
              invalid={invalid}
              describedBy={id}
            />
          </EditorBox>
          <Findings
            id={id}
            saveError={fieldState.error?.message}
            problems={preview.problems}
            goToLine={(line) => editor.current?.goToLine(line)}
          />
        </div>
        <div className="flex min-w-0 flex-col gap-4">
          <Field label="Preview for">
            {(props) => (
              <Select
                {...props}
                choices={namedChoices(lists, "A sample list")}
                value={listId}
                onChange={(event) => setListId(event.target.value)}
              />
            )}
          </Field>
          <PreviewPane preview={preview} className="min-h-[clamp(26rem,56vh,44rem)] flex-1" />
        </div>
      </div>
      <SaveBar pinned>
        <SubmitButton>Save layout</SubmitButton>
      </SaveBar>
    </Form>
  );
}
