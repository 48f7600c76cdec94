import type { ReactElement, ReactNode } from "react";
import { useQuery } from "urql";
import { useViewer } from "@/features/accounts/viewer";
import { useLastData } from "@/graphql/query-view";
import { usePolling } from "@/graphql/use-polling";
import { ActionButton } from "@/ui/buttons/action-button";
import { Notice } from "@/ui/feedback/notice";
import { countOf } from "@/ui/format";
import { HoldBanner } from "./hold-banner";
import { groupHolds } from "./hold-groups";
import { SendingStateQuery, setPaused, type SendingState } from "./sending-state";

/** Whatever keeps mail from going out, above every screen. */
export function SendingBanners({ children }: { children: ReactNode }): ReactElement {
  const query = useQuery({ query: SendingStateQuery });
  usePolling(query, 10);
  // If the API cannot be reached, the screen below says so.
  const state = useLastData(query[0].data);
  return (
    <section aria-label="Sending notices" aria-live="polite" className="space-y-2 not-empty:mb-6">
      {state && <Banners {...state} />}
      {children}
    </section>
  );
}

function Banners({ delivery, sendingSettings }: SendingState): ReactElement {
  const { isOperator } = useViewer().workspace;
  const waiting = delivery.queues.reduce((sum, { count }) => sum + count, 0);
  return (
    <>
      {delivery.workerCount === 0 && (
        <Notice tone="danger">
          <p className="font-semibold">Nothing is being sent, because no worker is running</p>
          Your emails are kept until one is back.{" "}
          {isOperator ? (
            <>
              Start Dripline again, or run <code>dripline worker</code> on the server. If one has
              been started, the Delivery page says what it is waiting for.
            </>
          ) : (
            "Tell whoever runs Dripline for you."
          )}
        </Notice>
      )}
      {delivery.installationPaused && (
        <Notice tone="warning">
          <p className="font-semibold">Sending is paused for every workspace</p>
          Your emails wait, and none is lost.{" "}
          {isOperator ? (
            <>
              To carry on, run <code>dripline sending resume</code> on the server. If one has been
              started, the Delivery page says what it is waiting for.
            </>
          ) : (
            "Only whoever runs Dripline for you can resume it."
          )}
        </Notice>
      )}
      {sendingSettings.paused && (
        <Notice
          tone="warning"
          action={
            <ActionButton act={() => setPaused(false)} success="Sending resumed">
              Resume sending
            </ActionButton>
          }
        >
          <p className="font-semibold">Sending is paused</p>
          {waiting > 0 && `${countOf(waiting, "email is", "emails are")} waiting. `}
          Nothing goes out until you resume, not even sign-up confirmations.
        </Notice>
      )}
      {groupHolds(delivery.holds).map((group) => (
        <HoldBanner key={group.key} group={group} />
      ))}
    </>
  );
}
