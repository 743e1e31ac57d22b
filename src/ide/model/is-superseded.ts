import type { Model } from '../../bpmn/model.ts';

/** Whether `fresh` is another version of `kept` under a new name, as a second download is: most ids are the same. */
export function isSuperseded(kept: Model, fresh: Model): boolean {
  const freshIds = new Set(listActivityIds(fresh));
  const keptIds = listActivityIds(kept);
  return keptIds.filter((id) => freshIds.has(id)).length * 2 > keptIds.length;
}

function listActivityIds({ processes }: Model): string[] {
  return processes.flatMap((process) => process.activities.map((activity) => `${process.id} ${activity.id}`));
}
