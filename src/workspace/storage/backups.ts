import * as z from 'zod/mini';
import { parseJson } from './journal.ts';
import type { TextStore } from './storage-ports.ts';
import { readStoredProject, STORAGE_VERSION, type StoredProject } from './stored-project.ts';

// Chromium answers a corrupt database by emptying it without a word, so localStorage holds a backup of each project.
const PREFIX = 'rolebind.spare.';

/** In characters, for all backups together. The rest of localStorage's five million is left to the journal. */
const ROOM = 1_000_000;

/** Stands for a project that did not fit, so that at least its loss can be told. */
const nameOnlySchema = z.object({ version: z.literal(STORAGE_VERSION), name: z.string() });

export interface Backup {
  readonly id: string;
  readonly name: string;
  readonly record?: StoredProject;
}

export function keepBackup(local: TextStore, id: string, record: StoredProject): void {
  if (record.deleted) {
    dropBackup(local, id);
    return;
  }
  const others = listIds(local).filter((each) => each !== id);
  const room = others.reduce((left, each) => left - (local.get(PREFIX + each)?.length ?? 0), ROOM);
  const text = JSON.stringify(record);
  if (text.length <= room && local.set(PREFIX + id, text)) return;
  local.set(PREFIX + id, JSON.stringify({ version: STORAGE_VERSION, name: record.content.name }));
}

export function dropBackup(local: TextStore, id: string): void {
  local.delete(PREFIX + id);
}

export function readBackup(local: TextStore, id: string): Backup | undefined {
  const raw = parseJson(local.get(PREFIX + id));
  const record = readStoredProject(raw);
  const name = record?.content.name ?? nameOnlySchema.safeParse(raw).data?.name;
  return name === undefined ? undefined : { id, name, record };
}

export function readBackups(local: TextStore): Backup[] {
  return listIds(local).flatMap((id) => readBackup(local, id) ?? []);
}

function listIds(local: TextStore): string[] {
  return local.keys().flatMap((key) => (key.startsWith(PREFIX) ? [key.slice(PREFIX.length)] : []));
}
