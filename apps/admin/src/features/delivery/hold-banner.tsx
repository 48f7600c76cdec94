import { useState, type ReactElement } from "react";
import { toast } from "sonner";
import { mutate } from "@/graphql/client";
import { graphql } from "@/graphql/graphql";
import { ActionButton } from "@/ui/action-button";
import { Button, ButtonLink } from "@/ui/button";
import { ConfirmDialog } from "@/ui/confirm-dialog";
import { Notice } from "@/ui/notice";
import { routes } from "@/ui/routes";
import type { SendingState } from "./sending-state";

const ReleaseHold = graphql(`
  mutation ReleaseHold($id: ID!) {
    holdRelease(id: $id) {
      userErrors {
        field
        message
      }
    }
  }
`);

type Hold = SendingState["delivery"]["holds"][number];

export function HoldBanner({ hold }: { hold: Hold }): ReactElement {
  const { id, scope, reason, advice, list } = hold;
  const action =
    scope === "LIST" ? (
      <ResumeListButton hold={hold} />
    ) : (
      <>
        {list && (
          <ButtonLink writes href={routes.listSettings(list.id)}>
            Change sender
          </ButtonLink>
        )}
        <ActionButton
          act={() => mutate(ReleaseHold, { id })}
          success="Trying again. The notice comes back if the problem is still there."
        >
          Try again
        </ActionButton>
      </>
    );
  return (
    <Notice tone="warning" action={action}>
      <p className="font-semibold">{headline(hold)}</p>
      <p>{reason}</p>
      <p className="mt-1">
        <span className="font-semibold">What to do:</span> {advice}
      </p>
    </Notice>
  );
}

function headline({ scope, list }: Hold): string {
  if (scope === "LIST") return "A list has paused itself";
  if (scope === "PROVIDER") return "Emails are delayed at your mail provider";
  if (scope === "ACCOUNT") return "All emails are on hold";
  return list ? `Emails from “${list.name}” are on hold` : "Some emails are on hold";
}

function ResumeListButton({ hold: { id, list } }: { hold: Hold }): ReactElement {
  const [asking, setAsking] = useState(false);
  return (
    <>
      <Button writes onClick={() => setAsking(true)}>
        Resume list…
      </Button>
      {asking && (
        <ConfirmDialog
          title={list ? `Resume “${list.name}”?` : "Resume this list?"}
          action="Resume list"
          variant="primary"
          confirm={() => mutate(ReleaseHold, { id })}
          onConfirmed={() => toast.success("List resumed")}
          onClose={() => setAsking(false)}
        >
          Its waiting emails go out at once. Deal with the cause first: mail providers close
          accounts whose emails keep bouncing or being marked as spam.
        </ConfirmDialog>
      )}
    </>
  );
}
