import { Merge } from "lucide-react";
import { RadioGroup } from "radix-ui";
import { useState, type ReactElement } from "react";
import { toast } from "sonner";
import { SubscriberRow } from "@/features/subscribers/subscriber";
import { mutate } from "@/graphql/client";
import { graphql, type ResultOf } from "@/graphql/graphql";
import { ActionButton } from "@/ui/buttons/action-button";
import { Button } from "@/ui/buttons/button";
import { ConfirmDialog } from "@/ui/dialogs/confirm-dialog";
import { Card } from "@/ui/layout/card";
import { Candidate } from "./candidate";

export const LikelyPair = graphql(
  `
    fragment LikelyPair on DuplicatePair {
      reason
      subscriber {
        ...SubscriberRow
      }
      otherSubscriber {
        ...SubscriberRow
      }
    }
  `,
  [SubscriberRow],
);

const MergeSubscribers = graphql(`
  mutation MergeSubscribers($subscriberId: ID!, $otherSubscriberId: ID!) {
    subscriberMerge(subscriberId: $subscriberId, otherSubscriberId: $otherSubscriberId) {
      userErrors {
        field
        message
      }
    }
  }
`);

const DismissPair = graphql(`
  mutation DismissPair($subscriberId: ID!, $otherSubscriberId: ID!) {
    duplicateDismiss(subscriberId: $subscriberId, otherSubscriberId: $otherSubscriberId) {
      userErrors {
        field
        message
      }
    }
  }
`);

type Pair = ResultOf<typeof LikelyPair>;

const reasons: Record<Pair["reason"], string> = {
  GMAIL_DOTS: "Gmail ignores dots, so these reach the same inbox",
  PLUS_TAG: "These differ only by what follows a plus sign",
  MISTYPED_DOMAIN: "One of these domains looks mistyped",
};

export function PairCard({ pair }: { pair: Pair }): ReactElement {
  const { subscriber: first, otherSubscriber: second } = pair;
  const [keptId, setKeptId] = useState(first.id);
  const [merging, setMerging] = useState(false);
  const [kept, other] = keptId === first.id ? [first, second] : [second, first];
  const ids = { subscriberId: kept.id, otherSubscriberId: other.id };

  return (
    <Card role="group" aria-label={`${first.email} and ${second.email}`} className="space-y-3 p-4">
      <h2 className="font-semibold">{reasons[pair.reason]}</h2>
      <RadioGroup.Root
        aria-label="Address to keep"
        value={keptId}
        onValueChange={setKeptId}
        className="grid gap-3 sm:grid-cols-2"
      >
        <Candidate subscriber={first} kept={kept === first} />
        <Candidate subscriber={second} kept={kept === second} />
      </RadioGroup.Root>
      <div className="flex justify-end gap-2">
        <ActionButton
          act={() => mutate(DismissPair, ids)}
          success="They will not be suggested again"
        >
          Different people
        </ActionButton>
        <Button writes icon={Merge} onClick={() => setMerging(true)}>
          Merge…
        </Button>
      </div>
      {merging && (
        <ConfirmDialog
          title={`Keep ${kept.email}?`}
          action="Merge"
          variant="primary"
          confirm={() => mutate(MergeSubscribers, ids)}
          onConfirmed={() => toast.success(`Merged into ${kept.email}`)}
          onClose={() => setMerging(false)}
        >
          The tags and history of {other.email} move to it, and that address gets no more emails.
          Adding it again will mean this person. If either has left a list, they stay off it. You
          cannot undo this.
        </ConfirmDialog>
      )}
    </Card>
  );
}
