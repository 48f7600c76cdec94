import { useRouter } from "next/navigation";
import type { ReactElement } from "react";
import { useForm } from "react-hook-form";
import { toast } from "sonner";
import type { CustomField } from "@/features/fields/custom-field";
import { mutate } from "@/graphql/client";
import { graphql } from "@/graphql/graphql";
import { Form, SaveBar, SubmitButton } from "@/ui/forms/form";
import { TextField } from "@/ui/forms/form-fields";
import { routes } from "@/ui/navigation/routes";
import type { Outcome } from "@/ui/outcome";
import { filterInput, filterValues, type Filter, type FilterValues } from "./filter";
import { newCondition } from "./filter-builder";
import { FilterEditor } from "./filter-editor";

const CreateSegment = graphql(`
  mutation CreateSegment($input: SegmentInput!) {
    segmentCreate(input: $input) {
      segment {
        id
      }
      userErrors {
        field
        message
      }
    }
  }
`);

const UpdateSegment = graphql(`
  mutation UpdateSegment($id: ID!, $input: SegmentInput!) {
    segmentUpdate(id: $id, input: $input) {
      userErrors {
        field
        message
      }
    }
  }
`);

interface Values {
  name: string;
  filter: FilterValues;
}

/** Edits `segment`, or makes a new one. */
export function SegmentForm({
  segment,
  fields,
}: {
  segment?: { id: string; name: string; filter: Filter };
  fields: readonly CustomField[];
}): ReactElement {
  const router = useRouter();
  const form = useForm<Values>({
    defaultValues: segment
      ? { name: segment.name, filter: filterValues(segment.filter) }
      : { name: "", filter: { match: "ALL", conditions: [newCondition] } },
  });

  function save({ name, filter }: Values): Promise<Outcome & { segment?: { id: string } | null }> {
    const input = { name, filter: filterInput(filter) };
    return segment
      ? mutate(UpdateSegment, { id: segment.id, input })
      : mutate(CreateSegment, { input });
  }

  return (
    <Form
      form={form}
      save={save}
      onSaved={({ segment: created }) => {
        toast.success("Segment saved");
        if (created) router.replace(routes.segment(created.id));
      }}
      className="space-y-5"
    >
      <TextField
        control={form.control}
        name="name"
        label="Name"
        placeholder="Such as “New customers”"
        className="max-w-md"
      />
      <FilterEditor fields={fields} />
      <SaveBar>
        <SubmitButton>Save segment</SubmitButton>
      </SaveBar>
    </Form>
  );
}
