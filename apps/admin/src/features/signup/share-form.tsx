import { ExternalLink } from "lucide-react";
import { useState, type ReactElement } from "react";
import { graphql, type ResultOf } from "@/graphql/graphql";
import { ButtonLink } from "@/ui/buttons/button";
import { CopyBlock } from "@/ui/data-display/copy-block";
import { Notice } from "@/ui/feedback/notice";
import { Segmented } from "@/ui/forms/segmented";
import { Section } from "@/ui/layout/card";

export const SharedForm = graphql(`
  fragment SharedForm on List {
    formOpen
    formUrl
    htmlSnippet
    scriptSnippet
  }
`);

const ways = [
  { value: "hosted", label: "Hosted page" },
  { value: "script", label: "Script" },
  { value: "html", label: "Plain HTML" },
] as const;

const explanations = {
  hosted: "A ready-made page. Link to it from anywhere; you need no website.",
  script:
    "Paste this into your site. People stay on your page, and their time zone comes along, so emails arrive at their local hour.",
  html: "Paste this into a site that allows no scripts. People who use it get emails in the list’s time zone.",
};

export function ShareForm({ list }: { list: ResultOf<typeof SharedForm> }): ReactElement {
  const [way, setWay] = useState<(typeof ways)[number]["value"]>("hosted");
  const { formUrl: url, htmlSnippet, scriptSnippet } = list;
  const snippet = way === "html" ? htmlSnippet : scriptSnippet;

  return (
    <Section
      stacked
      title="Share your form"
      description="Three ways to let people sign up. Use as many as you like."
    >
      {!list.formOpen && <Notice tone="warning">The form is closed, so nobody can sign up.</Notice>}
      <div className="grid gap-5 lg:grid-cols-2">
        <div className="min-w-0 space-y-4">
          <Segmented label="Way to share" choices={ways} value={way} onChange={setWay} />
          <p className="text-muted">{explanations[way]}</p>
          {way === "hosted" ? (
            <>
              <CopyBlock label="Link" text={url} />
              <ButtonLink href={url} target="_blank" prefetch={false} icon={ExternalLink}>
                Open the form
              </ButtonLink>
            </>
          ) : (
            <CopyBlock key={way} label="Snippet" text={snippet} />
          )}
        </div>
        <figure className="flex min-w-0 flex-col overflow-hidden rounded-lg border">
          <figcaption className="border-b bg-canvas px-3 py-2 text-[13px] text-muted">
            Preview only. It signs nobody up.
          </figcaption>
          <iframe
            // Closing the form or changing its fields changes the page at the same address.
            key={`${way} ${list.formOpen} ${htmlSnippet}`}
            title="Form preview"
            // Without `allow-forms`, nothing can be sent from it.
            sandbox={way === "hosted" ? "allow-scripts" : ""}
            {...(way === "hosted" ? { src: url } : { srcDoc: onBlankPage(snippet) })}
            className="min-h-[31rem] w-full flex-1 bg-white"
          />
        </figure>
      </div>
    </Section>
  );
}

function onBlankPage(snippet: string): string {
  const page = new DOMParser().parseFromString(snippet, "text/html");
  // The frame would refuse to run them, and complain in the console.
  page.querySelectorAll("script").forEach((script) => script.remove());
  page.body.style.cssText = "margin: 24px; font-family: system-ui, sans-serif";
  return `<!doctype html>${page.documentElement.outerHTML}`;
}
