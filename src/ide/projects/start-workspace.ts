import { findLink } from '../../workspace/link/find-link.ts';
import { NEW_PROJECT_ROUTE } from '../../workspace/route.ts';
import { openLink, openPastedLink } from '../share/open-link.ts';
import { askForLastingStorage } from './browser-storage.ts';
import { openBlankProject } from './project-actions.ts';
import { openUsualProject, otherTabs, useWorkspace, workspace } from './project-store.ts';
import { followRoute, readRoute } from './view-store.ts';

/** A database that never answers must not keep the page blank. Its projects join the list if it does. */
const PATIENCE_MS = 8000;

/** Settles once a project is open: the one in the address's link, or the user's own. */
export async function startWorkspace(): Promise<void> {
  otherTabs.onmessage = ({ data }) => void workspace.sync(String(data));
  await readStorage();
  await followAddress();
  if (!useWorkspace.getState().state) await openUsualProject();

  addEventListener('hashchange', () => void followAddress());
  addEventListener('paste', openPastedLink, { capture: true });
  addEventListener('beforeunload', (event) => {
    if (useWorkspace.getState().state?.atRisk) event.preventDefault();
  });
  // A tab that the browser put to sleep has missed what the others announced.
  document.addEventListener('visibilitychange', () => {
    if (!document.hidden) void workspace.sync();
  });
  addEventListener('beforeinput', askForLastingStorage, { once: true });
}

function readStorage(): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(finish, PATIENCE_MS, true);
    function finish(isStalled: boolean): void {
      clearTimeout(timer);
      useWorkspace.setState({ isStalled });
      resolve();
    }
    void workspace.sync().then(() => finish(false));
  });
}

async function followAddress(): Promise<void> {
  if (readRoute() === NEW_PROJECT_ROUTE) await openBlankProject();
  // A link that could not be read for want of a connection stays in the address, so that a reload tries again.
  if (findLink(location.hash) === undefined || (await openLink(location.hash))) followRoute();
}
