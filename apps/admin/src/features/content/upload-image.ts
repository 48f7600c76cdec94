import { unreachableMessage } from "@/graphql/client";
import { withWorkspaceParam } from "@/graphql/tab-workspace";
import type { Outcome, UserError } from "@/ui/outcome";

export const IMAGE_TYPES = "image/png,image/jpeg,image/gif,image/webp";

const MAX_MB = 5;

interface UploadedImage {
  id: string;
  url: string;
  width: number;
}

export async function uploadImage(file: File): Promise<Outcome & { image?: UploadedImage }> {
  // The API refuses it too, but a browser that is still sending may never read that response.
  if (file.size > MAX_MB * 1024 * 1024) {
    const message = `An image can be at most ${MAX_MB} MB. For email, 1,200 pixels wide is plenty.`;
    return { userErrors: [{ field: "file", message }] };
  }
  const response = await fetch(
    withWorkspaceParam(`/files/images?${new URLSearchParams({ name: file.name })}`),
    {
      method: "POST",
      headers: { "Content-Type": "application/octet-stream" },
      body: file,
    },
  ).catch(() => null);
  const answer: unknown = await response?.json().catch(() => null);
  if (response?.ok && answer) return { image: answer as UploadedImage, userErrors: [] };

  const { errors } = (answer ?? {}) as { errors?: UserError[] };
  if (errors) return { userErrors: errors };
  const tooLarge = "The web server in front of Dripline refuses a file this large.";
  throw new Error(response?.status === 413 ? tooLarge : unreachableMessage);
}
