import clsx from "clsx";
import dynamic from "next/dynamic";
import type { ReactElement, ReactNode } from "react";

// The editors are the largest things the admin loads, so the rest of a page does not wait for them.
// Without `loading`, the editor that is being left would stay on screen and receive the keystrokes.
export const CodeEditor = dynamic(async () => (await import("@/ui/forms/code-editor")).CodeEditor, {
  loading: () => null,
});
export const RichTextEditor = dynamic(
  async () => (await import("./rich-text/rich-text-editor")).RichTextEditor,
  { loading: () => null },
);

/** Looks like a field, and fills the remaining height. */
export function EditorBox({
  invalid,
  children,
}: {
  invalid: boolean;
  children: ReactNode;
}): ReactElement {
  return (
    <div
      className={clsx(
        "relative min-h-96 flex-1 overflow-hidden rounded-md border bg-surface shadow-xs -outline-offset-1 focus-within:outline-2",
        invalid ? "border-danger outline-danger" : "border-line-strong outline-accent",
      )}
    >
      <div className="absolute inset-px">{children}</div>
    </div>
  );
}
