import { useRouter } from "next/navigation";
import { useState, type ReactElement } from "react";
import { useForm } from "react-hook-form";
import { toast } from "sonner";
import type { Content } from "@/features/content/content";
import { ContentEditor } from "@/features/content/content-editor";
import { SendTestButton } from "@/features/content/send-test-button";
import { useCurrentList } from "@/features/lists/current-list";
import { mutate } from "@/graphql/client";
import { Form, SaveBar, SubmitButton } from "@/ui/form";
import { PageHeader } from "@/ui/page";
import { routes } from "@/ui/routes";
import { useTitle } from "@/ui/use-title";
import { useImpactReview } from "../impact/use-impact-review";
import type { Sequence } from "../sequence";
import { TimingFields, type TimingValues } from "../timing/timing-fields";
import { previousOf } from "../timing/wait-in-words";
import { ConditionField, type ConditionValues } from "./condition-field";
import { CreateFollowUp, UpdateFollowUp, type FollowUp } from "./follow-up-operations";
import { PublishedBadge } from "./published-badge";

type Values = Content & TimingValues & ConditionValues;

interface Props {
  sequence: Pick<Sequence, "id" | "name" | "trigger">;
  /** Missing for a new one. */
  followUp?: FollowUp & Content;
  /** Those that stand before it in the sequence. */
  earlier: readonly FollowUp[];
}

export function FollowUpEditor(props: Props): ReactElement {
  const { sequence, followUp } = props;
  const sequenceId = sequence.id;
  const router = useRouter();
  const list = useCurrentList();
  // Held, because saving a new follow-up makes the sequence longer while it is still on screen.
  const [earlier] = useState(props.earlier);
  const form = useForm({ defaultValues: startingValues(followUp, earlier) });
  const { review, dialog } = useImpactReview(sequenceId);
  const firstTitle = sequence.trigger === "JOIN" ? "Welcome email" : "First email";
  const title = earlier.length === 0 ? firstTitle : `Follow-up ${earlier.length + 1}`;
  const timeline = routes.sequence(list.id, sequenceId);
  useTitle(followUp?.subject ?? "New follow-up", list.name);

  function save(values: Values, intent?: string) {
    const publishing = intent === "publish";
    const input = {
      ...values,
      delay: Number(values.delay),
      conditionSegmentId: values.conditionSegmentId || null,
      published: publishing || undefined,
    };
    const write = (catchUp?: boolean) =>
      followUp
        ? mutate(UpdateFollowUp, { id: followUp.id, input, catchUp })
        : mutate(CreateFollowUp, { sequenceId, input, catchUp });

    const rescheduling =
      followUp?.published && scheduleOf(values) !== scheduleOf(startingValues(followUp, earlier));
    if (!publishing && !rescheduling) return write();
    return review({
      change: { followUpId: followUp?.id, followUp: input },
      title: publishing ? `Publish “${values.subject}”?` : "Save these changes?",
      description: "People are already in this sequence.",
      action: publishing ? "Publish" : "Save changes",
      save: write,
    });
  }

  return (
    <div data-wide>
      <PageHeader
        title={title}
        badge={<PublishedBadge published={followUp?.published ?? false} />}
        back={{ href: timeline, label: sequence.name }}
      />
      <Form
        form={form}
        save={save}
        onSaved={({ followUp: saved }, intent) => {
          toast.success(intent === "publish" ? "Published" : "Saved");
          if (intent === "publish") router.push(timeline);
          else if (!followUp && saved)
            router.replace(routes.followUp(list.id, sequenceId, saved.id), { scroll: false });
        }}
      >
        <div className="space-y-6 pb-6">
          <ContentEditor />
          <TimingFields previous={previousOf(sequence.trigger, earlier)} />
          <ConditionField />
        </div>
        <SaveBar pinned>
          <SendTestButton />
          {followUp?.published ? (
            <SubmitButton>Save changes</SubmitButton>
          ) : (
            <>
              <SubmitButton variant="secondary">Save draft</SubmitButton>
              <SubmitButton value="publish">Publish</SubmitButton>
            </>
          )}
        </SaveBar>
      </Form>
      {dialog}
    </div>
  );
}

/** All that can move anyone, in a form to compare. */
function scheduleOf({ delay, delayUnit, sendWindows, conditionSegmentId }: Values): string {
  return JSON.stringify([Number(delay), delayUnit, sendWindows, conditionSegmentId]);
}

/** A new follow-up keeps the windows of the one before it, as a course usually does. */
function startingValues(followUp: Props["followUp"], earlier: Props["earlier"]): Values {
  const previous = earlier.at(-1);
  const windows = (followUp ?? previous)?.sendWindows ?? [];
  return {
    subject: followUp?.subject ?? "",
    body: followUp?.body ?? "",
    format: followUp?.format ?? "MARKDOWN",
    delay: String(followUp?.delay ?? (previous ? 1 : 0)),
    delayUnit: followUp?.delayUnit ?? "DAYS",
    sendWindows: windows.map(({ days, from, until }) => ({ days, from, until })),
    conditionSegmentId: followUp?.conditionSegment?.id ?? "",
  };
}
