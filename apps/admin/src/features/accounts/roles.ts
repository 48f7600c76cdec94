export const roles = [
  { value: "VIEWER", label: "Viewer", hint: "Sees and exports subscribers, emails and reports." },
  { value: "EDITOR", label: "Editor", hint: "Also changes them, and sends email." },
  { value: "OWNER", label: "Owner", hint: "Also manages the team, keys and sending settings." },
] as const;

export type Role = (typeof roles)[number]["value"];

/** For a sentence: "as a viewer". */
export const roleWithArticle: Record<Role, string> = {
  VIEWER: "a viewer",
  EDITOR: "an editor",
  OWNER: "an owner",
};
