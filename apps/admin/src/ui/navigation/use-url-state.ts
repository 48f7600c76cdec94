import { useSearchParams } from "next/navigation";
import { useEffect, useState } from "react";

/** State that is kept in the query string, so that a reload, a link and Back all carry it. */
export function useUrlState(name: string): [string, (value: string) => void] {
  const params = useSearchParams();
  const [value, setValue] = useState(params.get(name) ?? "");
  // Next's `params` lag behind quick typing, so they only say when to read the URL again.
  useEffect(() => {
    // eslint-disable-next-line react-hooks/set-state-in-effect -- The URL changes only after a render.
    setValue(new URLSearchParams(window.location.search).get(name) ?? "");
  }, [params, name]);

  function change(next: string): void {
    setValue(next);
    const url = new URL(window.location.href);
    if (next) url.searchParams.set(name, next);
    else url.searchParams.delete(name);
    window.history.replaceState(null, "", url);
  }
  return [value, change];
}
