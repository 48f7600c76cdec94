import { Copy, Trash2 } from "lucide-react";
import Link from "next/link";
import { useRouter } from "next/navigation";
import { useState, type ReactElement } from "react";
import { useQuery } from "urql";
import { mutate } from "@/graphql/client";
import { Menu, MenuItem } from "@/ui/buttons/menu";
import { Badge } from "@/ui/data-display/badge";
import { ScaledFrame } from "@/ui/data-display/scaled-frame";
import { DeleteDialog } from "@/ui/dialogs/delete-dialog";
import { Card } from "@/ui/layout/card";
import { routes } from "@/ui/navigation/routes";
import { DeleteLayout, LayoutPreviewQuery, type Layout } from "./layout-operations";

export function LayoutCard({
  layout: { id, name, description, builtIn, mjml },
}: {
  layout: Layout;
}): ReactElement {
  const router = useRouter();
  const [deleting, setDeleting] = useState(false);
  const [{ data }] = useQuery({ query: LayoutPreviewQuery, variables: { mjml } });
  const html = data?.layoutPreview.html;
  return (
    <Card className="overflow-hidden">
      <div inert className="h-56 border-b bg-sunken">
        {html && (
          <ScaledFrame
            minWidth={680}
            title={`A sample in ${name}`}
            sandbox=""
            scrolling="no"
            srcDoc={html}
          />
        )}
      </div>
      <div className="p-3">
        <div className="flex items-center gap-2">
          <h2 className="min-w-0 truncate font-semibold">
            {builtIn ? (
              name
            ) : (
              <Link href={routes.layout(id)} className="link">
                {name}
              </Link>
            )}
          </h2>
          <span className="flex-1">{builtIn && <Badge>Built in</Badge>}</span>
          <Menu label={`Actions for ${name}`}>
            <MenuItem icon={Copy} onSelect={() => router.push(routes.newLayout(id))}>
              Make a copy
            </MenuItem>
            {!builtIn && (
              <MenuItem icon={Trash2} danger onSelect={() => setDeleting(true)}>
                Delete…
              </MenuItem>
            )}
          </Menu>
        </div>
        {description && <p className="text-[13px] text-muted">{description}</p>}
      </div>
      {deleting && (
        <DeleteDialog
          noun="layout"
          name={name}
          remove={() => mutate(DeleteLayout, { id })}
          onClose={() => setDeleting(false)}
        >
          This cannot be undone. A layout that an email uses cannot be deleted.
        </DeleteDialog>
      )}
    </Card>
  );
}
