import { unreachableMessage } from "@/graphql/client";
import { withWorkspaceParam } from "@/graphql/tab-workspace";
import type { Outcome, UserError } from "@/ui/outcome";

export type Upload = Outcome & { id?: string };

/** With XMLHttpRequest, since `fetch` cannot say how much has been sent. */
export function uploadFile(
  file: File,
  { listId, tags }: { listId: string; tags: string[] },
  onProgress: (share: number) => void,
): Promise<Upload> {
  const query = new URLSearchParams({ listId, name: file.name, options: JSON.stringify({ tags }) });
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("POST", withWorkspaceParam(`/files/imports?${query}`));
    request.setRequestHeader("Content-Type", "application/octet-stream");
    request.responseType = "json";
    request.upload.onprogress = ({ loaded, total }) => onProgress(loaded / Math.max(total, 1));
    request.onerror = () => reject(new Error(unreachableMessage));
    request.onload = () => {
      const { id, errors } = (request.response ?? {}) as { id?: string; errors?: UserError[] };
      if (id || errors) resolve({ id, userErrors: errors ?? [] });
      else if (request.status === 413)
        reject(
          new Error(
            "The web server in front of Dripline refuses a file this large. Zip it, and try again.",
          ),
        );
      else reject(new Error(unreachableMessage));
    };
    request.send(file);
  });
}
