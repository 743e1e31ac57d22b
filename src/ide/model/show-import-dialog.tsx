import { createRoot, type Root } from 'react-dom/client';
import { reportProblem } from '../projects/problem-store.ts';
import { ImportDialog } from './import-dialog.tsx';
import type { ImportRequest } from './import-request.ts';

let shown: { readonly host: HTMLElement; readonly root: Root; readonly request: ImportRequest } | undefined;

export function getShownRequest(): ImportRequest | undefined {
  return shown?.request;
}

/**
 * Files may be dropped on any step, so the dialog has a React root of its own and disturbs none of them.
 * A dialog that is open takes the new request, and keeps the user's answers.
 */
export function showImportDialog(request: ImportRequest): void {
  const host = shown?.host ?? document.body.appendChild(document.createElement('div'));
  const root = shown?.root ?? createRoot(host, { onUncaughtError });
  shown = { host, root, request };
  root.render(<ImportDialog key={request.projectId} request={request} onClose={close} />);
}

function close(): void {
  shown?.root.unmount();
  shown?.host.remove();
  shown = undefined;
}

function onUncaughtError(error: unknown): void {
  // A root cannot be unmounted while it renders.
  queueMicrotask(close);
  reportProblem('The import stopped working', String(error));
}
