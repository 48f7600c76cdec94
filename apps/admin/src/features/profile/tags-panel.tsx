import { X } from "lucide-react";
import Link from "next/link";
import type { ReactElement } from "react";
import { useForm } from "react-hook-form";
import type { Subscriber } from "@/features/subscribers/subscriber";
import { TagNameField } from "@/features/tags/tag-name-field";
import { mutate } from "@/graphql/client";
import { graphql } from "@/graphql/graphql";
import { Form, FormError, SubmitButton } from "@/ui/forms/form";
import { Card } from "@/ui/layout/card";
import { Panel } from "@/ui/layout/panel";
import { routes } from "@/ui/navigation/routes";
import { toastOutcome } from "@/ui/outcome";
import { useReadOnly } from "@/ui/read-only";

const TagSubscriber = graphql(`
  mutation TagSubscriber($id: ID!, $tag: String!) {
    subscriberTag(id: $id, tags: [$tag]) {
      userErrors {
        field
        message
      }
    }
  }
`);

const UntagSubscriber = graphql(`
  mutation UntagSubscriber($id: ID!, $tag: String!) {
    subscriberUntag(id: $id, tags: [$tag]) {
      userErrors {
        field
        message
      }
    }
  }
`);

export function TagsPanel({ subscriber: { id, tags } }: { subscriber: Subscriber }): ReactElement {
  const readOnly = useReadOnly();
  const form = useForm({ defaultValues: { tag: "" } });
  return (
    <Panel title="Tags">
      <Card className="space-y-4 p-4">
        {tags.length > 0 && (
          <ul className="flex flex-wrap gap-1.5">
            {tags.map(({ id: tagId, name }) => (
              <li
                key={tagId}
                className="flex max-w-full items-center rounded-md border pl-2 text-[13px]"
              >
                <Link href={routes.tagged(tagId)} className="truncate rounded-sm hover:underline">
                  {name}
                </Link>
                <button
                  type="button"
                  disabled={readOnly}
                  aria-label={`Remove the tag ${name}`}
                  className="grid size-6.5 shrink-0 place-items-center rounded-md text-muted hover:text-ink disabled:opacity-30"
                  onClick={() =>
                    void toastOutcome(
                      mutate(UntagSubscriber, { id, tag: name }),
                      `Removed “${name}”`,
                    )
                  }
                >
                  <X className="size-3.5" />
                </button>
              </li>
            ))}
          </ul>
        )}
        <Form
          form={form}
          warnUnsaved={false}
          save={({ tag }) => mutate(TagSubscriber, { id, tag })}
          onSaved={() => form.reset({ tag: "" })}
          className="space-y-2"
        >
          <div className="flex items-start gap-2">
            <TagNameField
              control={form.control}
              name="tag"
              label="Add a tag"
              hint={null}
              className="flex-1"
            />
            <SubmitButton variant="secondary" className="mt-6.5 h-9!">
              Add
            </SubmitButton>
          </div>
          <FormError />
        </Form>
      </Card>
    </Panel>
  );
}
