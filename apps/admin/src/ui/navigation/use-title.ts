import { useEffect } from "react";

/** Names the browser tab, most specific part first. */
export function useTitle(...parts: (string | undefined)[]): void {
  const title = [...parts, "Dripline"].filter(Boolean).join(" · ");
  useEffect(() => {
    document.title = title;
  }, [title]);
}
