import type { ReactElement } from "react";
import { useForm, useWatch } from "react-hook-form";
import { toast } from "sonner";
import { useQuery } from "urql";
import { mutate } from "@/graphql/client";
import { graphql, type ResultOf } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { Dialog, DialogActions } from "@/ui/dialogs/dialog";
import { Notice } from "@/ui/feedback/notice";
import { countOfPeople } from "@/ui/format";
import { Form, SubmitButton } from "@/ui/forms/form";
import { RadioField, TextField } from "@/ui/forms/form-fields";
import { browserTimeZone, timeZoneName } from "@/ui/forms/time-zones";
import { deletedIds, type Broadcast } from "../broadcast";
import { audienceInWords } from "../broadcast-in-words";
import { ScheduleBroadcast } from "../broadcast-operations";
import { useRecipientCount } from "../use-recipient-count";

const CheckQuery = graphql(`
  query BroadcastCheck($id: ID!) {
    broadcast(id: $id) {
      problems {
        line
        message
      }
      warnings {
        line
        message
      }
    }
  }
`);

type Check = NonNullable<ResultOf<typeof CheckQuery>["broadcast"]>;

const timings = [
  { value: "now", label: "Now", hint: "You can pause or stop it as it goes." },
  { value: "fixed", label: "At a set time", hint: "The same moment for everyone." },
  {
    value: "local",
    label: "At each reader’s local time",
    hint: "Those with no time zone go by their list’s.",
  },
];

/** The final review before sending: the recipient count, any problems, and the send time. */
export function SendDialog({
  broadcast,
  onClose,
}: {
  broadcast: Broadcast;
  onClose: () => void;
}): ReactElement {
  const query = useQuery({
    query: CheckQuery,
    variables: { id: broadcast.id },
    requestPolicy: "network-only",
  });
  return (
    <Dialog
      title="Check and send"
      description={`To ${audienceInWords(broadcast)}.`}
      onClose={onClose}
    >
      {deletedIds(broadcast).length > 0 ? (
        <Notice tone="danger">
          <p className="font-semibold">This cannot be sent yet</p>
          Something under “Who gets it” has been deleted. Close this, and replace or remove it
          there.
        </Notice>
      ) : (
        <QueryView query={query}>
          {({ broadcast: check }) => check && <SendForm id={broadcast.id} check={check} />}
        </QueryView>
      )}
    </Dialog>
  );
}

function SendForm({
  id,
  check: { problems, warnings },
}: {
  id: string;
  check: Check;
}): ReactElement {
  const form = useForm({ defaultValues: { timing: "now", sendAt: "", localSendAt: "" } });
  const { control } = form;
  const timing = useWatch({ control, name: "timing" });
  const { count, failed } = useRecipientCount(id, "");
  const people = count === undefined ? null : countOfPeople(count);
  const isNow = timing === "now";
  return (
    <Form
      form={form}
      warnUnsaved={false}
      save={async ({ sendAt, localSendAt }) =>
        mutate(ScheduleBroadcast, {
          id,
          sendAt: timing === "fixed" ? new Date(sendAt).toISOString() : null,
          localSendAt: timing === "local" ? localSendAt : null,
        })
      }
      onSaved={() => toast.success(isNow ? "It is on its way" : "Scheduled")}
      className="space-y-4"
    >
      <p>
        <strong className="text-xl font-semibold tabular-nums">
          {people ?? (failed ? "The count failed." : "Counting…")}
        </strong>{" "}
        <span className="text-muted">
          {people
            ? "would get it as things stand, once each."
            : failed && "Close this and try again."}
        </span>
      </p>
      <Findings tone="danger" title="Mend this first" findings={problems} />
      <Findings tone="warning" title="Worth a look" findings={warnings} />
      {problems.length + warnings.length === 0 && (
        <Notice>Nothing looks wrong with its variables, links, images or size.</Notice>
      )}
      <RadioField
        control={control}
        name="timing"
        label="When"
        choices={timings}
        className="gap-2! sm:grid-cols-1!"
      />
      {timing === "fixed" && (
        <TextField
          control={control}
          name="sendAt"
          type="datetime-local"
          label="Date and time"
          hint={`In your time zone, ${timeZoneName(browserTimeZone())}.`}
        />
      )}
      {timing === "local" && (
        <TextField
          control={control}
          name="localSendAt"
          type="datetime-local"
          label="Date and time"
          hint="Where that has already passed, it goes at once."
        />
      )}
      <DialogActions>
        <SubmitButton disabled={problems.length > 0 || !people || (isNow && count === 0)}>
          {isNow ? `Send to ${people ?? "…"}` : "Schedule"}
        </SubmitButton>
      </DialogActions>
    </Form>
  );
}

function Findings({
  tone,
  title,
  findings,
}: {
  tone: "danger" | "warning";
  title: string;
  findings: Check["warnings"];
}): ReactElement | null {
  if (findings.length === 0) return null;
  return (
    <Notice tone={tone}>
      <p className="font-semibold">{title}</p>
      <ul className="space-y-1">
        {findings.map(({ line, message }, index) => (
          <li key={index}>{line && line > 1 ? `Line ${line}: ${message}` : message}</li>
        ))}
      </ul>
    </Notice>
  );
}
