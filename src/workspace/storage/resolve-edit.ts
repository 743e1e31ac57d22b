import { isSameDeployment } from '../project.ts';
import { cleanName, nameStem } from '../project-name.ts';
import {
  type Edit,
  FIELDS,
  type Field,
  isSameValue,
  readStoredProject,
  STORAGE_VERSION,
  type StoredProject,
} from './stored-project.ts';

const REMEMBERED_WRITERS = 32;

export interface Resolution {
  readonly key: string;
  readonly record: StoredProject;
}

/**
 * Where an edit may go: its project or, if that would overwrite someone's work, a copy. The copies' keys follow from
 * the edit, so two tabs that both save it make one copy. The last key is this edit's alone, and always takes it.
 */
export function listCandidateKeys({ id, stamp, since }: Edit): string[] {
  const copy = `${stamp.writer}-${id.slice(-8)}-${since}`;
  return [id, copy, `${copy}-${stamp.sequence}`];
}

/** Decides what to store, given what is now stored at each of `listCandidateKeys(edit)`. Nobody's text is ever dropped. */
export function resolveEdit(edit: Edit, stored: readonly unknown[]): Resolution {
  for (const [index, key] of listCandidateKeys(edit).entries()) {
    const own = index === 0 ? edit : asCopy(edit);
    const raw = stored[index];
    const record = raw === undefined ? createRecord(own) : mergeEdit(readStoredProject(raw), own);
    if (record) return { key, record };
  }
  throw new Error('Every key for this edit holds something unreadable.');
}

function asCopy(edit: Edit): Edit {
  const name = cleanName(`${nameStem(edit.content.name).slice(0, 60)} (conflicting edit)`);
  return { ...edit, content: { ...edit.content, name } };
}

function createRecord({ content, stamp, editedAt, deleted }: Edit): StoredProject {
  const stamps = Object.fromEntries(FIELDS.map((field) => [field, stamp])) as StoredProject['stamps'];
  return { version: STORAGE_VERSION, content, stamps, applied: [stamp], editedAt, deleted };
}

function mergeEdit(record: StoredProject | undefined, edit: Edit): StoredProject | undefined {
  if (!record) return undefined;
  const { writer, sequence } = edit.stamp;
  if (record.applied.some((each) => each.writer === writer && each.sequence >= sequence)) return record;

  let { content, stamps } = record;
  for (const field of FIELDS) {
    let value = edit.content[field];
    if (edit.changed[field] === undefined || isSameValue(value, content[field])) continue;
    if (wasChangedElsewhere(record, edit, field)) {
      if (field === 'deployments') value = uniteDeployments(record, edit);
      else if (field !== 'name') return undefined;
    }
    content = { ...content, [field]: value };
    stamps = { ...stamps, [field]: edit.stamp };
  }
  const applied = [edit.stamp, ...record.applied.filter((each) => each.writer !== writer)].slice(0, REMEMBERED_WRITERS);
  return { ...record, content, stamps, applied, editedAt: edit.editedAt, deleted: edit.deleted };
}

function wasChangedElsewhere(record: StoredProject, edit: Edit, field: Field): boolean {
  const stamp = record.stamps[field];
  // A writer's later edit always builds on its earlier ones, whether or not it has heard that they were saved.
  const isOwn = stamp.writer === edit.stamp.writer && field !== 'deployments';
  return !isOwn && !isSameValue(stamp, edit.changed[field]);
}

function uniteDeployments(record: StoredProject, edit: Edit): StoredProject['content']['deployments'] {
  const mine = edit.content.deployments;
  return [...record.content.deployments.filter((each) => !mine.some((own) => isSameDeployment(own, each))), ...mine];
}
