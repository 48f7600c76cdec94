import { useRouter } from "next/navigation";
import { useRef, useState, type ReactElement } from "react";
import { useForm } from "react-hook-form";
import { toast } from "sonner";
import type { ListMail } from "@/features/content/content";
import { ContentEditor } from "@/features/content/content-editor";
import { SendTestButton } from "@/features/content/send-test-button";
import { useAutosave } from "@/features/content/use-autosave";
import { useCurrentList } from "@/features/lists/current-list";
import { mutate } from "@/graphql/client";
import { Editable } from "@/ui/forms/editable";
import { Form, SaveBar, SubmitButton } from "@/ui/forms/form";
import { PageHeader } from "@/ui/layout/page-header";
import { routes } from "@/ui/navigation/routes";
import { useTitle } from "@/ui/navigation/use-title";
import { useImpactReview } from "../impact/use-impact-review";
import type { Sequence } from "../sequence";
import { TimingFields } from "../timing/timing-fields";
import { waitOriginOf } from "../timing/wait-in-words";
import { ConditionField } from "./condition-field";
import { CreateFollowUp, UpdateFollowUp, type FollowUp } from "./follow-up-operations";
import {
  inputOf,
  scheduleOf,
  startingValues,
  type EarlierFollowUp,
  type Values,
} from "./follow-up-values";
import { PublishedBadge } from "./published-badge";

interface Props {
  sequence: Pick<Sequence, "id" | "name" | "trigger">;
  /** Missing for a new one. */
  followUp?: FollowUp & ListMail;
  /** The follow-ups before it in the sequence. */
  earlier: readonly EarlierFollowUp[];
}

export function FollowUpEditor(props: Props): ReactElement {
  const { sequence, followUp } = props;
  const sequenceId = sequence.id;
  const router = useRouter();
  const list = useCurrentList();
  // Kept in state, because saving a new follow-up makes the sequence longer while it is still on
  // screen.
  const [earlier] = useState(props.earlier);
  const form = useForm({ defaultValues: startingValues(followUp, earlier) });
  const { review, dialog } = useImpactReview(sequenceId);
  const firstTitle = sequence.trigger === "JOIN" ? "Welcome email" : "First email";
  const title = earlier.length === 0 ? firstTitle : `Follow-up ${earlier.length + 1}`;
  const timeline = routes.sequence(list.id, sequenceId);
  const target = { listId: list.id, sequenceId };
  const id = useRef(followUp?.id);
  useTitle(form.formState.defaultValues?.subject || "New follow-up", list.name);
  const autosave = useAutosave(form, followUp?.published ? null : saveDraft);

  async function store(
    input: ReturnType<typeof inputOf>,
    { catchUp, draftOnly }: { catchUp?: boolean; draftOnly?: boolean },
  ) {
    if (id.current) return mutate(UpdateFollowUp, { id: id.current, input, catchUp, draftOnly });
    const created = await mutate(CreateFollowUp, { sequenceId, input, catchUp });
    id.current = created.followUp?.id;
    // Navigating with the router would remount the editor, in the middle of a sentence.
    if (id.current && location.pathname === routes.newFollowUp(list.id, sequenceId))
      history.replaceState(null, "", routes.followUp(list.id, sequenceId, id.current));
    return created;
  }

  function saveDraft(values: Values) {
    if (values.subject.trim()) return store(inputOf(values), { draftOnly: true });
    return Promise.resolve({
      userErrors: [{ field: "subject", message: "It needs a subject first." }],
    });
  }

  function save(values: Values, intent?: string) {
    const publishing = intent === "publish";
    const input = { ...inputOf(values), published: publishing || undefined };
    const write = (catchUp?: boolean) => autosave.enqueue(() => store(input, { catchUp }));

    const rescheduling =
      followUp?.published && scheduleOf(values) !== scheduleOf(startingValues(followUp, earlier));
    if (!publishing && !rescheduling) return write();
    return review({
      change: { followUpId: id.current, followUp: input },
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
        hasPreview
        save={save}
        onSaved={(_result, intent) => {
          toast.success(intent === "publish" ? "Published" : "Saved");
          if (intent === "publish") router.push(timeline);
        }}
      >
        <div className="space-y-6 pb-6">
          <ContentEditor target={target} />
          <Editable className="space-y-6">
            <TimingFields previous={waitOriginOf(sequence.trigger, earlier)} />
            <ConditionField />
          </Editable>
        </div>
        <SaveBar pinned status={autosave.status}>
          <SendTestButton target={target} />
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
