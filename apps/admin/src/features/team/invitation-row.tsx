import { Send, X } from "lucide-react";
import { useState, type ReactElement } from "react";
import { aRole } from "@/features/accounts/roles";
import { mutate } from "@/graphql/client";
import { Menu, MenuItem } from "@/ui/buttons/menu";
import { Address } from "@/ui/data-display/address";
import { Row } from "@/ui/layout/panel";
import { announce, type Outcome } from "@/ui/outcome";
import { formatDate } from "@/ui/wording";
import { LinkDialog } from "./invite-dialog";
import { ResendInvitation, RevokeInvitation, type Invitation } from "./team-operations";

export function InvitationRow({ id, email, role, expiresAt, expired }: Invitation): ReactElement {
  const [url, setUrl] = useState<string | null>(null);

  async function resend(): Promise<Outcome> {
    const sent = await mutate(ResendInvitation, { id });
    setUrl(sent.url);
    return sent;
  }

  return (
    <Row
      menu={
        <Menu label={`Actions for ${email}`}>
          <MenuItem
            icon={Send}
            onSelect={() => void announce(resend(), "The earlier link no longer works")}
          >
            Resend with a new link
          </MenuItem>
          <MenuItem
            icon={X}
            danger
            onSelect={() => void announce(mutate(RevokeInvitation, { id }), "Invitation revoked")}
          >
            Revoke
          </MenuItem>
        </Menu>
      }
    >
      <p className="font-medium">
        <Address>{email}</Address>
      </p>
      <p className="text-[13px] text-muted">
        Invited as {aRole[role]}. The link {expired ? "expired on" : "works until"}{" "}
        {formatDate(expiresAt)}.
      </p>
      {url && <LinkDialog url={url} onClose={() => setUrl(null)} />}
    </Row>
  );
}
