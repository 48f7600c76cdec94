import { unreachableMessage } from "@/graphql/client";
import type { Outcome } from "@/ui/outcome";
import type { Role } from "./roles";

interface Credentials {
  email: string;
  password: string;
}

export function signIn(credentials: Credentials): Promise<Outcome> {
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

export function resetPassword(reset: { token: string; password: string }): Promise<Outcome> {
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

async function post<Answer>(path: string, body: object): Promise<Outcome & { answer?: Answer }> {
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
