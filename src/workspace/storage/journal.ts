import type { TextStore } from './storage-ports.ts';
import { describeUnreadable, type Edit, readEdit, type Unreadable } from './stored-project.ts';

// The database answers too late for a page that is closing or crashing, so each edit is first noted here. Every tab
// writes under keys of its own, since localStorage has no transactions.
const PREFIX = 'rolebind.journal.';

export function isJournalKey(key: string): boolean {
  return key.startsWith(PREFIX);
}

export function noteEdit(local: TextStore, edit: Edit): boolean {
  return local.set(journalKey(edit), JSON.stringify(edit));
}

/** Forgets an edit that is safely stored, unless its tab has since noted a later one. */
export function strikeEdit(local: TextStore, edit: Edit): void {
  const noted = readEdit(parseJson(local.get(journalKey(edit))));
  if (noted && noted.stamp.sequence <= edit.stamp.sequence) local.delete(journalKey(edit));
}

/** The edits that no tab has seen saved, oldest first. */
export function readJournal(local: TextStore): { edits: Edit[]; unreadable: Unreadable[] } {
  const edits: Edit[] = [];
  const unreadable: Unreadable[] = [];
  for (const key of local.keys().filter(isJournalKey)) {
    const raw = parseJson(local.get(key));
    const edit = readEdit(raw);
    if (edit) edits.push(edit);
    else if (raw !== undefined) unreadable.push(describeUnreadable(key, raw));
  }
  return { edits: edits.sort((one, other) => one.editedAt - other.editedAt), unreadable };
}

function journalKey({ stamp, id }: Edit): string {
  return `${PREFIX}${stamp.writer}.${id}`;
}

/** Text that is not JSON comes back as it is, to be salvaged. */
export function parseJson(text: string | undefined): unknown {
  try {
    return text && JSON.parse(text);
  } catch {
    return text;
  }
}
