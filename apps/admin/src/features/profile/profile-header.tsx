import { Eraser, Trash2 } from "lucide-react";
import { useRouter } from "next/navigation";
import { useState, type ReactElement } from "react";
import { EraseDialog } from "@/features/subscribers/erase-dialog";
import { StatusBadge } from "@/features/subscribers/status-badge";
import { overallStatus, type Subscriber } from "@/features/subscribers/subscriber";
import { deleteSubscriber } from "@/features/subscribers/subscriber-operations";
import { Menu, MenuItem } from "@/ui/buttons/menu";
import { formatDate } from "@/ui/format";
import { PageHeader } from "@/ui/layout/page-header";
import { routes } from "@/ui/navigation/routes";
import { useTitle } from "@/ui/navigation/use-title";

export function ProfileHeader({ subscriber }: { subscriber: Subscriber }): ReactElement {
  const { email, name, createdAt, suppression } = subscriber;
  useTitle(email, "Subscribers");
  const router = useRouter();
  const [erasing, setErasing] = useState(false);
  const leave = (): void => router.replace(routes.allSubscribers);

  async function remove(): Promise<void> {
    if (await deleteSubscriber(subscriber)) leave();
  }

  return (
    <PageHeader
      title={name ?? email}
      description={`${name ? `${email} · ` : ""}Added ${formatDate(createdAt)}`}
      badge={<StatusBadge status={overallStatus(subscriber)} suppression={suppression} />}
      back={{ href: routes.allSubscribers, label: "Subscribers" }}
    >
      <Menu label={`Actions for ${email}`}>
        <MenuItem icon={Trash2} danger onSelect={() => void remove()}>
          Delete
        </MenuItem>
        <MenuItem icon={Eraser} danger onSelect={() => setErasing(true)}>
          Erase their data…
        </MenuItem>
      </Menu>
      {erasing && (
        <EraseDialog subscriber={subscriber} onErased={leave} onClose={() => setErasing(false)} />
      )}
    </PageHeader>
  );
}
