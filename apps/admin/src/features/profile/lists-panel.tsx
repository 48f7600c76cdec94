import { ListPlus, UserMinus } from "lucide-react";
import Link from "next/link";
import { useState, type ReactElement } from "react";
import { useQuery } from "urql";
import { BulkAddToListDialog } from "@/features/bulk/list-dialogs";
import { StatusBadge } from "@/features/subscribers/status-badge";
import type { Subscriber } from "@/features/subscribers/subscriber";
import { UnsubscribeDialog } from "@/features/subscribers/unsubscribe-dialog";
import { graphql } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { Button } from "@/ui/buttons/button";
import { Menu, MenuItem } from "@/ui/buttons/menu";
import type { Named } from "@/ui/forms/named-choices";
import { Panel, Row, Rows } from "@/ui/layout/panel";
import { routes } from "@/ui/navigation/routes";
import { useReadOnly } from "@/ui/read-only";
import { ConsentHistory, Consents } from "./consent-history";

const MembershipsQuery = graphql(
  `
    query Memberships($id: ID!) {
      subscriber(id: $id) {
        memberships {
          id
          status
          list {
            id
            name
          }
          ...Consents
        }
      }
    }
  `,
  [Consents],
);

export function ListsPanel({ subscriber }: { subscriber: Subscriber }): ReactElement {
  const query = useQuery({ query: MembershipsQuery, variables: { id: subscriber.id } });
  const readOnly = useReadOnly();
  const [adding, setAdding] = useState(false);
  const [leaving, setLeaving] = useState<Named>();

  return (
    <Panel title="Lists and consent">
      <QueryView query={query} nested>
        {(data) => (
          <Rows>
            {data.subscriber?.memberships.length === 0 && (
              <Row>They are on no list, so they get no emails.</Row>
            )}
            {data.subscriber?.memberships.map(({ id, status, list, consents }) => (
              <Row key={id}>
                <div className="-mr-2 flex items-center gap-2.5">
                  <Link
                    href={routes.subscribers(list.id)}
                    className="truncate rounded-sm font-medium hover:underline"
                  >
                    {list.name}
                  </Link>
                  <StatusBadge status={status} />
                  <span className="flex-1" />
                  <Menu label={`Actions for ${list.name}`}>
                    <MenuItem
                      icon={UserMinus}
                      disabled={status === "UNSUBSCRIBED"}
                      onSelect={() => setLeaving(list)}
                    >
                      Unsubscribe…
                    </MenuItem>
                  </Menu>
                </div>
                <ConsentHistory history={consents} />
              </Row>
            ))}
            {!readOnly && (
              <li className="p-2">
                <Button variant="quiet" icon={ListPlus} onClick={() => setAdding(true)}>
                  Add to a list
                </Button>
              </li>
            )}
          </Rows>
        )}
      </QueryView>
      {adding && (
        <BulkAddToListDialog
          selection={{ subscriberIds: [subscriber.id] }}
          onClose={() => setAdding(false)}
        />
      )}
      {leaving && (
        <UnsubscribeDialog
          subscriber={subscriber}
          list={leaving}
          onClose={() => setLeaving(undefined)}
        />
      )}
    </Panel>
  );
}
