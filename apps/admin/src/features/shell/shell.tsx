"use client";

import clsx from "clsx";
import { Menu, X } from "lucide-react";
import { useState, type ReactElement, type ReactNode } from "react";
import { DemoNotice } from "@/features/accounts/demo-notice";
import { SessionGate } from "@/features/accounts/session-gate";
import { SignOutButton } from "@/features/accounts/sign-out-button";
import { ApprovalBanners } from "@/features/broadcasts/approval-banners";
import { SendingBanners } from "@/features/delivery/sending-banners";
import { WorkspaceSwitcher } from "@/features/team/workspace-switcher";
import { IconButton } from "@/ui/buttons/button";
import { Notice } from "@/ui/feedback/notice";
import { Logo } from "@/ui/layout/logo";
import { ReadOnly } from "@/ui/read-only";
import { Navigation } from "./navigation";

/** The frame of every signed-in screen: a sidebar, which folds into a top bar on a phone. */
export function Shell({ children }: { children: ReactNode }): ReactElement {
  const [menuOpen, setMenuOpen] = useState(false);
  return (
    <SessionGate>
      {(viewer) => (
        <ReadOnly value={viewer.user?.role === "VIEWER"}>
          <div className="md:flex">
            <a
              href="#content"
              className="fixed -top-20 left-3 z-50 rounded-md bg-surface px-3 py-2 font-medium focus:top-3"
            >
              Skip to content
            </a>
            <aside className="flex shrink-0 flex-col border-b bg-surface px-3 md:sticky md:top-0 md:h-dvh md:w-56 md:border-r md:border-b-0">
              <div className="flex h-14 items-center gap-1 pl-1">
                <Logo />
                <WorkspaceSwitcher />
                <IconButton
                  icon={menuOpen ? X : Menu}
                  label="Menu"
                  aria-expanded={menuOpen}
                  onClick={() => setMenuOpen(!menuOpen)}
                  className="md:hidden"
                />
              </div>
              <div
                className={clsx(
                  "flex flex-1 flex-col justify-between gap-2",
                  !menuOpen && "max-md:hidden",
                )}
              >
                <Navigation onNavigate={() => setMenuOpen(false)} />
                <div className="flex items-center gap-2 border-t py-2.5 pl-2.5">
                  <span className="flex-1 truncate text-[13px] text-muted">
                    {viewer.user?.email}
                  </span>
                  <SignOutButton />
                </div>
              </div>
            </aside>
            <main id="content" className="min-w-0 flex-1 px-4 py-6 md:px-8 md:py-8">
              {/* A screen that needs all the room, such as an editor, marks itself `data-wide`. */}
              <div className="mx-auto max-w-5xl has-data-wide:max-w-[100rem]">
                <DemoNotice />
                {viewer.user?.role === "VIEWER" && (
                  <Notice className="mb-5">
                    You are a viewer here, so you can look but not make changes.
                  </Notice>
                )}
                <SendingBanners>
                  <ApprovalBanners />
                </SendingBanners>
                {children}
              </div>
            </main>
          </div>
        </ReadOnly>
      )}
    </SessionGate>
  );
}
