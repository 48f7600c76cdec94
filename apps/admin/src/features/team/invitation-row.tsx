import { Send, X } from "lucide-react";
import { useState, type ReactElement } from "react";
import { roleWithArticle } from "@/features/accounts/roles";
import { mutate } from "@/graphql/client";
import { Menu, MenuItem } from "@/ui/buttons/menu";
import { EmailAddress } from "@/ui/data-display/email-address";
import { formatDate } from "@/ui/format";
import { Row } from "@/ui/layout/panel";
import { toastOutcome, type Outcome } from "@/ui/outcome";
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
            onSelect={() => void toastOutcome(resend(), "The earlier link no longer works")}
          >
            Resend with a new link
          </MenuItem>
          <MenuItem
            icon={X}
            danger
            onSelect={() =>
              void toastOutcome(mutate(RevokeInvitation, { id }), "Invitation revoked")
            }
          >
            Revoke
          </MenuItem>
        </Menu>
      }
    >
      <p className="font-medium">
        <EmailAddress>{email}</EmailAddress>
      </p>
      <p className="text-[13px] text-muted">
        Invited as {roleWithArticle[role]}. The link {expired ? "expired on" : "works until"}{" "}
        {formatDate(expiresAt)}.
      </p>
      {url && <LinkDialog url={url} onClose={() => setUrl(null)} />}
    </Row>
  );
}
