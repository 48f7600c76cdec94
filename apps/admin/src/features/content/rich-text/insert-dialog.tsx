import type { Editor } from "@tiptap/core";
import type { ReactElement } from "react";
import { ImageDialog } from "../image-dialog";
import type { PlacedImage } from "../markup";
import { LinkDialog, type Link } from "./link-dialog";

export interface Insertion {
  kind: "link" | "button" | "image";
  file?: File;
}

/** Adds a link, a button or an image at the cursor, or changes the one that is selected. */
export function InsertDialog({
  editor,
  insertion: { kind, file },
  onClose,
}: {
  editor: Editor;
  insertion: Insertion;
  onClose: () => void;
}): ReactElement {
  const current = editor.isActive(kind) ? editor.getAttributes(kind) : undefined;
  const focused = () => editor.chain().focus();

  if (kind === "image") {
    const place = (attrs: PlacedImage): void => {
      if (current) focused().updateAttributes("image", attrs).run();
      else focused().insertContent({ type: "image", attrs }).run();
    };
    return (
      <ImageDialog
        current={current as PlacedImage | undefined}
        dropped={file}
        onDone={place}
        onClose={onClose}
      />
    );
  }

  if (kind === "button") {
    return (
      <LinkDialog
        noun="button"
        link={{ label: "", href: "", ...current }}
        onDone={(attrs) => focused().insertContent({ type: "button", attrs }).run()}
        onRemove={current && (() => focused().deleteSelection().run())}
        onClose={onClose}
      />
    );
  }

  function setLink({ label, href }: Link): void {
    const marks = [{ type: "link", attrs: { href } }];
    if (label)
      focused().insertContent({ type: "text", text: label, marks }).unsetMark("link").run();
    else focused().extendMarkRange("link").setLink({ href }).run();
  }
  const needsWords = !current && editor.state.selection.empty;
  return (
    <LinkDialog
      noun="link"
      link={{ href: String(current?.href ?? ""), ...(needsWords && { label: "" }) }}
      onDone={setLink}
      onRemove={current && (() => focused().extendMarkRange("link").unsetLink().run())}
      onClose={onClose}
    />
  );
}
