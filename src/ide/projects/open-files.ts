import { reportLoadFailure } from './problem-store.ts';

/** Opens policies, scenarios, project files and BPMN models, in any mix. No text of the user's is replaced. */
export async function openFiles(files: readonly File[]): Promise<void> {
  if (files.length === 0) return;
  const title = files.length === 1 ? 'The file was not opened' : 'Not every file was opened';
  const opener = await import('./distribute-files.ts').catch(() => reportLoadFailure(title));
  await opener?.distributeFiles(files, title);
}
