import type { Purpose } from "./use-email-preview";

export interface Variable {
  code: string;
  meaning: string;
}

const aboutTheList: Variable[] = [
  { code: "{{ list.name }}", meaning: "The name of this list" },
  { code: "{{ list.company }}", meaning: "Your company" },
];

export const variables: Record<Purpose, Variable[]> = {
  list: [
    { code: '{{ first_name | default: "there" }}', meaning: "First name, or “there” if not known" },
    { code: "{{ name }}", meaning: "Full name" },
    { code: "{{ email }}", meaning: "Email address" },
    ...aboutTheList,
    { code: "{{ unsubscribe_url }}", meaning: "Unsubscribe link (the footer has one already)" },
  ],
  // Anyone can have this email sent to any address, so it gets nothing that they typed.
  confirmation: [{ code: "{{ confirm_url }}", meaning: "The link that confirms" }, ...aboutTheList],
};
