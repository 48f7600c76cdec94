import { useEffect, useState } from "react";
import { fetchInstallStatus, type InstallStatus } from "./auth-requests";

/** Empty until known. If it cannot be found out, the screen's own requests say why. */
export function useInstallStatus(): Partial<InstallStatus> {
  const [status, setStatus] = useState<Partial<InstallStatus>>({});
  useEffect(() => {
    fetchInstallStatus().then(setStatus, () => undefined);
  }, []);
  return status;
}
