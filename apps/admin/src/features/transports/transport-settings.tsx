import { useState, type ReactElement } from "react";
import { useQuery } from "urql";
import { QueryView } from "@/graphql/query-view";
import { SenderDomains } from "./sender-domains";
import { TransportForm } from "./transport-form";
import { TransportQuery } from "./transport-values";

export function TransportSettings(): ReactElement {
  const query = useQuery({ query: TransportQuery, requestPolicy: "network-only" });
  // Another transport needs other records, so a save clears the last check.
  const [saves, setSaves] = useState(0);
  return (
    <QueryView query={query}>
      {({ transport, smtpPresets }) => (
        <>
          <TransportForm
            saved={transport}
            presets={smtpPresets}
            onSaved={() => setSaves(saves + 1)}
          />
          <SenderDomains
            key={saves}
            usesMailbox={
              transport.kind === "DEFAULT" && transport.installationDefault === "MAILBOX"
            }
          />
        </>
      )}
    </QueryView>
  );
}
