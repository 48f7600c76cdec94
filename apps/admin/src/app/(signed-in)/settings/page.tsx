import { redirect } from "next/navigation";
import { routes } from "@/ui/navigation/routes";

export default function SettingsPage(): never {
  redirect(routes.sendingSettings);
}
