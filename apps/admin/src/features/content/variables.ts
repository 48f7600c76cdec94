import { variableOf, type CustomField } from "@/features/fields/custom-field";
import type { Target } from "./content";

export interface Variable {
  code: string;
  meaning: string;
}

const aboutTheList: Variable[] = [
  { code: "{{ list.name }}", meaning: "The name of this list" },
  { code: "{{ list.company }}", meaning: "Your company" },
];

const builtIn: Record<"list" | "confirmation" | "sequence" | "broadcast", Variable[]> = {
  list: [
    { code: '{{ first_name | default: "there" }}', meaning: "First name, or “there” if not known" },
    { code: "{{ name }}", meaning: "Full name" },
    { code: "{{ email }}", meaning: "Email address" },
    ...aboutTheList,
    { code: "{{ unsubscribe_url }}", meaning: "Unsubscribe link (the footer has one already)" },
    { code: "{{ preferences_url }}", meaning: "Link to their preference page" },
    { code: '{{ tags | join: ", " }}', meaning: "Their tags" },
    {
      code: '{% if tags contains "VIP" %}…{% endif %}',
      meaning: "Words only for those with a tag",
    },
  ],
  sequence: [
    {
      code: "{{ next_lesson_url }}",
      meaning: "Link to get the next one now (with reader’s pace on)",
    },
    { code: "{{ break_url }}", meaning: "Link to take a break (with reader’s pace on)" },
  ],
  broadcast: [{ code: "{{ web_url }}", meaning: "Link to this email on the web" }],
  // Anyone can have this email sent to any address, so it gets nothing that they typed.
  confirmation: [{ code: "{{ confirm_url }}", meaning: "The link that confirms" }, ...aboutTheList],
};

export function variablesFor(target: Target, fields: readonly CustomField[]): Variable[] {
  if (target.confirmation) return builtIn.confirmation;
  const custom = fields.map((field) => ({ code: variableOf(field), meaning: field.label }));
  return [...builtIn.list, ...custom, ...(target.broadcast ? builtIn.broadcast : builtIn.sequence)];
}
