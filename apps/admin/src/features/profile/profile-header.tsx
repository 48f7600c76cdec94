import { Download, Eraser, Trash2 } from "lucide-react";
import { useRouter } from "next/navigation";
import { useState, type ReactElement } from "react";
import { toast } from "sonner";
import { EraseDialog } from "@/features/subscribers/erase-dialog";
import { StatusBadge } from "@/features/subscribers/status-badge";
import { overallStatus, type Subscriber } from "@/features/subscribers/subscriber";
import { deleteSubscriber } from "@/features/subscribers/subscriber-operations";
import { queryOnce } from "@/graphql/client";
import { graphql } from "@/graphql/graphql";
import { Menu, MenuItem } from "@/ui/buttons/menu";
import { downloadJson } from "@/ui/download-file";
import { formatDate } from "@/ui/format";
import { PageHeader } from "@/ui/layout/page-header";
import { routes } from "@/ui/navigation/routes";
import { useTitle } from "@/ui/navigation/use-title";

const PersonalData = graphql(`
  query PersonalData($id: ID!) {
    subscriber(id: $id) {
      personalData
    }
  }
`);

export function ProfileHeader({ subscriber }: { subscriber: Subscriber }): ReactElement {
  const { email, name, createdAt, suppression } = subscriber;
  useTitle(email, "Subscribers");
  const router = useRouter();
  const [erasing, setErasing] = useState(false);
  const leave = (): void => router.replace(routes.allSubscribers);

  async function remove(): Promise<void> {
    if (await deleteSubscriber(subscriber)) leave();
  }

  async function download(): Promise<void> {
    const found = await queryOnce(PersonalData, { id: subscriber.id });
    if (!found) throw new Error("This subscriber has been deleted.");
    downloadJson(email, JSON.stringify(found.personalData, null, 2));
  }

  return (
    <PageHeader
      title={name ?? email}
      description={`${name ? `${email} · ` : ""}Added ${formatDate(createdAt)}`}
      badge={<StatusBadge status={overallStatus(subscriber)} suppression={suppression} />}
      back={{ href: routes.allSubscribers, label: "Subscribers" }}
    >
      <Menu label={`Actions for ${email}`}>
        <MenuItem
          icon={Download}
          onSelect={() => void download().catch((error: Error) => toast.error(error.message))}
        >
          Download their data
        </MenuItem>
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
