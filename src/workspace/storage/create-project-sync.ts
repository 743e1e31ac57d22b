import { type Backup, dropBackup, keepBackup, readBackups } from './backups.ts';
import { isJournalKey, noteEdit, readJournal, strikeEdit } from './journal.ts';
import { listCandidateKeys, type Resolution, resolveEdit } from './resolve-edit.ts';
import { classifyFailure, type StoragePorts, type StorageTrouble } from './storage-ports.ts';
import {
  describeUnreadable,
  type Edit,
  FIELDS,
  isSameValue,
  readStoredProject,
  STORAGE_VERSION,
  type StoredContent,
  type StoredProject,
  type Unreadable,
} from './stored-project.ts';

/** A project as this tab knows it: what is stored, under the tab's own unsaved changes. */
export type Entry = Pick<StoredProject, 'content' | 'editedAt' | 'deleted'>;

export interface SyncStatus {
  readonly unsaved: boolean;
  /** Some edit is in this page's memory and nowhere else. */
  readonly atRisk: boolean;
  readonly trouble: StorageTrouble | undefined;
  readonly unreadable: readonly Unreadable[];
  /** Projects that vanished from the database. Those with a record have been put back. */
  readonly vanished: readonly Backup[];
}

export interface ProjectSync {
  ids(): string[];
  get(id: string): Entry | undefined;
  status(): SyncStatus;
  /** Takes effect at once, and is saved as soon as storage allows. `entry` is the project as the user last saw it. */
  write(id: string, entry: Entry, changes: Partial<StoredContent>): void;
  /** Reads one key again, or all of storage, and saves whatever is waiting. */
  sync(key?: string): Promise<void>;
  erase(key: string): Promise<void>;
}

interface SyncEvents {
  onChange(): void;
  /** This tab's edit could not go into its project, and went into a copy. `onChange` follows. */
  onCopy(id: string, copyId: string): void;
}

