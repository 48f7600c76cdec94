const KEY = "dripline.workspace";

let pinned: string | null = null;

/**
 * A reloaded tab keeps its workspace, and a new tab takes the workspace of the last focused tab.
 */
export function tabWorkspace(): string {
  return pinned ?? withStorage((tab, browser) => tab.getItem(KEY) ?? browser.getItem(KEY)) ?? "";
}

/** From here on this tab names the workspace in every request, whatever other tabs switch to. */
export function pinWorkspace(id: string): void {
  if (pinned === id) return;
  pinned = id;
  const offerToNewTabs = () => withStorage((_tab, browser) => browser.setItem(KEY, id));
  withStorage((tab) => tab.setItem(KEY, id));
  offerToNewTabs();
  window.addEventListener("focus", offerToNewTabs);
}

/** A full page load, so that nothing of the last workspace stays in memory. */
export function openWorkspace(id: string, url: string): void {
  // Not pinned yet: until this page has gone, what it sends is still meant for the old one.
  withStorage((tab) => tab.setItem(KEY, id));
  window.location.assign(url);
}

/** For a route that is reached by a link or an upload, and not through the GraphQL client. */
export function withWorkspaceParam(path: string): string {
  return `${path}${path.includes("?") ? "&" : "?"}workspace=${tabWorkspace()}`;
}

function withStorage<Result>(action: (tab: Storage, browser: Storage) => Result): Result | null {
  try {
    return action(window.sessionStorage, window.localStorage);
  } catch {
    // There is no storage on the server, or where the browser forbids it.
    return null;
  }
}
