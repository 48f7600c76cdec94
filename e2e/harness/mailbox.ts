import { expect } from "@playwright/test";
import type { Api } from "./api.ts";

/** Waits for an email to this address with a link under `base`, and gives the newest such link. */
export async function linkMailedTo(
  api: Api,
  address: string,
  base: string,
  subject = "",
): Promise<string> {
  async function findLink(): Promise<string> {
    const { mailbox } = await api<{
      mailbox: { nodes: { to: string; subject: string; text: string }[] };
    }>("{ mailbox { nodes { to subject text } } }");
    const texts = mailbox.nodes
      .filter((email) => email.to === address && email.subject.includes(subject))
      .map(({ text }) => text);
    return new RegExp(`${base}/[\\w-]+`).exec(texts.join("\n"))?.[0] ?? "";
  }
  await expect.poll(findLink).not.toBe("");
  return findLink();
}
