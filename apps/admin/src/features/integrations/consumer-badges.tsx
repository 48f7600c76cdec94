import type { ReactElement } from "react";
import { Badge } from "@/ui/data-display/badge";
import { countOf, formatNumber } from "@/ui/format";
import type { Consumer } from "./consumer";

export function ConsumerBadges({ consumer }: { consumer: Consumer }): ReactElement {
  const { waitingCount, mayHaveMoreWaiting, deadCount, expiredCount } = consumer;
  const waiting = `${formatNumber(waitingCount)}${mayHaveMoreWaiting ? "+" : ""} waiting`;
  return (
    <span className="flex flex-wrap gap-1.5">
      {"url" in consumer && !consumer.enabled && <Badge tone="warning">Off</Badge>}
      {"url" in consumer && consumer.enabled && consumer.lastError && (
        <Badge tone="danger">Failing</Badge>
      )}
      {waitingCount > 0 || mayHaveMoreWaiting ? (
        <Badge>{waiting}</Badge>
      ) : (
        <Badge tone="accent">Nothing waiting</Badge>
      )}
      {deadCount > 0 && <Badge tone="danger">{countOf(deadCount, "dead letter")}</Badge>}
      {expiredCount > 0 && <Badge tone="warning">{formatNumber(expiredCount)} missed</Badge>}
    </span>
  );
}
