export const PERMISSIONS = ["read", "write", "send", "manage"] as const;

/** What a role or a key's scopes allow. `docs/guides/access.md` says what each covers. */
export type Permission = (typeof PERMISSIONS)[number];

/** Who is calling: a person in the admin, or a program with a key. */
export interface Actor {
  workspaceId: string;
  isOperator: boolean;
  userId: string | null;
  apiKeyId: string | null;
  permissions: readonly Permission[];
  /** The workspace requires a second factor that this person lacks, so they may do nothing. */
  needsTwoFactor?: boolean;
}

export type Authenticate = (request: Request) => Promise<Actor | null>;

/** For a key that arrives outside HTTP. */
export type AuthenticateKey = (secret: string) => Promise<Actor | null>;

/** What a field's `authScopes` can name. Several mean any of them, and `$all` means all. */
export type Scopes = Record<Permission | "anyone" | "person" | "operator", boolean>;

/** The scopes of a mutation that mails subscribers. */
export const SENDS_MAIL = { $all: { write: true, send: true } };

export function can(actor: Actor | null, permission: Permission): boolean {
  return actor?.permissions.includes(permission) ?? false;
}

export function scopesOf(actor: Actor | null): Scopes {
  return {
    read: can(actor, "read"),
    write: can(actor, "write"),
    send: can(actor, "send"),
    manage: can(actor, "manage"),
    anyone: true,
    person: Boolean(actor?.userId) && !actor?.needsTwoFactor,
    operator: Boolean(actor?.isOperator) && can(actor, "write"),
  };
}

export function forbiddenMessage(actor: Actor): string {
  if (actor.needsTwoFactor) return "This workspace requires two-factor sign-in. Set it up first.";
  return actor.userId
    ? "Your role in this workspace does not allow this."
    : `This key does not allow this. Its scopes are: ${actor.permissions.join(", ")}.`;
}
