import Bowser from "bowser";
import type { ReactElement } from "react";
import { ActionButton } from "@/ui/buttons/action-button";
import { Badge } from "@/ui/data-display/badge";
import { formatDateTime } from "@/ui/format";
import { Section } from "@/ui/layout/card";
import { endOtherSessions, endSession, type OwnAccount } from "./auth-requests";

export function SessionsSection({
  account: { sessions },
  reload,
}: {
  account: OwnAccount;
  reload: () => void;
}): ReactElement {
  return (
    <Section
      title="Where you are signed in"
      description="If you do not recognise one of these, sign it out and change your password."
    >
      <ul className="space-y-4">
        {sessions.map(({ id, userAgent, ipAddress, createdAt, isCurrent }) => (
          <li key={id} className="flex items-center justify-between gap-3">
            <div className="min-w-0 wrap-anywhere">
              <p className="font-medium">{describeBrowser(userAgent)}</p>
              <p className="text-[13px] text-muted">
                Since {formatDateTime(createdAt)}
                {ipAddress && `, from ${ipAddress}`}
              </p>
            </div>
            {isCurrent ? (
              <Badge tone="accent">This browser</Badge>
            ) : (
              <ActionButton act={() => endSession(id).finally(reload)} success="Signed out there">
                Sign out
              </ActionButton>
            )}
          </li>
        ))}
      </ul>
      {sessions.length > 1 && (
        <ActionButton
          act={() => endOtherSessions().finally(reload)}
          success="Signed out everywhere else"
        >
          Sign out everywhere else
        </ActionButton>
      )}
    </Section>
  );
}

function describeBrowser(userAgent: string | null): string {
  const parsed = userAgent ? Bowser.parse(userAgent) : undefined;
  const browser = parsed?.browser.name || "An unknown browser";
  return parsed?.os.name ? `${browser} on ${parsed.os.name}` : browser;
}
