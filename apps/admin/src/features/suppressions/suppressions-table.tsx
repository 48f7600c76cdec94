import { useState, type ReactElement } from "react";
import { toast } from "sonner";
import { mutate } from "@/graphql/client";
import { graphql } from "@/graphql/graphql";
import { Button } from "@/ui/buttons/button";
import { EmailAddress } from "@/ui/data-display/email-address";
import { Table, type Column } from "@/ui/data-display/table";
import { ConfirmDialog } from "@/ui/dialogs/confirm-dialog";
import { formatDate } from "@/ui/format";
import { reasons, type Suppression } from "./suppression";

const LiftSuppression = graphql(`
  mutation LiftSuppression($id: ID!) {
    suppressionLift(id: $id) {
      userErrors {
        field
        message
      }
    }
  }
`);

const columns: Column<Suppression>[] = [
  {
    title: "Email",
    cell: (suppression) => (
      <>
        <p className="font-medium">
          <EmailAddress>{suppression.email}</EmailAddress>
        </p>
        <div className="lg:hidden">
          <Reason {...suppression} />
        </div>
      </>
    ),
  },
  {
    title: "Reason",
    className: "max-lg:hidden",
    cell: (suppression) => <Reason {...suppression} />,
  },
  {
    title: "Since",
    className: "w-28 text-muted max-sm:hidden",
    cell: ({ createdAt }) => formatDate(createdAt),
  },
  {
    title: "Actions",
    hideTitle: true,
    className: "w-22 text-right",
    cell: (suppression) => <LiftButton {...suppression} />,
  },
];

export function SuppressionsTable({
  suppressions,
}: {
  suppressions: readonly Suppression[];
}): ReactElement {
  return <Table label="Suppressions" columns={columns} rows={suppressions} />;
}

function Reason({ reason, detail }: Suppression): ReactElement {
  return (
    <>
      <p>{reasons[reason].label}</p>
      {detail && <p className="text-[13px] wrap-anywhere text-muted">{detail}</p>}
    </>
  );
}

function LiftButton({ id, email, reason }: Suppression): ReactElement {
  const [asking, setAsking] = useState(false);
  return (
    <>
      <Button
        writes
        aria-label={`Lift the suppression of ${email}`}
        onClick={() => setAsking(true)}
      >
        Lift…
      </Button>
      {asking && (
        <ConfirmDialog
          title={`Let emails go to ${email} again?`}
          action="Lift suppression"
          variant="primary"
          confirm={() => mutate(LiftSuppression, { id })}
          onConfirmed={() => toast.success("Suppression lifted")}
          onClose={() => setAsking(false)}
        >
          It is lifted at your mail provider too, and their follow-ups carry on from where they
          stopped. They stay off any list that they left.
          <span className="mt-2 block">{reasons[reason].beforeLifting}</span>
        </ConfirmDialog>
      )}
    </>
  );
}
