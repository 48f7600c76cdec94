import { Droplet } from "lucide-react";
import type { ReactElement } from "react";

export function Logo(): ReactElement {
  return (
    <span className="grid size-7 shrink-0 place-items-center rounded-lg bg-accent text-on-accent">
      <Droplet className="size-4 fill-current" />
    </span>
  );
}
