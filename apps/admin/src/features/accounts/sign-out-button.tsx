import { LogOut } from "lucide-react";
import type { ReactElement } from "react";
import { toast } from "sonner";
import { IconButton } from "@/ui/buttons/button";
import { confirmLeaving } from "@/ui/forms/use-unsaved-warning";
import { routes } from "@/ui/navigation/routes";
import { signOut } from "./auth-requests";

async function leave(): Promise<void> {
  if (!confirmLeaving()) return;
  const [error] = (await signOut()).userErrors;
  if (error) toast.error(error.message);
  // A full page load, so that nothing of this workspace stays in memory.
  else window.location.assign(routes.signIn);
}

export function SignOutButton(): ReactElement {
  return <IconButton icon={LogOut} label="Sign out" onClick={() => void leave()} />;
}
