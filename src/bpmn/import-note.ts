import type { Position } from '../language/diagnostic.ts';

/** Each kind of note, most urgent first, with the heading that a list of them gets. */
export const NOTE_HEADINGS = {
  mismatch: 'Policy and model disagree',
  'not-added': 'Not added, as it would change the meaning of your statements',
  'not-in-model': 'In the policy, but not in the model',
  'no-role': 'Left out: tasks with no role',
  'unlinked-call': 'Left out: call activities with no process',
  unreadable: 'Left out: parts that could not be read',
  'other-performer': 'Left out: different assignees in one lane',
  'idle-party': 'Left out: lanes, pools and participants that are no task’s role',
  empty: 'Left out: nothing inside needs a role',
  automatic: 'Left out: automatic tasks',
  inherited: 'Role taken from the call activity',
  renamed: 'Renamed',
} as const;

export type NoteCode = keyof typeof NOTE_HEADINGS;

/** Something that the import left out, changed or found at odds with the policy. */
export interface ImportNote {
  readonly code: NoteCode;
  readonly message: string;
  /** The model that it is about. Without one, it is about the policy. */
  readonly file?: string;
  readonly at?: Position;
}

const ROUTINE: ReadonlySet<NoteCode> = new Set(['idle-party', 'empty', 'automatic', 'inherited', 'renamed']);

/** Whether the user should act on such a note, and not only know of it. */
export function needsAttention(code: NoteCode): boolean {
  return !ROUTINE.has(code);
}

/** Most urgent first. */
export function sortNotes(notes: readonly ImportNote[]): ImportNote[] {
  const order = Object.keys(NOTE_HEADINGS);
  return notes.toSorted((a, b) => order.indexOf(a.code) - order.indexOf(b.code));
}
