import clsx from "clsx";
import { useMemo, useState, type ReactElement, type ReactNode } from "react";
import { Segmented } from "../forms/segmented";
import { ScaledFrame } from "./scaled-frame";

const views = [
  { value: "desktop", label: "Desktop" },
  { value: "phone", label: "Phone" },
  { value: "text", label: "Text" },
] as const;

/** An email as a reader gets it. Its HTML never runs script, and its links open in a new tab. */
export function EmailFrame({
  title,
  heading,
  html,
  text,
  className,
}: {
  title: string;
  /** Shown beside the choice of view, such as the subject. */
  heading: ReactNode;
  /** Missing for a plain-text email. */
  html: string | null;
  text: string;
  className?: string;
}): ReactElement {
  const [view, setView] = useState<(typeof views)[number]["value"]>(() =>
    window.innerWidth < 640 ? "phone" : "desktop",
  );
  const page = useMemo(() => html && withLinksInNewTabs(html), [html]);
  return (
    <div
      className={clsx(
        "flex min-w-0 flex-col overflow-hidden rounded-lg border bg-surface",
        className,
      )}
    >
      <div className="flex flex-wrap items-center justify-between gap-x-4 gap-y-2 border-b px-3 py-2">
        <div className="min-w-0 flex-1 basis-40">{heading}</div>
        {page && <Segmented label="Show as" choices={views} value={view} onChange={setView} />}
      </div>
      <div className="relative flex-1 bg-sunken">
        <div
          className={clsx("absolute inset-0 mx-auto", view === "phone" && "max-w-[375px] border-x")}
        >
          {page && view !== "text" ? (
            <ScaledFrame
              minWidth={view === "desktop" ? 640 : 0}
              title={title}
              sandbox="allow-popups allow-popups-to-escape-sandbox"
              srcDoc={page}
            />
          ) : (
            <TextPart label={`${title} as text`} text={text} />
          )}
        </div>
      </div>
    </div>
  );
}

function TextPart({ label, text }: { label: string; text: string }): ReactElement {
  // Splitting on a captured pattern puts the URLs at the odd indexes.
  const pieces = text.split(/(https?:\/\/[^\s<>[\]]*[^\s<>[\]().,;:!?])/);
  return (
    <pre
      role="region"
      aria-label={label}
      tabIndex={0}
      className="size-full overflow-auto bg-surface p-4 font-mono text-[13px]/6 wrap-anywhere whitespace-pre-wrap -outline-offset-2"
    >
      {pieces.map((piece, index) =>
        index % 2 === 0 ? (
          piece
        ) : (
          <a key={index} href={piece} target="_blank" rel="noreferrer" className="link">
            {piece}
          </a>
        ),
      )}
    </pre>
  );
}

/** A new tab is outside the sandbox, so only http, https and mailto links may open one. */
function withLinksInNewTabs(html: string): string {
  const page = new DOMParser().parseFromString(html, "text/html");
  for (const link of page.querySelectorAll("a, area")) {
    if (!/^(https?|mailto):/i.test(link.getAttribute("href") ?? ""))
      link.setAttribute("href", "about:blank");
    link.setAttribute("target", "_blank");
    link.setAttribute("rel", "noopener noreferrer");
  }
  return `<!doctype html>${page.documentElement.outerHTML}`;
}
