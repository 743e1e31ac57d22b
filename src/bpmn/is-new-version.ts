import { nameKey } from '../language/name.ts';
import { isInvented } from './encode-id.ts';
import type { Model } from './model.ts';

/**
 * Whether `fresh` is another version of `kept`. Neither a file's name nor ids prove it alone: modellers call every
 * download `diagram.bpmn`, and some number the tasks of every model alike.
 */
export function isNewVersion(kept: Model, fresh: Model): boolean {
  const share = (list: (model: Model) => string[]): number => {
    const [old, now] = [new Set(list(kept)), new Set(list(fresh))];
    return [...old].filter((each) => now.has(each)).length / Math.max(1, Math.min(old.size, now.size));
  };
  const [ids, names] = [share(listIds), share(listNames)];
  if (names === 0 && share(listRoleNames) <= 0.5) return false;
  return kept.file === fresh.file ? ids > 0 || names > 0.5 : ids > 0.5;
}

function listIds({ processes }: Model): string[] {
  return processes.flatMap((process) =>
    process.activities.filter(({ id }) => !isInvented(id)).map(({ id }) => `${process.id} ${id}`),
  );
}

function listNames({ processes }: Model): string[] {
  return processes.flatMap(({ activities }) => activities.map(({ name }) => nameKey(name))).filter(Boolean);
}

function listRoleNames({ processes }: Model): string[] {
  return processes
    .flatMap(({ activities }) => activities.flatMap((each) => each.named ?? each.implied ?? each.lastResort ?? []))
    .map(({ name }) => nameKey(name));
}
