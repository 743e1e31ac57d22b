import { blameVerdict } from '../service/blame.ts';
import { clearOutcome } from './cases/activity/activity-store.ts';
import { setBlame } from './editor/editor-bridge.ts';
import { readText, useReading } from './editor/reading-store.ts';
import { useProject } from './projects/project-store.ts';
import { followPolicy, useVerdict } from './verify/verdict-store.ts';

/**
 * How the page's stores follow one another:
 *
 *     project → reading → verdict → the editor's marks of blame
 *
 * Each arrow is taken before the change returns, so no panel sees a reading or a verdict of an earlier text.
 * The stores that need the wallet's code are joined when it loads, in `cases/connect-case-stores.ts`.
 */
export function connectStores(): void {
  useProject.subscribe((project, before) => {
    const isOther = project.id !== before.id;
    if (isOther) clearOutcome();
    if (!isOther && project.policy === before.policy) return;
    readText(project.policy);
    followPolicy(useReading.getState().policy, isOther);
  });

  useVerdict.subscribe(({ policy, verdict }) => setBlame(verdict ? blameVerdict(policy, verdict) : []));
}
