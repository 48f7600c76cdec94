import type { ReactElement } from "react";
import { useQuery } from "urql";
import { QueryView } from "@/graphql/query-view";
import { PageHeader } from "@/ui/layout/page-header";
import { routes } from "@/ui/navigation/routes";
import { useTitle } from "@/ui/navigation/use-title";
import type { Broadcast } from "../broadcast";
import { BroadcastMenu } from "../broadcast-menu";
import { StatusBadge } from "../status-badge";
import { DraftQuery } from "./draft";
import { DraftForm } from "./draft-form";

export function ComposeScreen({ broadcast }: { broadcast: Broadcast }): ReactElement {
  useTitle(broadcast.name, "Broadcasts");
  // The form starts from this once, so it must not be an older copy from the cache.
  const query = useQuery({
    query: DraftQuery,
    variables: { id: broadcast.id },
    requestPolicy: "network-only",
  });
  return (
    <div data-wide>
      <PageHeader
        title={broadcast.name}
        badge={<StatusBadge broadcast={broadcast} />}
        back={{ href: routes.broadcasts, label: "Broadcasts" }}
      >
        <BroadcastMenu broadcast={broadcast} />
      </PageHeader>
      <QueryView query={query} nested>
        {({ broadcast: draft }) => draft && <DraftForm broadcast={broadcast} draft={draft} />}
      </QueryView>
    </div>
  );
}
