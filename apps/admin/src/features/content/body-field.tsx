import { ImagePlus } from "lucide-react";
import { useCallback, useId, useRef, useState, type ReactElement } from "react";
import { useController } from "react-hook-form";
import { Button } from "@/ui/buttons/button";
import type { CodeEditorHandle, CodeProblem } from "@/ui/forms/code-editor";
import { Editable } from "@/ui/forms/editable";
import { Segmented } from "@/ui/forms/segmented";
import { editorLanguages, examples, formats, type Content, type Format } from "./content";
import { CodeEditor, EditorBox, RichTextEditor } from "./editor-box";
import { Findings } from "./findings";
import { ImageDialog } from "./image-dialog";
import { imageCode } from "./markup";
import type { RichTextHandle } from "./rich-text/rich-text-editor";
import type { Variable } from "./variables";
import { VariablesMenu } from "./variables-menu";

/** Rich text is not a format of its own: it is a way to write HTML. */
const modes = [{ value: "RICH", label: "Rich text" }, ...formats] as const;

/** Edits `body` and `format` of the form around it. Choosing a format never changes the body. */
export function BodyField({
  variables,
  variablesHint,
  problems,
  warnings,
}: {
  variables: readonly Variable[];
  variablesHint?: string;
  problems: readonly CodeProblem[];
  warnings: readonly CodeProblem[];
}): ReactElement {
  const id = useId();
  const code = useRef<CodeEditorHandle>(null);
  const richText = useRef<RichTextHandle>(null);
  const { field: format } = useController<Content, "format">({ name: "format" });
  const { field: body, fieldState } = useController<Content, "body">({ name: "body" });
  // Saved HTML opens as rich text if that can keep all of it, and otherwise as code.
  const [htmlAs, setHtmlAs] = useState<"auto" | "richText" | "code">("auto");
  const showCode = useCallback(() => setHtmlAs("code"), []);
  const [addingImage, setAddingImage] = useState(false);
  const isRich = format.value === "HTML" && htmlAs !== "code";
  const saveError = fieldState.error?.message;
  const invalid = Boolean(saveError) || problems.length > 0;
  const shared = {
    label: "Body",
    value: body.value,
    onChange: body.onChange,
    invalid,
    describedBy: id,
  };

  function choose(mode: Format | "RICH"): void {
    setHtmlAs(mode === "RICH" ? "richText" : "code");
    format.onChange(mode === "RICH" ? "HTML" : mode);
  }

  return (
    <div className="flex flex-1 flex-col">
      <Editable>
        <div className="flex items-center">
          <span className="flex-1 font-medium">Body</span>
          {!isRich && format.value !== "TEXT" && (
            <Button variant="quiet" icon={ImagePlus} onClick={() => setAddingImage(true)}>
              Image
            </Button>
          )}
          <VariablesMenu
            variables={variables}
            hint={variablesHint}
            onInsert={(text) => (isRich ? richText : code).current?.insert(text)}
          />
        </div>
        <div className="mb-2 overflow-x-auto">
          <Segmented
            label="Format"
            choices={modes}
            value={isRich ? "RICH" : format.value}
            onChange={choose}
          />
        </div>
      </Editable>
      <EditorBox invalid={invalid}>
        {isRich ? (
          <RichTextEditor
            ref={richText}
            {...shared}
            requested={htmlAs === "richText"}
            onShowCode={showCode}
          />
        ) : (
          <CodeEditor
            ref={code}
            {...shared}
            language={editorLanguages[format.value]}
            placeholder={examples[format.value]}
            problems={problems}
          />
        )}
      </EditorBox>
      <Findings
        id={id}
        saveError={saveError}
        problems={problems}
        warnings={warnings}
        goToLine={isRich ? undefined : (line) => code.current?.goToLine(line)}
      />
      {addingImage && (
        <ImageDialog
          onDone={(image) => code.current?.insert(imageCode(format.value, image))}
          onClose={() => setAddingImage(false)}
        />
      )}
    </div>
  );
}
