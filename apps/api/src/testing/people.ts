import { graphqlClient } from "./workspace-client.ts";

export const PASSWORD = "a long password";

/** Someone at a browser, who keeps the cookies that the sign-in routes set. */
export function visitor({ url }) {
  const cookies = new Map();
  const headers = () => ({ Cookie: [...cookies.values()].join("; ") });
  return {
    headers,
    async post(path, body = {}) {
      const response = await fetch(`${url}/auth/${path}`, {
        method: "POST",
        headers: headers(),
        body: JSON.stringify(body),
      });
      for (const cookie of response.headers.getSetCookie())
        cookies.set(cookie.split("=")[0], cookie.split(";")[0]);
      return { status: response.status, ...(await response.json()) };
    },
    /** The API as one of their tabs calls it. */
    tab: (workspaceId = "") =>
      graphqlClient(url, { ...headers(), "Dripline-Workspace": workspaceId }),
  };
}

export function tokenIn(text) {
  return /token=([\w-]+)/.exec(text)[1];
}

/** A new person, invited by `inviter` and signed in. */
export async function addPerson(dripline, inviter, email, role) {
  const { url } = await inviter.mutate("invitationCreate", { input: { email, role } });
  const person = visitor(dripline);
  await person.post("accept-invitation", { token: tokenIn(url), password: PASSWORD });
  return { ...person, id: (await person.tab().query("{ user { id } }")).user.id };
}

export async function addKey(dripline, maker, input) {
  const { secret } = await maker.mutate("apiKeyCreate", { input: { name: "A key", ...input } });
  const headers = { Authorization: `Bearer ${secret}` };
  return { secret, headers, ...graphqlClient(dripline.url, headers) };
}
