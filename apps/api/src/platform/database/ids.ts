export const NO_ID = "00000000-0000-0000-0000-000000000000";

export function isId(text: string): boolean {
  return /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i.test(text);
}

/** Text that is no id at all finds nothing, where Postgres would raise an error. */
export function asId(text: string): string {
  return isId(text) ? text.toLowerCase() : NO_ID;
}

/** The `where` for a row that a caller named: it matches only inside their workspace. */
export function scoped(workspaceId: string, id: string): { id: string; workspaceId: string } {
  return { id: asId(id), workspaceId };
}
