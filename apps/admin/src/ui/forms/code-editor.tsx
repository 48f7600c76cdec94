import { html } from "@codemirror/lang-html";
import { markdown } from "@codemirror/lang-markdown";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { setDiagnostics, type Diagnostic } from "@codemirror/lint";
import { EditorView } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import CodeMirror from "@uiw/react-codemirror";
import {
  useEffect,
  useImperativeHandle,
  useMemo,
  useState,
  type ReactElement,
  type Ref,
} from "react";
import { useReadOnly } from "../read-only";

export interface CodeEditorHandle {
  /** Types `text` at the cursor. */
  insert: (text: string) => void;
  goToLine: (line: number) => void;
}

export interface CodeProblem {
  message: string;
  line: number | null;
}

const languages = { markdown: () => [markdown()], html: () => [html()], text: () => [] };

const theme = EditorView.theme({
  "&": { height: "100%", backgroundColor: "var(--color-surface)" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "var(--font-mono)", lineHeight: "1.65" },
  ".cm-content": { padding: "10px 6px 10px 0", caretColor: "var(--color-ink)" },
  ".cm-gutters": { background: "none", border: "none", color: "var(--color-muted)" },
  ".cm-lineNumbers .cm-gutterElement": { minWidth: "34px", paddingRight: "8px" },
  ".cm-placeholder": { color: "var(--color-muted)" },
  ".cm-lintRange-error": { backgroundColor: "var(--color-danger-soft)" },
  ".cm-tooltip": { background: "var(--color-surface)", borderColor: "var(--color-line-strong)" },
});

const highlighting = syntaxHighlighting(
  HighlightStyle.define([
    { tag: [tags.heading, tags.strong], fontWeight: "700" },
    { tag: tags.emphasis, fontStyle: "italic" },
    { tag: [tags.tagName, tags.link, tags.url], color: "var(--color-accent)" },
    { tag: tags.attributeValue, color: "var(--color-warning)" },
    {
      tag: [tags.comment, tags.processingInstruction, tags.angleBracket],
      color: "var(--color-muted)",
    },
  ]),
);

// People write prose here, so the aids meant for programs are off.
const setup = {
  autocompletion: false,
  bracketMatching: false,
  closeBrackets: false,
  drawSelection: false,
  foldGutter: false,
  highlightActiveLine: false,
  highlightActiveLineGutter: false,
  highlightSelectionMatches: false,
  searchKeymap: false,
};

export function CodeEditor({
  ref,
  label,
  language,
  value,
  onChange,
  placeholder,
  problems,
  invalid,
  describedBy,
}: {
  ref?: Ref<CodeEditorHandle>;
  label: string;
  language: keyof typeof languages;
  value: string;
  onChange: (value: string) => void;
  placeholder?: string;
  problems: readonly CodeProblem[];
  invalid: boolean;
  describedBy: string;
}): ReactElement {
  const readOnly = useReadOnly();
  const [view, setView] = useState<EditorView>();

  const extensions = useMemo(
    () => [
      ...languages[language](),
      highlighting,
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({
        "aria-label": label,
        "aria-invalid": String(invalid),
        "aria-describedby": describedBy,
        spellcheck: String(language !== "html"),
        tabindex: "0",
      }),
    ],
    [language, label, invalid, describedBy],
  );

  // New extensions clear the diagnostics, so they are set again then.
  useEffect(() => {
    view?.dispatch(setDiagnostics(view.state, toDiagnostics(view, problems)));
  }, [view, problems, extensions]);

  useImperativeHandle(ref, () => ({
    insert(text) {
      view?.dispatch(view.state.replaceSelection(text), { scrollIntoView: true });
      view?.focus();
    },
    goToLine(line) {
      view?.dispatch({ selection: { anchor: findLine(view, line).from }, scrollIntoView: true });
      view?.focus();
    },
  }));

  return (
    <CodeMirror
      value={value}
      onChange={onChange}
      readOnly={readOnly}
      onCreateEditor={setView}
      placeholder={placeholder}
      extensions={extensions}
      theme={theme}
      basicSetup={setup}
      // Tab moves on to the next field, as it does everywhere else.
      indentWithTab={false}
      height="100%"
      className="h-full text-base sm:text-[13px]"
    />
  );
}

function findLine(view: EditorView, line: number): { from: number; to: number } {
  const { doc } = view.state;
  return doc.line(Math.min(Math.max(line, 1), doc.lines));
}

function toDiagnostics(view: EditorView, problems: readonly CodeProblem[]): Diagnostic[] {
  return problems.flatMap(({ line, message }) => {
    if (line === null) return [];
    const { from, to } = findLine(view, line);
    return [{ from, to, message, severity: "error" }];
  });
}
