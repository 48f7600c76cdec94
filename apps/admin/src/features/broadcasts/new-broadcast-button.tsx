import { Plus } from "lucide-react";
import { useTransition, type ReactElement } from "react";
import { useLists } from "@/features/lists/use-lists";
import { mutate } from "@/graphql/client";
import { Button, ButtonLink } from "@/ui/buttons/button";
import { routes } from "@/ui/navigation/routes";
import { CreateBroadcast } from "./broadcast-operations";
import { useOpenDraft } from "./use-open-draft";

export function NewBroadcastButton(): ReactElement {
  const lists = useLists();
  const openDraft = useOpenDraft();
  const [busy, run] = useTransition();
  if (lists?.length === 0)
    return (
      <ButtonLink href={routes.newList} variant="primary">
        Create a list first
      </ButtonLink>
    );

  const listIds = lists?.length === 1 ? lists.map(({ id }) => id) : [];
  return (
    <Button
      writes
      variant="primary"
      icon={Plus}
      busy={busy}
      onClick={() =>
        run(() => openDraft(mutate(CreateBroadcast, { input: { listIds, format: "HTML" } })))
      }
    >
      New broadcast
    </Button>
  );
}
