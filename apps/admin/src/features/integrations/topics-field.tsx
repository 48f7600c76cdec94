import type { ReactElement } from "react";
import { useController, useFormContext } from "react-hook-form";
import { useQuery } from "urql";
import { graphql } from "@/graphql/graphql";
import { TextField } from "@/ui/forms/form-fields";
import { Select } from "@/ui/forms/input";
import type { Outcome } from "@/ui/outcome";

const TopicsQuery = graphql(`
  query EventTopics {
    eventTopics
  }
`);

export function TopicsField(): ReactElement {
  const { control } = useFormContext<{ topics: string }>();
  const { field } = useController({ control, name: "topics" });
  const [{ data }] = useQuery({ query: TopicsQuery });
  const topics = data?.eventTopics.flatMap((topic) => [topic.replace(/\..*/, ".*"), topic]) ?? [];
  const choices = [...new Set([...topics, "custom.#"])].map((value) => ({ value, label: value }));
  return (
    <div className="space-y-2">
      <TextField
        control={control}
        name="topics"
        label="Topics"
        optional
        placeholder="All events"
        hint="With commas between. * stands for one word, and # for any number."
      />
      <Select
        aria-label="Add a topic"
        value=""
        choices={[{ value: "", label: "Add a topic…" }, ...choices]}
        onChange={({ target }) =>
          field.onChange([field.value.trim(), target.value].filter(Boolean).join(", "))
        }
      />
    </div>
  );
}

/** The API names the pattern at fault, and the form has one input for them all. */
export async function withTopicErrors<Result extends Outcome>(
  request: Promise<Result>,
): Promise<Result> {
  const result = await request;
  const userErrors = result.userErrors.map((error) => ({
    ...error,
    field: error.field?.replace(/^topics\..*/, "topics") ?? null,
  }));
  return { ...result, userErrors };
}
