import { expect, test } from "vitest";
import { startDripline } from "../../../testing/start-dripline.ts";
import { claimBatch } from "../sending/claim-batch.ts";

const DIRECT = { input: { kind: "DIRECT" } };
const NAMES_SETTING = expect.stringContaining("SMTP_DIRECT_WORKSPACES");

test("only the operator's workspace can choose or test direct delivery", async () => {
  const { addWorkspace, mutate } = await startDripline();
  const tenant = await addWorkspace("Tenant");
  for (const name of ["transportUpdate", "transportTest"]) {
    expect((await tenant.attempt(name, DIRECT, "__typename")).userErrors).toEqual([
      { code: "NOT_ALLOWED", field: null, message: NAMES_SETTING },
    ]);
  }
  expect(await tenant.query("{ transport { kind } }")).toEqual({ transport: { kind: "DEFAULT" } });
  expect(await mutate("transportUpdate", DIRECT, "kind")).toEqual({ kind: "DIRECT" });
});

test("the operator can allow it for all, and taking that back holds their mail", async () => {
  const { addWorkspace, app } = await startDripline({ env: { SMTP_DIRECT_WORKSPACES: "all" } });
  const tenant = await addWorkspace("Tenant");
  expect(await tenant.mutate("transportUpdate", DIRECT, "kind")).toEqual({ kind: "DIRECT" });
  const input = { from: "shop@example.com", to: ["jo@example.com"], subject: "Hi", body: "Hi" };
  await tenant.mutate("emailSend", { input });

  const smtp = { ...app.config.smtp, directWorkspaces: "operator" };
  const { transport } = await claimBatch({ ...app, config: { ...app.config, smtp } });
  expect(await transport.send({ emails: [{}] })).toMatchObject([
    { outcome: "held", reason: NAMES_SETTING },
  ]);
});
