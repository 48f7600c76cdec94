import type { JSONContent } from "@tiptap/core";
import { EditorContent, useEditor } from "@tiptap/react";
import {
  useEffect,
  useImperativeHandle,
  useMemo,
  useState,
  type ReactElement,
  type Ref,
} from "react";
import { Button } from "@/ui/buttons/button";
import { offerUndo } from "@/ui/feedback/undo-toast";
import { useReadOnly } from "@/ui/read-only";
import { extensions } from "./extensions";
import { FormatBar } from "./format-bar";
import { roundTrips, fromHtml } from "./from-html";
import { InsertDialog, type Insertion } from "./insert-dialog";
import { toHtml } from "./to-html";

export interface RichTextHandle {
  /** Types `text` at the cursor. */
  insert: (text: string) => void;
}

interface Props {
  ref?: Ref<RichTextHandle>;
  label: string;
  /** HTML. It is written back only when the person changes something. */
  value: string;
  onChange: (value: string) => void;
  invalid: boolean;
  describedBy: string;
}

/**
 * HTML that would not round-trip opens in the code editor. If rich text was `requested`, the author
 * chooses instead.
 */
export function RichTextEditor({
  requested,
  onShowCode,
  ...props
}: Props & { requested: boolean; onShowCode: () => void }): ReactElement | null {
  const { value, onChange } = props;
  const [fits, setFits] = useState(() => roundTrips(value));
  useEffect(() => {
    if (!fits && !requested) onShowCode();
  }, [fits, requested, onShowCode]);

  function simplify(): void {
    onChange(toHtml(fromHtml(value)));
    setFits(true);
    offerUndo("Simplified", () => {
      onShowCode();
      onChange(value);
      return Promise.resolve();
    });
  }

  if (fits) return <EditorSurface {...props} />;
  if (!requested) return null;
  return (
    <div
      role="status"
      className="grid h-full content-center justify-items-center gap-1 p-6 text-center"
    >
      <p className="font-semibold">Rich text cannot keep all of this</p>
      <p className="max-w-sm text-muted">
        It has markup of its own, such as tables, styles or comments. Simplifying keeps the words,
        links and images, and drops the rest.
      </p>
      <div className="mt-4 flex flex-wrap justify-center gap-2">
        <Button variant="primary" onClick={onShowCode}>
          Keep it as HTML
        </Button>
        <Button onClick={simplify}>Simplify it</Button>
      </div>
    </div>
  );
}

function EditorSurface({ ref, label, value, onChange, invalid, describedBy }: Props): ReactElement {
  const readOnly = useReadOnly();
  const [content] = useState(() => fromHtml(value).toJSON() as JSONContent);
  const [insertion, setInsertion] = useState<Insertion>();

  const editorProps = useMemo(() => {
    function takeImage(data: DataTransfer | null): boolean {
      const file = data?.files[0];
      // A word processor puts a picture of the copied text beside the text.
      if (!file || data.getData("text/plain")) return false;
      setInsertion({ kind: "image", file });
      return true;
    }
    return {
      attributes: {
        role: "textbox",
        "aria-multiline": "true",
        "aria-label": label,
        "aria-invalid": String(invalid),
        "aria-describedby": describedBy,
        class: "rich-text",
        // Tiptap leaves this out when it is read-only, and the keyboard could then not scroll it.
        tabindex: "0",
      },
      handlePaste: (_view: unknown, event: ClipboardEvent) => takeImage(event.clipboardData),
      handleDrop: (_view: unknown, event: DragEvent, _slice: unknown, moved: boolean) =>
        !moved && takeImage(event.dataTransfer),
      handleDoubleClickOn(
        _view: unknown,
        _position: number,
        { type: { name } }: { type: { name: string } },
      ) {
        if (name === "button" || name === "image") setInsertion({ kind: name });
      },
    };
  }, [label, invalid, describedBy]);

  const editor = useEditor({
    extensions,
    content,
    editorProps,
    editable: !readOnly,
    immediatelyRender: true,
    onUpdate: ({ editor: { state }, transaction }) => {
      // Tiptap adds a paragraph after a closing list by itself, which is not an edit by the author.
      if (transaction.docChanged) onChange(toHtml(state.doc));
    },
  });

  useImperativeHandle(ref, () => ({
    insert(text) {
      editor.chain().focus().insertContent({ type: "text", text }).run();
    },
  }));

  return (
    <div className="flex h-full flex-col">
      {!readOnly && <FormatBar editor={editor} onInsert={setInsertion} />}
      <EditorContent editor={editor} className="min-h-0 flex-1 overflow-y-auto" />
      {insertion && (
        <InsertDialog
          editor={editor}
          insertion={insertion}
          onClose={() => setInsertion(undefined)}
        />
      )}
    </div>
  );
}
