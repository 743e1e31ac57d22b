import { createRoot } from 'react-dom/client';
import { reportProblem } from '../projects/problem-store.ts';
import { ImportDialog, type ImportRequest } from './import-dialog.tsx';

let closeLast: (() => void) | undefined;

/** Files may be dropped on any step, so the dialog has a React root of its own and disturbs none of them. */
export function showImportDialog(request: ImportRequest): void {
  closeLast?.();
  const host = document.body.appendChild(document.createElement('div'));
  const root = createRoot(host, {
    onUncaughtError: (error) => reportProblem('The import stopped working', String(error)),
  });
  const close = (): void => {
    closeLast = undefined;
    root.unmount();
    host.remove();
  };
  closeLast = close;
  root.render(<ImportDialog {...request} onClose={close} />);
}
