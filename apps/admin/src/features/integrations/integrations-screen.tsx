"use client";

import { Plus, Radio } from "lucide-react";
import Link from "next/link";
import { useState, type ReactElement } from "react";
import { useQuery } from "urql";
import { graphql } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { usePolling } from "@/graphql/use-polling";
import { Button, ButtonLink } from "@/ui/buttons/button";
import { Panel, Row, Rows } from "@/ui/layout/panel";
import { Toolbar } from "@/ui/layout/toolbar";
import { routes } from "@/ui/navigation/routes";
import { useTitle } from "@/ui/navigation/use-title";
import { GroupFacts, topicsInWords, WebhookFacts, type Consumer } from "./consumer";
import { ConsumerBadges } from "./consumer-badges";
import { GroupDialog } from "./group-dialog";
import { WebhookDialog } from "./webhook-dialog";

const IntegrationsQuery = graphql(
  `
    query Integrations {
      webhooks {
        ...WebhookFacts
      }
      consumerGroups {
        ...GroupFacts
      }
    }
  `,
  [WebhookFacts, GroupFacts],
);

export function IntegrationsScreen(): ReactElement {
  useTitle("Integrations", "Settings");
  const [adding, setAdding] = useState<"webhook" | "group" | null>(null);
  const query = useQuery({ query: IntegrationsQuery });
  usePolling(query, 10);
  return (
    <>
      <Toolbar description="Tell your own software when someone subscribes, clicks or bounces.">
        <ButtonLink href={routes.liveEvents} icon={Radio}>
          Live events
        </ButtonLink>
      </Toolbar>
      <QueryView query={query}>
        {({ webhooks, consumerGroups }) => (
          <div className="space-y-8">
            <Panel
              title="Webhooks"
              description="Dripline posts each event to an address of yours."
              actions={
                <Button variant="primary" icon={Plus} onClick={() => setAdding("webhook")}>
                  New webhook
                </Button>
              }
            >
              <Consumers
                consumers={webhooks}
                empty="None yet. Add the address that your shop or automation tool gave you."
              />
            </Panel>
            <Panel
              title="Consumer groups"
              description="Your programs pull events at their own pace, and each event goes to one of them."
              actions={
                <Button icon={Plus} onClick={() => setAdding("group")}>
                  New group
                </Button>
              }
            >
              <Consumers
                consumers={consumerGroups}
                empty="None yet. Add one for software that has no public address."
              />
            </Panel>
          </div>
        )}
      </QueryView>
      {adding === "webhook" && <WebhookDialog onClose={() => setAdding(null)} />}
      {adding === "group" && <GroupDialog onClose={() => setAdding(null)} />}
    </>
  );
}

function Consumers({
  consumers,
  empty,
}: {
  consumers: readonly Consumer[];
  empty: string;
}): ReactElement {
  return (
    <Rows>
      {consumers.map((consumer) => (
        <Row key={consumer.id} aside={<ConsumerBadges consumer={consumer} />}>
          <Link
            href={("url" in consumer ? routes.webhook : routes.consumerGroup)(consumer.id)}
            className="font-medium hover:underline"
          >
            {consumer.name}
          </Link>
          <p className="text-[13px] text-muted">
            {topicsInWords(consumer.topics)}
            {"url" in consumer && ` · ${new URL(consumer.url).host}`}
          </p>
        </Row>
      ))}
      {consumers.length === 0 && (
        <Row>
          <p className="text-muted">{empty}</p>
        </Row>
      )}
    </Rows>
  );
}
