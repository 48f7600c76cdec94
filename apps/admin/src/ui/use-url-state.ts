import { useSearchParams } from "next/navigation";
import { useEffect, useState } from "react";

/** State that is mirrored in the query string, so that a reload or a shared link keeps it. */
export function useUrlState(name: string): [string, (value: string) => void] {
  const [value, setValue] = useState(useSearchParams().get(name) ?? "");
  useEffect(() => {
    const url = new URL(window.location.href);
    if ((url.searchParams.get(name) ?? "") === value) return;
    if (value) url.searchParams.set(name, value);
    else url.searchParams.delete(name);
    window.history.replaceState(null, "", url);
  }, [name, value]);
  return [value, setValue];
}