/** Keeps one tab's edits and the shared storage in step. `writer` names this tab's page load. */
export function createProjectSync(ports: StoragePorts, writer: string, events: SyncEvents): ProjectSync {
  const stored = new Map<string, StoredProject>();
  const unreadable = new Map<string, Unreadable>();
  /** What is stored, under the orphans: they are shown even when storage is too full to take them. */
  let saved = stored;
  const pending = new Map<string, Edit>();
  const unnoted = new Set<string>();
  /** Edits that other pages noted and may never save. */
  let orphans: Edit[] = [];
  const vanished = new Map<string, Backup>();
  let sequence = 0;
  let trouble: StorageTrouble | undefined;
  let isLoaded = false;
  let queue = Promise.resolve();
  let isSaveQueued = false;

  /** One job at a time, so that an old answer from the database never lands on a newer one. */
  function enqueue(job: () => Promise<void>): Promise<void> {
    queue = queue.then(async () => {
      try {
        await job();
        if (!isLoaded) await readAll();
        await saveWaiting();
        trouble = undefined;
      } catch (error) {
        trouble = classifyFailure(error);
      }
      publish();
    });
    return queue;
  }

  /** Follows every change to `stored` at once: an edit's starting point must be what the user was looking at. */
  function publish(): void {
    saved = new Map(stored);
    for (const edit of orphans) {
      const known = listCandidateKeys(edit).map((key) => saved.get(key) ?? unreadable.get(key));
      const { key, record } = resolveEdit(edit, known);
      saved.set(key, record);
    }
    events.onChange();
  }

  async function readAll(): Promise<void> {
    const journal = readJournal(ports.local);
    orphans = journal.edits.filter((edit) => edit.stamp.writer !== writer);
    for (const each of journal.unreadable) unreadable.set(each.key, each);
    // A backup is written after its project. So, read in the other order, one without a project means a loss.
    const backups = readBackups(ports.local);
    if (!isLoaded) {
      // They stand in for as long as the database gives no answer.
      for (const { id, record } of backups) if (record && !stored.has(id)) stored.set(id, record);
      publish();
    }
    const keys = await ports.projects.keys();
    const lost = backups.filter(({ id }) => !keys.includes(id));
    await read([...new Set([...keys, ...stored.keys()])].filter((key) => !lost.some(({ id }) => id === key)));
    if (!isLoaded) renewBackups(backups);
    for (const backup of lost) await restore(backup);
    isLoaded = true;
  }

  /** A browser that is killed forgets localStorage's last few seconds, and with them the latest backups. */
  function renewBackups(backups: readonly Backup[]): void {
    const kept = new Map(backups.map(({ id, record }) => [id, record?.applied]));
    for (const [id, record] of stored)
      if (!isSameValue(kept.get(id), record.applied)) keepBackup(ports.local, id, record);
  }

  async function restore(backup: Backup): Promise<void> {
    const { id } = backup;
    const record = stored.get(id) ?? backup.record;
    vanished.set(id, { ...backup, record });
    if (record) await ports.projects.change([id], ([value]) => (value === undefined ? [id, record] : undefined));
    else dropBackup(ports.local, id);
    await read([id]);
  }

  async function read(keys: readonly string[]): Promise<void> {
    // One value that the browser cannot read must not hide the others.
    const raws = await Promise.all(keys.map((key) => ports.projects.get(key).catch(() => stored.get(key) ?? null)));
    for (const [index, key] of keys.entries()) {
      const raw = raws[index];
      const record = readStoredProject(raw);
      if (record) stored.set(key, record);
      else stored.delete(key);
      if (record || raw === undefined) unreadable.delete(key);
      else unreadable.set(key, describeUnreadable(key, raw));
    }
    publish();
  }

  async function saveWaiting(): Promise<void> {
    for (const edit of orphans) {
      await store(edit);
      orphans = orphans.slice(1);
      publish();
    }
    for (const id of [...pending.keys()]) {
      const edit = pending.get(id);
      if (edit) settle(edit, await store(edit));
      publish();
    }
  }

  async function store(edit: Edit): Promise<Resolution> {
    let resolution!: Resolution;
    await ports.projects.change(listCandidateKeys(edit), (values) => {
      resolution = resolveEdit(edit, values);
      return [resolution.key, resolution.record];
    });
    if (resolution.key !== edit.id) await read([edit.id]);
    stored.set(resolution.key, resolution.record);
    strikeEdit(ports.local, edit);
    keepBackup(ports.local, resolution.key, resolution.record);
    ports.announce(resolution.key);
    return resolution;
  }

  /** Leaves pending only what the user changed while `sent` was on its way. */
  function settle(sent: Edit, { key, record }: Resolution): void {
    const latest = pending.get(sent.id) ?? sent;
    const isCopy = key !== sent.id;
    pending.delete(sent.id);
    unnoted.delete(sent.id);
    if (latest !== sent) {
      const changed: Edit['changed'] = {};
      for (const field of FIELDS) {
        if (latest.changed[field] === undefined || latest.content[field] === sent.content[field]) continue;
        const buildsOnRecord =
          isCopy || (sent.changed[field] !== undefined && isSameValue(record.content[field], sent.content[field]));
        changed[field] = buildsOnRecord ? record.stamps[field] : latest.changed[field];
      }
      hold({ ...latest, id: key, changed, since: latest.stamp.sequence });
      if (isCopy) strikeEdit(ports.local, latest);
    }
    if (isCopy) events.onCopy(sent.id, key);
  }

  function hold(edit: Edit): void {
    pending.set(edit.id, edit);
    if (noteEdit(ports.local, edit)) unnoted.delete(edit.id);
    else unnoted.add(edit.id);
  }

  function get(id: string): Entry | undefined {
    const record = saved.get(id);
    const edit = pending.get(id);
    if (!record || !edit) return edit ?? record;
    const entries = FIELDS.map((field) => [field, (edit.changed[field] === undefined ? record : edit).content[field]]);
    return { ...edit, content: Object.fromEntries(entries) };
  }

  function write(id: string, entry: Entry, changes: Partial<StoredContent>): void {
    const earlier = pending.get(id);
    const changed = { ...earlier?.changed };
    for (const field of FIELDS) {
      if (changes[field] !== undefined && changed[field] === undefined)
        changed[field] = saved.get(id)?.stamps[field] ?? null;
    }
    sequence++;
    hold({
      version: STORAGE_VERSION,
      id,
      stamp: { writer, sequence },
      since: earlier?.since ?? sequence,
      content: { ...entry.content, ...changes },
      changed,
      editedAt: Date.now(),
      deleted: entry.deleted,
    });
    if (isSaveQueued) return;
    isSaveQueued = true;
    void enqueue(async () => {
      isSaveQueued = false;
    });
  }

  function erase(key: string): Promise<void> {
    return enqueue(async () => {
      dropBackup(ports.local, key);
      if (isJournalKey(key)) ports.local.delete(key);
      else await ports.projects.delete(key);
      // Erasing is how full storage is freed, so it cannot wait for the project's own edits to be saved.
      for (const edit of [...orphans, ...pending.values()]) if (edit.id === key) strikeEdit(ports.local, edit);
      orphans = orphans.filter((edit) => edit.id !== key);
      for (const known of [stored, unreadable, pending, unnoted]) known.delete(key);
      ports.announce(key);
    });
  }

  return {
    ids: () => [...new Set([...saved.keys(), ...pending.keys()])],
    get,
    status: () => ({
      unsaved: pending.size + orphans.length > 0,
      atRisk: unnoted.size > 0,
      trouble,
      unreadable: [...unreadable.values()],
      vanished: [...vanished.values()],
    }),
    write,
    sync: (key) => enqueue(() => (key === undefined ? readAll() : read([key]))),
    erase,
  };
}
