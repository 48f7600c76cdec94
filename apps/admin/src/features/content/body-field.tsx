import clsx from "clsx";
import dynamic from "next/dynamic";
import { useId, useRef, type ReactElement } from "react";
import { useController } from "react-hook-form";
import type { CodeEditorHandle, CodeProblem } from "@/ui/code-editor";
import { FieldError } from "@/ui/field";
import { Segmented } from "@/ui/segmented";
import { editorLanguages, examples, formats, type Content } from "./content";
import type { Variable } from "./variables";
import { VariablesMenu } from "./variables-menu";

// The editor is the largest thing the admin loads, so the rest of the page does not wait for it.
const CodeEditor = dynamic(async () => (await import("@/ui/code-editor")).CodeEditor);

/** Edits `body` and `format` of the form around it. */
export function BodyField({
  variables,
  problems,
}: {
  variables: readonly Variable[];
  problems: readonly CodeProblem[];
}): ReactElement {
  const id = useId();
  const editor = useRef<CodeEditorHandle>(null);
  const { field: format } = useController<Content, "format">({ name: "format" });
  const { field: body, fieldState } = useController<Content, "body">({ name: "body" });
  const refusal = fieldState.error?.message;
  const invalid = Boolean(refusal) || problems.length > 0;

  return (
    <div className="flex flex-1 flex-col">
      <div className="mb-1.5 flex flex-wrap items-center gap-x-3 gap-y-1">
        <span className="font-medium max-sm:flex-1">Body</span>
        <div className="flex-1 max-sm:order-last max-sm:basis-full">
          <Segmented
            label="Format"
            choices={formats}
            value={format.value}
            onChange={format.onChange}
          />
        </div>
        <VariablesMenu variables={variables} onInsert={(code) => editor.current?.insert(code)} />
      </div>
      <div
        className={clsx(
          "relative min-h-72 flex-1 overflow-hidden rounded-md border bg-surface shadow-xs -outline-offset-1 focus-within:outline-2",
          invalid ? "border-danger outline-danger" : "border-line-strong outline-accent",
        )}
      >
        <div className="absolute inset-px">
          <CodeEditor
            ref={editor}
            label="Body"
            language={editorLanguages[format.value]}
            placeholder={examples[format.value]}
            value={body.value}
            onChange={body.onChange}
            problems={problems}
            invalid={invalid}
            describedBy={id}
          />
        </div>
      </div>
      <div id={id}>
        {refusal ? (
          <FieldError>{refusal}</FieldError>
        ) : (
          problems.map(({ line, message }, index) => (
            <FieldError key={index}>
              <span>
                {line !== null && (
                  <button
                    type="button"
                    className="mr-1 font-medium underline"
                    onClick={() => editor.current?.goToLine(line)}
                  >
                    Line {line}:
                  </button>
                )}
                {message}
              </span>
            </FieldError>
          ))
        )}
      </div>
    </div>
  );
}
