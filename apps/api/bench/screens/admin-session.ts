import { freePort } from "@dripline/db/testing";
import { startPart, type Launcher } from "../stage/part.ts";
import { OWNER } from "./seed/catalogue.ts";

export interface AdminSession {
  /** Resolves once the whole answer is read, and rejects if it has errors or lacks what was asked for. */
  ask: (query: string, variables: object) => Promise<void>;
  close: () => Promise<void>;
}

/** Starts a real `dripline api`, which inherits no settings but these, and signs in as the owner. */
export async function openAdminSession(
  launcher: Launcher,
  cwd: string,
  settings: Record<string, string>,
): Promise<AdminSession> {
  const port = await freePort();
  const env = { ...settings, PORT: String(port) };
  const api = startPart(launcher, ["api"], { cwd, env });
  await api.ready;

  const post = (path: string, body: object, cookie = ""): Promise<Response> =>
    fetch(`http://127.0.0.1:${port}${path}`, {
      method: "POST",
      headers: { "content-type": "application/json", cookie },
      body: JSON.stringify(body),
    });

  async function signIn(): Promise<string> {
    const response = await post("/auth/sign-in", OWNER);
    if (!response.ok) throw new Error(`Signing in failed: ${await response.text()}`);
    return response.headers
      .getSetCookie()
      .map((cookie) => cookie.split(";")[0])
      .join("; ");
  }

  const cookie = await signIn().catch(async (error: unknown) => {
    await api.stop();
    throw error;
  });
  return {
    close: () => api.stop(),
    async ask(query, variables) {
      const answer = await (await post("/graphql", { query, variables }, cookie)).text();
      const { data, errors } = JSON.parse(answer) as { data?: object; errors?: unknown };
      if (errors || !data || Object.values(data).includes(null) || /"userErrors":\[\{/.test(answer))
        throw new Error(`${query}\nwith ${JSON.stringify(variables)} was answered ${answer}`);
    },
  };
}
