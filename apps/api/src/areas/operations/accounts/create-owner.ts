import type { User, Workspace } from "@dripline/db";
import { hashPassword } from "better-auth/crypto";
import { z } from "zod";
import { advisoryLock, inTransaction } from "../../../platform/database/work.ts";
import { refusal } from "../../../platform/input/input-error.ts";
import { clearable, line, parseInput } from "../../../platform/input/parse-input.ts";
import type { Services } from "../../../platform/services.ts";
import { ensureSendingSettings } from "../../delivery/index.ts";
import { accountAddress, createUser, newPassword } from "./users.ts";

const FIRST_WORKSPACE_NAME = "My workspace";

const ownerInput = z.object({
  email: accountAddress,
  password: newPassword,
  workspaceName: clearable(line(100)).optional(),
});

/** Creates an owner, and the workspace if it is new. Without a name, that is the only one. */
export async function createOwner(
  services: Services,
  input: unknown,
  { onlyIfFirst = false } = {},
): Promise<{ user: User; workspace: Workspace }> {
  const { email, password, workspaceName } = parseInput(ownerInput, input);
  const passwordHash = await hashPassword(password);

  return inTransaction(services, async (work) => {
    const { tx, now } = work;
    await advisoryLock(work, "accounts");
    if (onlyIfFirst && (await tx.user.findFirst())) {
      throw refusal(
        "NOT_ALLOWED",
        null,
        "This installation already has an owner. Sign in instead.",
      );
    }
    if (await tx.user.findUnique({ where: { email } })) {
      throw refusal(
        "ALREADY_EXISTS",
        "email",
        `There is already a user with the address ${email}.`,
      );
    }

    const [first, second] = await tx.workspace.findMany({ take: 2 });
    if (second && !workspaceName) {
      throw refusal(
        "INVALID",
        "workspaceName",
        "There are several workspaces; name one with --workspace.",
      );
    }
    const name = workspaceName ?? first?.name ?? FIRST_WORKSPACE_NAME;
    const workspace = await tx.workspace.upsert({
      where: { name },
      create: { name, isOperator: !first, createdAt: now },
      update: {},
    });
    await ensureSendingSettings(work, workspace.id);

    const user = await createUser(work, email, passwordHash);
    await tx.workspaceMember.create({
      data: { workspaceId: workspace.id, userId: user.id, role: "OWNER", createdAt: now },
    });
    return { user, workspace };
  });
}
