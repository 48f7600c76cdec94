import { useState, type ReactElement } from "react";
import { mutate } from "@/graphql/client";
import { graphql, type ResultOf } from "@/graphql/graphql";
import { Button } from "@/ui/buttons/button";
import { Badge } from "@/ui/data-display/badge";
import { CopyBlock } from "@/ui/data-display/copy-block";
import { Notice } from "@/ui/feedback/notice";
import { Section } from "@/ui/layout/card";
import { catchAsOutcome, type Outcome } from "@/ui/outcome";

const CheckDomains = graphql(`
  mutation CheckDomains {
    senderDomainsCheck {
      domains {
        name
        checks {
          standard
          verdict
          text
          record {
            type
            name
            value
          }
        }
      }
      userErrors {
        field
        message
      }
    }
  }
`);

type Domain = ResultOf<typeof CheckDomains>["senderDomainsCheck"]["domains"][number];

const verdicts = {
  OK: { tone: "accent", label: "In place" },
  WARNING: { tone: "warning", label: "Recommended" },
  PROBLEM: { tone: "danger", label: "Needs fixing" },
  UNCHECKED: { tone: "neutral", label: "Not confirmed" },
} as const;

/** Nothing is looked up until the button is pressed. */
export function SenderDomains({ usesMailbox }: { usesMailbox: boolean }): ReactElement {
  const [result, setResult] = useState<Outcome & { domains?: readonly Domain[] }>();
  const [busy, setBusy] = useState(false);
  const [error] = result?.userErrors ?? [];

  async function check(): Promise<void> {
    setBusy(true);
    setResult(await catchAsOutcome(mutate(CheckDomains, {})));
    setBusy(false);
  }

  return (
    <Section
      title="Your domains"
      description="SPF, DKIM and DMARC are DNS records that show your emails really come from you. Without them, emails often land in spam."
    >
      <div className="flex flex-wrap items-center justify-between gap-3">
        <p className="min-w-48 flex-1 text-[13px] text-muted">
          {usesMailbox
            ? "Save a transport first. The records depend on it."
            : "Add records where you manage your domain. A change can take some hours to show."}
        </p>
        <Button busy={busy} disabled={usesMailbox} onClick={() => void check()}>
          Check records
        </Button>
      </div>
      {error && <Notice tone="danger">{error.message}</Notice>}
      {!error && result?.domains?.length === 0 && (
        <Notice>Create a list first. Its From address gives the domain to check.</Notice>
      )}
      {result?.domains?.map((domain) => (
        <DomainChecks key={domain.name} domain={domain} />
      ))}
    </Section>
  );
}

function DomainChecks({ domain }: { domain: Domain }): ReactElement {
  return (
    <div className="border-t pt-4">
      <h3 className="font-semibold wrap-anywhere">{domain.name}</h3>
      <ul className="mt-3 space-y-5">
        {domain.checks.map(({ standard, verdict, text, record }) => (
          <li key={standard} className="space-y-2">
            <div className="flex items-center gap-2 font-medium">
              {standard}
              <Badge tone={verdicts[verdict].tone}>{verdicts[verdict].label}</Badge>
            </div>
            <p className="text-[13px] wrap-anywhere text-muted">{text}</p>
            {record && (
              <>
                <p className="text-[13px] wrap-anywhere">
                  A {record.type} record named{" "}
                  <code className="inline-block select-all">{record.name}</code>
                </p>
                <CopyBlock label={`${standard} value for ${domain.name}`} text={record.value} />
              </>
            )}
          </li>
        ))}
      </ul>
    </div>
  );
}
