import { Extension, Node, type Extensions } from "@tiptap/core";
import { Image } from "@tiptap/extension-image";
import { Placeholder } from "@tiptap/extensions";
import { Plugin } from "@tiptap/pm/state";
import { Decoration, DecorationSet } from "@tiptap/pm/view";
import { StarterKit } from "@tiptap/starter-kit";
import { LIQUID_TAG } from "../markup";

/** In the editor it has no `href` to follow. `toHtml` writes the table that an email needs. */
const EmailButton = Node.create({
  name: "button",
  group: "block",
  atom: true,
  draggable: true,
  addAttributes: () => ({
    label: { default: "", parseHTML: (element) => element.textContent.trim() },
    href: {
      default: "",
      parseHTML: (element) =>
        element.dataset.button ?? element.querySelector("a")?.getAttribute("href"),
    },
  }),
  parseHTML: () => [{ tag: "table.button" }, { tag: "div[data-button]" }],
  renderHTML: ({ node: { attrs } }) => [
    "div",
    { "data-button": String(attrs.href) },
    String(attrs.label),
  ],
});

/** Liquid stays ordinary text that can be typed and changed, and is only highlighted. */
const LiquidHighlight = Extension.create({
  name: "liquidHighlight",
  addProseMirrorPlugins: () => [
    new Plugin({
      props: {
        decorations({ doc }) {
          const highlights: Decoration[] = [];
          doc.descendants((node, start) => {
            for (const { 0: tag, index } of node.text?.matchAll(LIQUID_TAG) ?? []) {
              const attrs = { class: "liquid", spellcheck: "false" };
              highlights.push(Decoration.inline(start + index, start + index + tag.length, attrs));
            }
          });
          return DecorationSet.create(doc, highlights);
        },
      },
    }),
  ],
});

export const extensions: Extensions = [
  StarterKit.configure({
    codeBlock: false,
    heading: { levels: [1, 2, 3] },
    link: {
      openOnClick: false,
      defaultProtocol: "https",
      // `list.name` and `fields.city` would pass for domain names.
      shouldAutoLink: (text) => /^(https?:\/\/|www\.)/i.test(text),
    },
  }),
  Image.configure({ inline: true }),
  Placeholder.configure({ placeholder: "Write your email…" }),
  EmailButton,
  LiquidHighlight,
];
