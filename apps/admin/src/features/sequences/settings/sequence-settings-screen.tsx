"use client";

import { useRouter } from "next/navigation";
import type { ReactElement } from "react";
import { useForm } from "react-hook-form";
import { toast } from "sonner";
import { useQuery } from "urql";
import { useCurrentList } from "@/features/lists/current-list";
import { useTags } from "@/features/tags/use-tags";
import { mutate } from "@/graphql/client";
import { graphql } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { NotFoundState } from "@/ui/feedback/states";
import { Form, SaveBar, SubmitButton } from "@/ui/forms/form";
import { PageHeader } from "@/ui/layout/page-header";
import { routes } from "@/ui/navigation/routes";
import { useRouteId } from "@/ui/navigation/use-route-id";
import { useTitle } from "@/ui/navigation/use-title";
import type { Outcome } from "@/ui/outcome";
import { useImpactReview } from "../impact/use-impact-review";
import { UpdateSequence } from "../manage/sequence-operations";
import { SequenceSummary, type Sequence } from "../sequence";
import { SettingsFields } from "./settings-fields";
import { toSettingsInput, toSettingsValues, type SettingsValues } from "./settings-values";

const SettingsQuery = graphql(
  `
    query SequenceSettings($id: ID!) {
      sequence(id: $id) {
        ...SequenceSummary
      }
    }
  `,
  [SequenceSummary],
);

export function SequenceSettingsScreen(): ReactElement {
  const back = { href: routes.sequences(useCurrentList().id), label: "See all sequences" };
  const query = useQuery({
    query: SettingsQuery,
    variables: { id: useRouteId("sequenceId") },
    requestPolicy: "network-only",
  });
  return (
    <QueryView query={query}>
      {({ sequence }) =>
        sequence ? (
          <SettingsForm saved={sequence} />
        ) : (
          <NotFoundState thing="sequence" back={back} />
        )
      }
    </QueryView>
  );
}

function SettingsForm({ saved }: { saved: Sequence }): ReactElement {
  const { id, name, goalTag, goalSegment } = saved;
  const router = useRouter();
  const timeline = routes.sequence(useCurrentList().id, id);
  useTitle("Settings", name);
  const tags = useTags() ?? [];
  const form = useForm({ defaultValues: toSettingsValues(saved) });
  const { review, dialog } = useImpactReview(id);

  async function save(values: SettingsValues): Promise<Outcome | null> {
    const input = await toSettingsInput(values, tags);
    const update = (): Promise<Outcome> => mutate(UpdateSequence, { id, input });
    // No other setting affects existing enrollments.
    const sameGoal =
      input.goalTagId === (goalTag?.id ?? null) &&
      input.goalSegmentId === (goalSegment?.id ?? null);
    if (sameGoal) return update();
    return review({
      change: { settings: input },
      title: "Change the goal?",
      description: "It also applies to people who are already in this sequence.",
      action: "Save changes",
      save: update,
    });
  }

  return (
    <>
      <PageHeader title="Sequence settings" back={{ href: timeline, label: name }} />
      <Form
        form={form}
        save={save}
        onSaved={() => {
          toast.success("Settings saved");
          router.push(timeline);
        }}
      >
        <SettingsFields control={form.control} saved={saved} />
        <SaveBar>
          <SubmitButton>Save changes</SubmitButton>
        </SaveBar>
      </Form>
      {dialog}
    </>
  );
}
