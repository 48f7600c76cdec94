import { expect, test } from "vitest";
import { addPerson, PASSWORD, visitor } from "../../../testing/people.ts";
import { startDripline } from "../../../testing/start-dripline.ts";

const email = "jo@example.com";

test("people see and end their own sessions, and nobody else's", async () => {
  const dripline = await startDripline();
  const jo = await addPerson(dripline, dripline, email, "VIEWER");
  const sam = await addPerson(dripline, dripline, "sam@example.com", "OWNER");
  const [laptop, phone] = [visitor(dripline), visitor(dripline)];
  for (const each of [laptop, phone]) await each.post("sign-in", { email, password: PASSWORD });
  const statuses = () =>
    Promise.all([jo, laptop, phone, sam].map(async (each) => (await each.post("account")).status));

  const { sessions } = await jo.post("account");
  expect(sessions).toEqual(
    [false, false, true].map((isCurrent) => ({
      id: expect.any(String),
      createdAt: expect.any(String),
      ipAddress: "127.0.0.1",
      userAgent: "node",
      isCurrent,
    })),
  );
  const { id } = sessions[0];
  expect((await sam.post("end-session", { id })).status).toBe(404);
  expect((await jo.post("end-session", { id: "nonsense" })).status).toBe(404);
  const fromAnotherSite = await fetch(`${dripline.url}/auth/end-other-sessions`, {
    method: "POST",
    headers: { ...jo.headers(), "Sec-Fetch-Site": "same-site" },
  });
  expect(fromAnotherSite.status).toBe(403);

  await jo.post("end-session", { id });
  expect(await statuses()).toEqual([200, 200, 403, 200]);
  await jo.post("end-other-sessions");
  expect(await statuses()).toEqual([200, 403, 403, 200]);
});
