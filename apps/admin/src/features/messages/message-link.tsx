import Link from "next/link";
import type { ReactElement } from "react";
import { routes } from "@/ui/navigation/routes";
import type { Message } from "./message";

export function MessageLink({
  id,
  to,
  subject,
}: Pick<Message, "id" | "to" | "subject">): ReactElement {
  return (
    <Link href={routes.message(id)} className="line-clamp-2 w-fit rounded-sm hover:underline">
      <span className="font-medium">{to}</span> · {subject}
    </Link>
  );
}
