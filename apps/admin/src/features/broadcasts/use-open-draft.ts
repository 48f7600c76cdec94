import { useRouter } from "next/navigation";
import { toast } from "sonner";
import { routes } from "@/ui/navigation/routes";
import { catchAsOutcome, type Outcome } from "@/ui/outcome";

/** Navigates to the draft that a request creates, or shows its error. */
export function useOpenDraft(): (
  request: Promise<Outcome & { broadcast: { id: string } | null }>,
) => Promise<void> {
  const router = useRouter();
  return async (request) => {
    const outcome = await catchAsOutcome(request);
    if ("broadcast" in outcome && outcome.broadcast)
      router.push(routes.broadcast(outcome.broadcast.id));
    else toast.error(outcome.userErrors[0]?.message);
  };
}
