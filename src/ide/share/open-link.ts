import { toast } from 'sonner';
import { isLinkAlone } from '../../workspace/link/find-link.ts';
import type { Shared } from '../../workspace/link/make-link.ts';
import { nameStem } from '../../workspace/project-name.ts';
import { reportLoadFailure, reportProblem } from '../projects/problem-store.ts';
import { useWorkspace, workspace } from '../projects/project-store.ts';
import { NO_CHOICES, setView } from '../projects/view-store.ts';
import { useComparison } from '../revise/comparison-store.ts';

const FAILED = 'The link was not opened';

/** Opens a link, or says why not. False when the code that reads links could not be loaded. */
export async function openLink(text: string): Promise<boolean> {
  const reader = await import('../../workspace/link/read-link.ts').catch(() => reportLoadFailure(FAILED));
  const reading = reader?.readLink(text);
  if (!reading) return false;
  if ('error' in reading) reportProblem(FAILED, reading.error);
  else await openShared(reading.shared);
  return true;
}

export async function openShared({ view, deployment, ...texts }: Shared): Promise<void> {
  const draft = { ...texts, deployments: deployment ? [deployment] : [] };
  const known = workspace.find(draft);
  const project = known ?? workspace.add(draft);
  await workspace.open(project);
  const earlier = await findEarlierVersion(project, texts);
  useComparison.setState({ offer: earlier === undefined ? undefined : { project, earlier } });
  setView({ ...NO_CHOICES, ...view });
  if (view.isInvitation) return;
  // Nothing shows a toast until the page is drawn, which for a link in the address comes after this.
  setTimeout(() => toast(known ? 'You already had this project.' : 'The link is now a project of your own.'), 300);
}

/** A link that comes back from a colleague has its name still, and another text. The last edited is the likeliest. */
async function findEarlierVersion(
  own: string,
  { name, policy }: Pick<Shared, 'name' | 'policy'>,
): Promise<string | undefined> {
  const projects = useWorkspace.getState().state?.projects ?? [];
  for (const { id, deleted, name: other } of projects) {
    if (id === own || deleted || nameStem(other) !== nameStem(name)) continue;
    if ((await workspace.read(id))?.policy !== policy) return id;
  }
  return undefined;
}

/** A link pasted by itself opens, wherever the cursor is, unless a form's field is asking for text. */
export function openPastedLink(event: ClipboardEvent): void {
  const text = event.clipboardData?.getData('text/plain') ?? '';
  const isInField = event.target instanceof HTMLInputElement || event.target instanceof HTMLTextAreaElement;
  if (isInField || !isLinkAlone(text)) return;
  event.preventDefault();
  event.stopPropagation();
  void openLink(text);
}
