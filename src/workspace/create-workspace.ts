import { bytesToHex } from '@noble/hashes/utils.js';
import { completeDraft, isSameDeployment, type Project, type ProjectContent, type ProjectDraft } from './project.ts';
import { cleanName, freeName, nameStem } from './project-name.ts';
import { createLedger, type Entry, type LedgerStatus } from './storage/create-ledger.ts';
import { createModelShelf } from './storage/create-model-shelf.ts';
import { salvageContent } from './storage/salvage.ts';
import { readSpare } from './storage/spares.ts';
import type { StoragePorts, StorageTrouble } from './storage/storage-ports.ts';
import { FIELDS, isSameValue, type StoredContent } from './storage/stored-project.ts';

export interface ProjectSummary {
  readonly id: string;
  readonly name: string;
  readonly editedAt: number;
  readonly deleted: boolean;
}

export interface WorkspaceState extends LedgerStatus {
  readonly project: Project;
  /** The last edited first, deleted ones included. */
  readonly projects: readonly ProjectSummary[];
  readonly deletedElsewhere: boolean;
  /** The project that the open one was just split from, because another tab had changed the same text. */
  readonly conflictsWith: string | undefined;
  /** The names of the open project's models that storage does not have. */
  readonly missingModels: readonly string[];
}

export interface Workspace {
  /** Reads one changed key, or all of storage, and tries again to save whatever is waiting. */
  sync(key?: string): Promise<void>;
  /** Opens the first of `preferred` that exists, else the last edited project, else a new one from `draft`. */
  openAny(preferred: readonly (string | undefined)[], draft: ProjectDraft): Promise<void>;
  open(id: string): Promise<void>;
  /** Adds a project, under a name that is free. */
  add(draft: ProjectDraft): string;
  /** A project that already holds exactly this. */
  find(draft: ProjectDraft): string | undefined;
  read(id: string): Promise<ProjectContent | undefined>;
  /** Changing a deleted project brings it back. */
  update(changes: Partial<ProjectContent>, id?: string): void;
  setDeleted(id: string, deleted: boolean): void;
  /** Removes a project, or something unreadable, for good. */
  erase(key: string): Promise<void>;
}

