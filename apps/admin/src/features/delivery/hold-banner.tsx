import Link from "next/link";
import { useState, type ReactElement } from "react";
import { toast } from "sonner";
import { useQuery } from "urql";
import { mutate } from "@/graphql/client";
import { graphql } from "@/graphql/graphql";
import { ActionButton } from "@/ui/buttons/action-button";
import { Button, ButtonLink } from "@/ui/buttons/button";
import { ConfirmDialog } from "@/ui/dialogs/confirm-dialog";
import { Notice } from "@/ui/feedback/notice";
import { countOf } from "@/ui/format";
import { routes } from "@/ui/navigation/routes";
import type { Outcome } from "@/ui/outcome";
import { headlineOf, type HoldGroup } from "./hold-groups";

const ReleaseHold = graphql(`
  mutation ReleaseHold($id: ID!) {
    holdRelease(id: $id) {
      userErrors {
        code
        field
        message
      }
    }
  }
`);

const HeldMail = graphql(`
  query HeldMail {
    delivery {
      holds {
        id
        waitingCount
      }
    }
  }
`);

async function release(ids: string[]): Promise<Outcome> {
  const outcomes = await Promise.all(ids.map((id) => mutate(ReleaseHold, { id })));
  const errors = outcomes.flatMap(({ userErrors }) => userErrors);
  // A hold may have ended by itself since the last poll, which is all that was asked for.
  return { userErrors: errors.filter(({ code }) => code !== "NOT_FOUND") };
}

export function HoldBanner({ group }: { group: HoldGroup }): ReactElement {
  const { ids, scope, reason, advice, lists } = group;
  const onlyList = lists.length === 1 ? lists[0] : undefined;
  const action =
    scope === "LIST" ? (
      <ResumeListButton group={group} />
    ) : (
      <>
        {onlyList && (
          <ButtonLink writes href={routes.listSettings(onlyList.id)}>
            Change sender
          </ButtonLink>
        )}
        <ActionButton
          act={() => release(ids)}
          success="Trying again. The notice comes back if the problem is still there."
        >
          Try again
        </ActionButton>
      </>
    );
  return (
    <Notice tone="warning" action={action}>
      <p className="font-semibold">{headlineOf(group)}</p>
      <p>{reason}</p>
      <p className="mt-1">
        <span className="font-semibold">What to do:</span> {advice}
      </p>
      {lists.length > 1 && <HeldLists lists={lists} />}
    </Notice>
  );
}

/**
 * Collapsed, since the banner is on every screen. Each name links to that list's sender settings.
 */
function HeldLists({ lists }: Pick<HoldGroup, "lists">): ReactElement {
  const sorted = lists.toSorted((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
  return (
    <details className="mt-1">
      <summary className="w-fit cursor-pointer py-0.5 font-semibold">Which lists</summary>
      <ul className="flex flex-wrap gap-x-4">
        {sorted.map(({ id, name }) => (
          <li key={id}>
            <Link
              href={routes.listSettings(id)}
              prefetch={false}
              className="block py-0.5 underline"
            >
              {name}
            </Link>
          </li>
        ))}
      </ul>
    </details>
  );
}

function ResumeListButton({ group: { ids, lists } }: { group: HoldGroup }): ReactElement {
  const [list] = lists;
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
          confirm={() => release(ids)}
          onConfirmed={() => toast.success("List resumed")}
          onClose={() => setAsking(false)}
        >
          <WaitingEmails holdId={ids[0]} /> will go out at once. Deal with the cause first: mail
          providers close accounts whose emails keep bouncing or being marked as spam.
        </ConfirmDialog>
      )}
    </>
  );
}

function WaitingEmails({ holdId }: { holdId: string | undefined }): string {
  const [{ data }] = useQuery({ query: HeldMail, requestPolicy: "network-only" });
  const hold = data?.delivery.holds.find(({ id }) => id === holdId);
  return hold ? countOf(hold.waitingCount, "waiting email") : "Its waiting emails";
}
