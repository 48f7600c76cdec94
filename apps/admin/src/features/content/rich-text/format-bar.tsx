import type { ChainedCommands, Editor } from "@tiptap/core";
import { useEditorState } from "@tiptap/react";
import {
  Bold,
  Heading1,
  Heading2,
  ImagePlus,
  Italic,
  Link,
  List,
  ListOrdered,
  Minus,
  MousePointerClick,
  TextQuote,
  type LucideIcon,
} from "lucide-react";
import { Toolbar } from "radix-ui";
import type { ReactElement } from "react";
import { IconButton } from "@/ui/buttons/button";
import type { Insertion } from "./insert-dialog";

interface Tool {
  label: string;
  icon: LucideIcon;
  /** The name of the node or mark that it creates. */
  name: string;
  attributes?: object;
  /** Missing where a dialog asks for more. */
  apply?: (chain: ChainedCommands) => ChainedCommands;
}

const heading = (label: string, icon: LucideIcon, level: 1 | 2): Tool => ({
  label,
  icon,
  name: "heading",
  attributes: { level },
  apply: (chain) => chain.toggleHeading({ level }),
});

const tools: Tool[] = [
  heading("Heading", Heading1, 1),
  heading("Subheading", Heading2, 2),
  { label: "Bold", icon: Bold, name: "bold", apply: (chain) => chain.toggleBold() },
  { label: "Italic", icon: Italic, name: "italic", apply: (chain) => chain.toggleItalic() },
  {
    label: "Bulleted list",
    icon: List,
    name: "bulletList",
    apply: (chain) => chain.toggleBulletList(),
  },
  {
    label: "Numbered list",
    icon: ListOrdered,
    name: "orderedList",
    apply: (chain) => chain.toggleOrderedList(),
  },
  {
    label: "Quote",
    icon: TextQuote,
    name: "blockquote",
    apply: (chain) => chain.toggleBlockquote(),
  },
  {
    label: "Divider",
    icon: Minus,
    name: "horizontalRule",
    apply: (chain) => chain.setHorizontalRule(),
  },
  { label: "Link", icon: Link, name: "link" },
  { label: "Button", icon: MousePointerClick, name: "button" },
  { label: "Image", icon: ImagePlus, name: "image" },
];

export function FormatBar({
  editor,
  onInsert,
}: {
  editor: Editor;
  onInsert: (insertion: Insertion) => void;
}): ReactElement {
  const active = useEditorState({
    editor,
    selector: () => tools.map(({ name, attributes }) => editor.isActive(name, attributes)),
  });
  return (
    <Toolbar.Root aria-label="Formatting" className="flex flex-wrap border-b p-1 sm:gap-0.5">
      {tools.map(({ label, icon, name, apply }, index) => (
        <Toolbar.Button key={label} asChild>
          <IconButton
            icon={icon}
            label={label}
            aria-pressed={active[index]}
            className="aria-pressed:bg-accent-soft aria-pressed:text-accent max-sm:w-7.5"
            // The cursor stays in the text, so that typing can go on at once.
            onMouseDown={(event) => event.preventDefault()}
            onClick={() =>
              apply
                ? apply(editor.chain().focus()).run()
                : onInsert({ kind: name as Insertion["kind"] })
            }
          />
        </Toolbar.Button>
      ))}
    </Toolbar.Root>
  );
}
