import clsx from "clsx";
import { X } from "lucide-react";
import type { ReactElement } from "react";
import { useController, useFormContext, useWatch } from "react-hook-form";
import { useLists } from "@/features/lists/use-lists";
import { useSegments } from "@/features/segments/use-segments";
import { useTags } from "@/features/tags/use-tags";
import { Field } from "@/ui/forms/field";
import { Select } from "@/ui/forms/input";
import { namedChoices, type Named } from "@/ui/forms/named-choices";

export interface Audience {
  listIds: string[];
  segmentId: string;
  excludeListIds: string[];
  excludeSegmentIds: string[];
  excludeTagIds: string[];
}

/** Options of one kind, and the form field that holds the selected ids. */
interface Kind {
  name: Exclude<keyof Audience, "segmentId">;
  noun: string;
  prefix: string;
  things: Named[] | undefined;
}

export function AudienceFields(): ReactElement {
  const [lists, segments, tags] = [useLists(), useSegments(), useTags()];
  const { field: segment } = useController<Audience, "segmentId">({ name: "segmentId" });
  const isDeleted = segment.value !== "" && segments?.every(({ id }) => id !== segment.value);
  return (
    <div className="grid gap-4 lg:grid-cols-3">
      <MultiSelect
        label="Lists"
        none="Add a list…"
        kinds={[{ name: "listIds", noun: "list", prefix: "", things: lists }]}
      />
      <Field
        label="Only those in a segment"
        optional
        error={isDeleted ? "This segment has been deleted." : undefined}
      >
        {(props) => (
          <Select
            choices={namedChoices(segments, "Everyone", segment.value)}
            {...props}
            {...segment}
          />
        )}
      </Field>
      <MultiSelect
        label="Leave out"
        optional
        none="Add a list, segment or tag…"
        kinds={[
          { name: "excludeListIds", noun: "list", prefix: "List: ", things: lists },
          { name: "excludeSegmentIds", noun: "segment", prefix: "Segment: ", things: segments },
          { name: "excludeTagIds", noun: "tag", prefix: "Tag: ", things: tags },
        ]}
      />
    </div>
  );
}

function MultiSelect({
  label,
  optional,
  none,
  kinds,
}: {
  label: string;
  optional?: boolean;
  none: string;
  kinds: Kind[];
}): ReactElement {
  const { setValue, getValues } = useFormContext<Audience>();
  const idsByKind = useWatch<Audience, Kind["name"][]>({
    name: kinds.map(({ name }) => name),
  });
  const pickedIds = idsByKind.flat();
  const options = kinds.flatMap(({ name: field, prefix, things = [] }) =>
    things.map(({ id, name }) => ({ id, field, name: prefix + name })),
  );
  const picked = kinds.flatMap(({ name: field, noun, things }, index) =>
    (idsByKind[index] ?? []).map((id) => {
      const name = options.find((option) => option.id === id)?.name;
      return {
        id,
        field,
        name: name ?? (things ? `Deleted ${noun}` : "Loading…"),
        isDeleted: things && !name,
      };
    }),
  );

  function toggle(id: string): void {
    const field = [...picked, ...options].find((option) => option.id === id)?.field;
    if (!field) return;
    const ids = getValues(field);
    setValue(field, ids.includes(id) ? ids.filter((each) => each !== id) : [...ids, id], {
      shouldDirty: true,
    });
  }

  return (
    <Field label={label} optional={optional}>
      {(props) => (
        <>
          <Select
            {...props}
            choices={namedChoices(
              options.filter(({ id }) => !pickedIds.includes(id)),
              none,
            )}
            value=""
            onChange={(event) => toggle(event.target.value)}
          />
          <ul className="flex flex-wrap gap-1.5 not-empty:mt-2">
            {picked.map(({ id, name, isDeleted }) => (
              <li
                key={id}
                className={clsx(
                  "flex h-7 max-w-full items-center rounded-full pl-2.5 text-[13px] font-medium",
                  isDeleted ? "bg-danger-soft text-danger" : "bg-sunken",
                )}
              >
                <span className="truncate">{name}</span>
                <button
                  type="button"
                  aria-label={`Remove ${name}`}
                  onClick={() => toggle(id)}
                  className="grid size-7 shrink-0 place-items-center rounded-full text-muted hover:text-ink"
                >
                  <X className="size-3.5" />
                </button>
              </li>
            ))}
          </ul>
        </>
      )}
    </Field>
  );
}