/** One tab's view of the projects in shared storage. `onChange` is first called when a project is opened. */
export function createWorkspace(ports: StoragePorts, onChange: (state: WorkspaceState) => void): Workspace {
  const shelf = createModelShelf(ports);
  const ledger = createLedger(ports, makeId(), { onChange: publish, onCopy: followCopy });
  /** The entry is kept, since another tab may erase the project from under this one. */
  let current: { id: string; entry: Entry; conflictsWith?: string } | undefined;
  let project: Project | undefined;
  let loadedModels: StoredContent['models'] = [];
  let modelTrouble: StorageTrouble | undefined;
  let openings = 0;

  function publish(): void {
    if (!current) return;
    const found = ledger.get(current.id);
    current.entry = found ?? { ...current.entry, deleted: true };
    const { content, deleted } = current.entry;
    const missing = content.models.filter((each) => !shelf.has(each));
    const isLoading = missing.length > 0 && !isSameValue(loadedModels, content.models);
    if (isLoading) void loadModels(content).then(publish);
    project = keepUnchanged(project, { id: current.id, ...content, models: shelf.get(content.models) });
    const status = ledger.status();
    onChange({
      ...status,
      unsaved: status.unsaved || shelf.hasUnsaved(),
      atRisk: status.atRisk || shelf.hasUnsaved(),
      trouble: status.trouble ?? (shelf.hasUnsaved() ? modelTrouble : undefined),
      project,
      projects: list(),
      deletedElsewhere: deleted,
      conflictsWith: current.conflictsWith,
      missingModels: isLoading ? [] : missing.map((each) => each.name),
    });
  }

  function followCopy(id: string, copyId: string): void {
    if (current?.id === id) current = { ...current, id: copyId, conflictsWith: id };
  }

  async function loadModels({ models }: StoredContent): Promise<void> {
    await shelf.load(models);
    loadedModels = models;
  }

  function list(): ProjectSummary[] {
    return entries()
      .map(([id, { content, editedAt, deleted }]) => ({ id, name: content.name, editedAt, deleted }))
      .sort((one, other) => other.editedAt - one.editedAt);
  }

  function entries(): [string, Entry][] {
    return ledger.ids().flatMap((id): [string, Entry][] => {
      const entry = ledger.get(id);
      return entry ? [[id, entry]] : [];
    });
  }

  function listModels(): StoredContent['models'] {
    return [...entries().flatMap(([, entry]) => entry.content.models), ...(current?.entry.content.models ?? [])];
  }

  async function sync(key?: string): Promise<void> {
    await ledger.sync(key);
    recoverDamaged();
    // Text goes first: models may only take the room that is left.
    if (shelf.hasUnsaved()) {
      modelTrouble = ledger.status().trouble ?? (await shelf.save(listModels()));
      await shelf.sweep(listModels);
      if (!modelTrouble && key !== undefined) ports.announce(key);
    }
    // The tab that announced this change may since have stored a model that was missing.
    if (current?.entry.content.models.some((each) => !shelf.has(each))) await loadModels(current.entry.content);
    publish();
  }

  function recoverDamaged(): void {
    for (const { key, cause, raw } of ledger.status().unreadable) {
      const id = `recovered-${key}`;
      if (cause !== 'damaged' || ledger.get(id)) continue;
      const content = salvageContent(raw, readSpare(ports.notepad, key)?.record?.content);
      if (content) ledger.write(id, { content, editedAt: 0, deleted: false }, {});
    }
  }

  async function open(id: string): Promise<void> {
    const opening = ++openings;
    const { content } = ledger.get(id) ?? {};
    if (content?.models.some((each) => !shelf.has(each))) await loadModels(content);
    const entry = ledger.get(id);
    if (!entry || opening !== openings) return;
    current = { id, entry };
    shelf.keepOnly(entry.content.models);
    publish();
  }

  function add(draft: ProjectDraft): string {
    const id = makeId();
    const taken = list().flatMap((each) => (each.deleted ? [] : [each.name]));
    const { models, ...rest } = completeDraft(draft);
    const content = { ...rest, name: freeName(draft.name, taken), models: shelf.add(models) };
    write(id, { content, editedAt: 0, deleted: false }, {});
    return id;
  }

  function find(draft: ProjectDraft): string | undefined {
    const wanted = completeDraft(draft);
    const models = shelf.identify(wanted.models);
    const matches = entries().filter(
      ([, { content, deleted }]) =>
        !deleted &&
        nameStem(content.name) === nameStem(wanted.name) &&
        content.policy === wanted.policy &&
        content.scenarios === wanted.scenarios &&
        (models.length === 0 || isSameValue([models, wanted.modelLinks], [content.models, content.modelLinks])) &&
        wanted.deployments.every((each) =>
          content.deployments.some((own) => isSameDeployment(own, each) && own.policy === each.policy),
        ),
    );
    const match = matches.find(([, { content }]) => content.name === wanted.name) ?? matches[0];
    return match?.[0];
  }

  function update({ models, ...rest }: Partial<ProjectContent>, id = current?.id ?? ''): void {
    const entry = entryOf(id);
    if (!entry) return;
    const given = {
      ...rest,
      name: rest.name === undefined ? undefined : cleanName(rest.name),
      models: models && shelf.add(models),
    };
    const changed = FIELDS.filter(
      (field) => given[field] !== undefined && !isSameValue(given[field], entry.content[field]),
    );
    if (changed.length > 0)
      write(id, { ...entry, deleted: false }, Object.fromEntries(changed.map((field) => [field, given[field]])));
    else if (models) void sync(id);
  }

  function write(id: string, entry: Entry, changes: Partial<StoredContent>): void {
    const isNew = !ledger.get(id);
    // If another tab erased this project, it swept the models too.
    if (isNew) shelf.add(shelf.get(entry.content.models));
    ledger.write(id, entry, changes);
    publish();
    if (shelf.hasUnsaved() && (isNew || changes.models)) void sync(id);
    else if (changes.models) void sync(id).then(() => shelf.sweep(listModels));
  }

  function entryOf(id: string): Entry | undefined {
    return id === current?.id ? current.entry : ledger.get(id);
  }

  return {
    sync,
    open,
    add,
    find,
    update,
    openAny(preferred, draft): Promise<void> {
      const live = list().flatMap((each) => (each.deleted ? [] : [each.id]));
      return open(preferred.find((id) => id !== undefined && live.includes(id)) ?? live[0] ?? add(draft));
    },
    async read(id): Promise<ProjectContent | undefined> {
      const content = entryOf(id)?.content;
      if (content) await shelf.load(content.models);
      return content && { ...content, models: shelf.get(content.models) };
    },
    setDeleted(id, deleted): void {
      const entry = entryOf(id);
      if (entry) write(id, { ...entry, deleted }, {});
    },
    async erase(key): Promise<void> {
      await ledger.erase(key);
      await shelf.sweep(listModels);
      await sync(key);
    },
  };
}

/** Keeps the identity of whatever did not change, so that a save does not redraw the panels that show it. */
function keepUnchanged(old: Project | undefined, next: Project): Project {
  if (old?.id !== next.id) return next;
  const hasSameModels =
    old.models.length === next.models.length &&
    old.models.every(({ name, xml }, index) => name === next.models[index]?.name && xml === next.models[index].xml);
  const kept = {
    ...next,
    models: hasSameModels ? old.models : next.models,
    deployments: isSameValue(old.deployments, next.deployments) ? old.deployments : next.deployments,
    modelLinks: isSameValue(old.modelLinks, next.modelLinks) ? old.modelLinks : next.modelLinks,
  };
  return FIELDS.every((field) => kept[field] === old[field]) ? old : kept;
}

/** Not `crypto.randomUUID`, which browsers withhold from plain-HTTP hosts. */
function makeId(): string {
  return bytesToHex(crypto.getRandomValues(new Uint8Array(8)));
}
