import { unreachableMessage } from "@/graphql/client";
import type { Outcome } from "@/ui/outcome";
import type { Role } from "./roles";

type Answered<Answer> = Promise<Outcome & { answer?: Answer }>;

interface Credentials {
  email: string;
  password: string;
}

export function signIn(credentials: Credentials & { code: string }): Promise<Outcome> {
  return post("/auth/sign-in", credentials);
}

export function signOut(): Promise<Outcome> {
  return post("/auth/sign-out", {});
}

export function createOwner(
  owner: Credentials & { token: string; workspaceName: string },
): Promise<Outcome> {
  return post("/auth/setup", owner);
}

export interface InstallStatus {
  needsSetup: boolean;
  isDemo: boolean;
}

export async function fetchInstallStatus(): Promise<InstallStatus> {
  return (await (await fetch("/auth/status")).json()) as InstallStatus;
}

export interface Session {
  signedIn: boolean;
  workspaceCount: number;
}

export async function fetchSession(): Promise<Session> {
  return (await (await fetch("/auth/session")).json()) as Session;
}

export function askForResetLink(request: { email: string }): Promise<Outcome> {
  return post("/auth/forgot-password", request);
}

export function resetPassword(reset: {
  token: string;
  password: string;
  code: string;
}): Promise<Outcome> {
  return post("/auth/reset-password", reset);
}

export function changePassword(change: {
  currentPassword: string;
  password: string;
}): Promise<Outcome> {
  return post("/auth/change-password", change);
}

export interface Invitation {
  email: string;
  role: Role;
  workspaceName: string;
  needs: "NEW_PASSWORD" | "SIGN_IN" | "NOTHING";
}

export function readInvitation(token: string): Promise<Outcome & { answer?: Invitation }> {
  return post("/auth/invitation", { token });
}

export function acceptInvitation(acceptance: {
  token: string;
  password: string;
}): Promise<Outcome & { answer?: { workspaceId: string } }> {
  return post("/auth/accept-invitation", acceptance);
}

export interface OwnAccount {
  twoFactor: { recoveryCodesLeft: number } | null;
  sessions: {
    id: string;
    createdAt: string;
    ipAddress: string | null;
    userAgent: string | null;
    isCurrent: boolean;
  }[];
  workspaces: { id: string; name: string; requiresTwoFactor: boolean }[];
}

export function readAccount(): Answered<OwnAccount> {
  return post("/auth/account", {});
}

export function endSession(id: string): Promise<Outcome> {
  return post("/auth/end-session", { id });
}

export function endOtherSessions(): Promise<Outcome> {
  return post("/auth/end-other-sessions", {});
}

export interface AppKey {
  key: string;
  uri: string;
}

export interface Proof {
  currentPassword: string;
  code: string;
}

export function beginTwoFactor(proof: { currentPassword: string }): Answered<AppKey> {
  return post("/auth/two-factor/begin", proof);
}

export function confirmTwoFactor(proof: { code: string }): Answered<{ recoveryCodes: string[] }> {
  return post("/auth/two-factor/confirm", proof);
}

export function replaceRecoveryCodes(proof: Proof): Answered<{ recoveryCodes: string[] }> {
  return post("/auth/two-factor/recovery-codes", proof);
}

export function turnOffTwoFactor(proof: Proof): Promise<Outcome> {
  return post("/auth/two-factor/turn-off", proof);
}

async function post<Answer>(path: string, body: object): Answered<Answer> {
  try {
    const response = await fetch(path, {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify(body),
    });
    if (response.ok) return { userErrors: [], answer: (await response.json()) as Answer };
    const { userErrors } = (await response.json()) as Partial<Outcome>;
    if (userErrors?.length) return { userErrors };
  } catch {
    // No response, or a proxy's own error page: the same to the person signing in.
  }
  return { userErrors: [{ field: null, message: unreachableMessage }] };
}
