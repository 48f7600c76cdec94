import { useEffect, useState } from "react";
import { fetchNeedsSetup } from "./auth-requests";

/** Undefined until known. If it cannot be found out, the form says why when it is sent. */
export function useNeedsSetup(): boolean | undefined {
  const [needsSetup, setNeedsSetup] = useState<boolean>();
  useEffect(() => {
    fetchNeedsSetup().then(setNeedsSetup, () => setNeedsSetup(undefined));
  }, []);
  return needsSetup;
}
