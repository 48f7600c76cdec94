import { ExternalLink } from "lucide-react";
import type { ReactElement } from "react";
import { useQuery } from "urql";
import { mutate } from "@/graphql/client";
import { graphql } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { ButtonLink } from "@/ui/buttons/button";
import { EmailFrame } from "@/ui/data-display/email-frame";
import { Notice } from "@/ui/feedback/notice";
import { Switch } from "@/ui/forms/switch";
import { Card } from "@/ui/layout/card";
import { Panel } from "@/ui/layout/panel";
import { toastOutcome } from "@/ui/outcome";
import type { Broadcast } from "./broadcast";
import { UpdateBroadcast } from "./broadcast-operations";
import { DraftQuery, contentOf, type Draft } from "./compose/draft";

const SentPreview = graphql(`
  query SentPreview($input: EmailPreviewInput!) {
    emailPreview(input: $input) {
      subject
      html
      text
      problems {
        message
      }
    }
  }
`);

/** The email itself, and where the public can read it. */
export function WebVersion({
  broadcast: { id, webUrl, inArchive, lists, segmentId },
}: {
  broadcast: Broadcast;
}): ReactElement {
  const query = useQuery({ query: DraftQuery, variables: { id } });
  const open = webUrl && (
    <ButtonLink href={webUrl} target="_blank" rel="noreferrer" icon={ExternalLink}>
      Open the web version
    </ButtonLink>
  );
  return (
    <Panel title="The email" description="As a sample reader gets it." actions={open}>
      <QueryView query={query} nested>
        {({ broadcast }) => broadcast && <Preview draft={broadcast} listId={lists[0]?.id} />}
      </QueryView>
      {!segmentId && (
        <Card className="mt-3 p-4">
          <Switch
            label="Show in the archive"
            hint="Once it is sent, for those of its lists that have a public archive."
            checked={inArchive}
            onChange={(shown) =>
              void toastOutcome(
                mutate(UpdateBroadcast, { id, input: { inArchive: shown } }),
                shown ? "Shown in the archive" : "Kept out of the archive",
              )
            }
          />
        </Card>
      )}
    </Panel>
  );
}

function Preview({ draft, listId }: { draft: Draft; listId?: string }): ReactElement {
  const input = { ...contentOf(draft), listId, broadcast: true };
  const query = useQuery({ query: SentPreview, variables: { input } });
  return (
    <QueryView query={query} nested>
      {({ emailPreview: { subject, html, text, problems } }) =>
        problems[0] ? (
          <Notice tone="warning">It cannot be shown. {problems[0].message}</Notice>
        ) : (
          <EmailFrame
            title="Email"
            heading={<p className="truncate font-medium">{subject}</p>}
            html={html}
            text={text ?? ""}
            className="h-[34rem]"
          />
        )
      }
    </QueryView>
  );
}
