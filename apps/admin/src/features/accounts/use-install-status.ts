import { useEffect, useState } from "react";
import { fetchInstallStatus, type InstallStatus } from "./auth-requests";

/** Empty until loaded. If that fails, the screen's own requests show the error. */
export function useInstallStatus(): Partial<InstallStatus> {
  const [status, setStatus] = useState<Partial<InstallStatus>>({});
  useEffect(() => {
    fetchInstallStatus().then(setStatus, () => undefined);
  }, []);
  return status;
}
