import * as z from 'zod/mini';
import { parseJson } from './journal.ts';
import type { Notepad } from './storage-ports.ts';
import { readStoredProject, STORAGE_VERSION, type StoredProject } from './stored-project.ts';

// Chromium answers a corrupt database by emptying it without a word, so the notepad holds a spare of each project.
const PREFIX = 'rolebind.spare.';

/** In characters, for all spares together. The rest of the notepad's five million is left to the journal. */
const ROOM = 1_000_000;

/** Stands for a project that did not fit, so that at least its loss can be told. */
const nameOnlySchema = z.object({ version: z.literal(STORAGE_VERSION), name: z.string() });

export interface Spare {
  readonly id: string;
  readonly name: string;
  readonly record?: StoredProject;
}

export function keepSpare(notepad: Notepad, id: string, record: StoredProject): void {
  if (record.deleted) {
    dropSpare(notepad, id);
    return;
  }
  const others = listIds(notepad).filter((each) => each !== id);
  const room = others.reduce((left, each) => left - (notepad.get(PREFIX + each)?.length ?? 0), ROOM);
  const text = JSON.stringify(record);
  if (text.length <= room && notepad.set(PREFIX + id, text)) return;
  notepad.set(PREFIX + id, JSON.stringify({ version: STORAGE_VERSION, name: record.content.name }));
}

export function dropSpare(notepad: Notepad, id: string): void {
  notepad.delete(PREFIX + id);
}

export function readSpare(notepad: Notepad, id: string): Spare | undefined {
  const raw = parseJson(notepad.get(PREFIX + id));
  const record = readStoredProject(raw);
  const name = record?.content.name ?? nameOnlySchema.safeParse(raw).data?.name;
  return name === undefined ? undefined : { id, name, record };
}

export function readSpares(notepad: Notepad): Spare[] {
  return listIds(notepad).flatMap((id) => readSpare(notepad, id) ?? []);
}

function listIds(notepad: Notepad): string[] {
  return notepad.keys().flatMap((key) => (key.startsWith(PREFIX) ? [key.slice(PREFIX.length)] : []));
}
