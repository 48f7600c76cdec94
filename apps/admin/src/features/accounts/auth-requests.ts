import { unreachable } from "@/graphql/client";
import type { Outcome } from "@/ui/outcome";

export interface Credentials {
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

export async function fetchNeedsSetup(): Promise<boolean> {
  const response = await fetch("/auth/status");
  const status = (await response.json()) as { needsSetup: boolean };
  return status.needsSetup;
}

async function post(path: string, body: object): Promise<Outcome> {
  try {
    const response = await fetch(path, {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify(body),
    });
    if (response.ok) return { userErrors: [] };
    const { userErrors } = (await response.json()) as Partial<Outcome>;
    if (userErrors?.length) return { userErrors };
  } catch {
    // No answer, or a proxy's own error page: the same to the person signing in.
  }
  return { userErrors: [{ field: null, message: unreachable }] };
}
