"use client";

import type { ReactElement } from "react";
import { ErrorState } from "@/ui/feedback/states";

export default function ScreenError(): ReactElement {
  return (
    <ErrorState
      message="Something went wrong on this page. Everything you had saved is safe."
      onRetry={() => window.location.reload()}
    />
  );
}
