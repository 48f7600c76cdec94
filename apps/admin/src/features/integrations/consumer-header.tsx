import { Pencil, Trash2 } from "lucide-react";
import { useRouter } from "next/navigation";
import { useState, type ReactElement, type ReactNode } from "react";
import { Menu, MenuItem } from "@/ui/buttons/menu";
import { DeleteDialog } from "@/ui/dialogs/delete-dialog";
import { Notice } from "@/ui/feedback/notice";
import { countOf, formatDate } from "@/ui/format";
import { useTitle } from "@/ui/navigation/use-title";
import type { Outcome } from "@/ui/outcome";
import { back, BackLink } from "./back-link";
import { topicsInWords, type Consumer } from "./consumer";
import { ConsumerBadges } from "./consumer-badges";
import { GroupDialog } from "./group-dialog";
import { WebhookDialog } from "./webhook-dialog";

export function ConsumerHeader({
  consumer,
  remove,
  action,
  menuItems,
}: {
  consumer: Consumer;
  remove: () => Promise<Outcome>;
  action?: ReactNode;
  menuItems?: ReactNode;
}): ReactElement {
  const { name, topics, expiredCount, expiredAt } = consumer;
  useTitle(name, "Integrations");
  const router = useRouter();
  const [dialog, setDialog] = useState<"edit" | "delete" | null>(null);
  const close = (): void => setDialog(null);
  return (
    <div>
      <BackLink />
      <div className="flex flex-wrap items-start justify-between gap-3">
        <div className="min-w-0 flex-1 basis-64 space-y-1.5 wrap-anywhere">
          <h2 className="text-base font-semibold">{name}</h2>
          <p className="text-muted">
            {topicsInWords(topics)}
            {"url" in consumer && ` · ${consumer.url}`}
          </p>
          <ConsumerBadges consumer={consumer} />
        </div>
        <div className="flex gap-2">
          {action}
          <Menu label={`Actions for ${name}`}>
            <MenuItem icon={Pencil} onSelect={() => setDialog("edit")}>
              Edit…
            </MenuItem>
            {menuItems}
            <MenuItem icon={Trash2} danger onSelect={() => setDialog("delete")}>
              Delete…
            </MenuItem>
          </Menu>
        </div>
      </div>
      {expiredAt && (
        <Notice tone="warning" className="mt-4">
          It has missed {countOf(expiredCount, "event")} that got too old to keep before it had
          handled them, most recently on {formatDate(expiredAt)}.
        </Notice>
      )}
      {dialog === "edit" &&
        ("url" in consumer ? (
          <WebhookDialog webhook={consumer} onClose={close} />
        ) : (
          <GroupDialog group={consumer} onClose={close} />
        ))}
      {dialog === "delete" && (
        <DeleteDialog
          noun={"url" in consumer ? "webhook" : "group"}
          name={name}
          remove={remove}
          onDeleted={() => router.replace(back.href)}
          onClose={close}
        >
          Its log, its dead letters and whatever is waiting for it go too.
        </DeleteDialog>
      )}
    </div>
  );
}
