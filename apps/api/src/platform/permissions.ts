export const PERMISSIONS = ["read", "write", "send", "manage"] as const;

/** What a role or a key's scopes allow. `docs/access.md` says what each covers. */
export type Permission = (typeof PERMISSIONS)[number];

interface Caller {
  isOperator: boolean;
  userId: string | null;
  permissions: readonly Permission[];
}

/** What a field's `authScopes` can name. Several mean any of them, and `$all` means all. */
export type Scopes = Record<Permission | "anyone" | "person" | "operator", boolean>;

/** The scopes of a mutation that mails subscribers. */
export const SENDS_MAIL = { $all: { write: true, send: true } };

export function can(caller: Caller | null, permission: Permission): boolean {
  return caller?.permissions.includes(permission) ?? false;
}

export function scopesOf(caller: Caller | null): Scopes {
  return {
    read: can(caller, "read"),
    write: can(caller, "write"),
    send: can(caller, "send"),
    manage: can(caller, "manage"),
    anyone: true,
    person: Boolean(caller?.userId),
    operator: Boolean(caller?.isOperator) && can(caller, "write"),
  };
}

export function forbiddenMessage(caller: Caller): string {
  return caller.userId
    ? "Your role in this workspace does not allow this."
    : `This key does not allow this. Its scopes are: ${caller.permissions.join(", ")}.`;
}
