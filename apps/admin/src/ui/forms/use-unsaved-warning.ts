import { useEffect } from "react";

const unsavedForms = new Set<symbol>();

/** True when nothing is unsaved, or when the person agrees to lose it. */
export function confirmLeaving(): boolean {
  return unsavedForms.size === 0 || window.confirm("Leave without saving your changes?");
}

function guardUnload(event: BeforeUnloadEvent): void {
  event.preventDefault();
}

// Next's router has no hook for refusing a navigation, so links are stopped before it sees them.
function guardLink(event: MouseEvent): void {
  const link = event.target instanceof Element ? event.target.closest("a") : null;
  if (!link || link.target === "_blank" || event.metaKey || event.ctrlKey || event.shiftKey) return;
  if (link.hasAttribute("download")) return;
  if (link.pathname === window.location.pathname || confirmLeaving()) return;
  event.preventDefault();
  event.stopPropagation();
}

function guardBackButton(event: NavigateEvent): void {
  const withinApp = event.navigationType === "traverse" && event.destination.sameDocument;
  if (withinApp && event.cancelable && !confirmLeaving()) event.preventDefault();
}

/** Asks before a link, the Back button, a reload or a closed tab throws work away. */
export function useUnsavedWarning(unsaved: boolean): void {
  useEffect(() => {
    if (!unsaved) return;
    const form = Symbol();
    const history = "navigation" in window ? window.navigation : undefined;
    unsavedForms.add(form);
    // Adding the same listener twice has no effect, so two forms ask only once.
    window.addEventListener("beforeunload", guardUnload);
    document.addEventListener("click", guardLink, true);
    history?.addEventListener("navigate", guardBackButton);
    return () => {
      unsavedForms.delete(form);
      if (unsavedForms.size > 0) return;
      window.removeEventListener("beforeunload", guardUnload);
      document.removeEventListener("click", guardLink, true);
      history?.removeEventListener("navigate", guardBackButton);
    };
  }, [unsaved]);
}
