import type { ReactElement } from "react";
import { Notice } from "@/ui/feedback/notice";
import { useInstallStatus } from "./use-install-status";

/**
 * On every page of `dripline start --demo`, so that nobody mistakes the sample for their own data.
 */
export function DemoNotice(): ReactElement | null {
  if (!useInstallStatus().isDemo) return null;
  return (
    <Notice className="mb-5">
      <strong className="font-semibold text-ink">This is a demo with sample data.</strong> It sends
      no real mail, and your changes last until it stops.
    </Notice>
  );
}
