"use client";

import Link from "next/link";
import type { ReactElement } from "react";
import { useQuery } from "urql";
import { useInstallStatus } from "@/features/accounts/use-install-status";
import { useViewer } from "@/features/accounts/viewer";
import { RecentBroadcasts } from "@/features/broadcasts/recent-broadcasts";
import { ListRow, ListsTable } from "@/features/lists/lists-table";
import { WorkspaceReport } from "@/features/reports/workspace-report";
import { graphql } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { usePolling } from "@/graphql/use-polling";
import { ButtonLink } from "@/ui/buttons/button";
import { Notice } from "@/ui/feedback/notice";
import { PageHeader } from "@/ui/layout/page-header";
import { routes } from "@/ui/navigation/routes";
import { useTitle } from "@/ui/navigation/use-title";
import { useReadOnly } from "@/ui/read-only";
import { Checklist } from "./checklist";
import { firstSteps } from "./first-steps";

const HomeQuery = graphql(
  `
    query Home {
      lists(first: 5) {
        pageInfo {
          hasNextPage
        }
        nodes {
          ...ListRow
          welcomeSequence {
            id
            followUps {
              published
              counts {
                sent
              }
            }
          }
        }
      }
    }
  `,
  [ListRow],
);

export function HomeScreen(): ReactElement {
  useTitle("Home");
  const { usesMailbox } = useViewer().workspace;
  const { isDemo } = useInstallStatus();
  const readOnly = useReadOnly();
  const query = useQuery({ query: HomeQuery });
  // Some steps are taken in another tab, or by the worker.
  usePolling(query, 5);

  return (
    <>
      <PageHeader title="Home" />
      <QueryView query={query}>
        {({ lists }) => {
          const steps = firstSteps(lists.nodes, usesMailbox);
          const newcomer =
            !readOnly && !lists.pageInfo.hasNextPage && steps.some(({ done }) => !done);
          return (
            <div className="space-y-6">
              {newcomer && <Checklist steps={steps} />}
              {(!newcomer || lists.nodes.some(({ counts }) => counts.active > 0)) && (
                <WorkspaceReport />
              )}
              <RecentBroadcasts />
              {lists.nodes.length > 0 && (
                <section>
                  <div className="mb-2 flex items-center justify-between">
                    <h2 className="font-semibold">Your lists</h2>
                    <ButtonLink href={routes.lists} variant="quiet">
                      See all
                    </ButtonLink>
                  </div>
                  <ListsTable lists={lists.nodes} />
                </section>
              )}
              {usesMailbox && !readOnly && !isDemo && (
                <Notice>
                  No mail provider is connected, so emails land in the{" "}
                  <Link href={routes.mailbox} className="link">
                    Mailbox
                  </Link>{" "}
                  and reach nobody. To send for real,{" "}
                  <Link href={routes.sendingSettings} className="link">
                    choose a transport
                  </Link>
                  .
                </Notice>
              )}
            </div>
          );
        }}
      </QueryView>
    </>
  );
}
