import { hash } from "node:crypto";

export interface Address {
  workspaceId: string;
  email: string;
}

/**
 * Stands for an address in links, and once the address itself may no longer be kept. It is the same
 * as `address_key` in SQL, and lives on in sent mail, so it must never change.
 */
export function addressKeyOf({ workspaceId, email }: Address): string {
  const salt = Buffer.from(workspaceId.replaceAll("-", ""), "hex");
  const hex = hash("sha256", Buffer.concat([salt, Buffer.from(email)]));
  return hex.replace(/^(.{8})(.{4})(.{4})(.{4})(.{12}).*/, "$1-$2-$3-$4-$5");
}
