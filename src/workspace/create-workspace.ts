import { bytesToHex } from '@noble/hashes/utils.js';
import { completeDraft, isSameDeployment, type Project, type ProjectContent, type ProjectDraft } from './project.ts';
import { freeName, nameStem, numberRepeats } from './project-name.ts';
import { readBackup } from './storage/backups.ts';
import { createModelStore } from './storage/create-model-store.ts';
import { createProjectSync, type Entry, type SyncStatus } from './storage/create-project-sync.ts';
import { salvageContent } from './storage/salvage.ts';
import type { StoragePorts, StorageTrouble } from './storage/storage-ports.ts';
import { FIELDS, isSameValue, type StoredContent } from './storage/stored-project.ts';

export interface ProjectSummary {
  readonly id: string;
  readonly name: string;
  readonly editedAt: number;
  readonly deleted: boolean;
}

export interface WorkspaceState extends SyncStatus {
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
  /** Changing a deleted project brings it back. Here and in `setDeleted`, a name that is taken gets a number. */
  update(changes: Partial<ProjectContent>, id?: string): void;
  setDeleted(id: string, deleted: boolean): void;
  /** Removes a project, or something unreadable, for good. */
  erase(key: string): Promise<void>;
}

/** One tab's view of the projects in shared storage. `onChange` is first called when a project is opened. */
export function createWorkspace(ports: StoragePorts, onChange: (state: WorkspaceState) => void): Workspace {
  const modelStore = createModelStore(ports);
  const projects = createProjectSync(ports, makeId(), { onChange: publish, onCopy: followCopy });
  /** The entry is kept, since another tab may erase the project from under this one. */
  let current: { id: string; entry: Entry; conflictsWith?: string } | undefined;
  let project: Project | undefined;
  let loadedModels: StoredContent['models'] = [];
  let modelTrouble: StorageTrouble | undefined;
  let openings = 0;

  function publish(): void {
    if (!current) return;
    const found = projects.get(current.id);
    current.entry = found ?? { ...current.entry, deleted: true };
    const { content, deleted } = current.entry;
    const missing = content.models.filter((each) => !modelStore.has(each));
    const isLoading = missing.length > 0 && !isSameValue(loadedModels, content.models);
    if (isLoading) void loadModels(content).then(publish);
    const { id } = current;
    const summaries = list();
    const name = summaries.find((each) => each.id === id)?.name ?? content.name;
    project = keepUnchanged(project, { id, ...content, name, models: modelStore.get(content.models) });
    const status = projects.status();
    onChange({
      ...status,
      unsaved: status.unsaved || modelStore.hasUnsaved(),
      atRisk: status.atRisk || modelStore.hasUnsaved(),
      trouble: status.trouble ?? (modelStore.hasUnsaved() ? modelTrouble : undefined),
      project,
      projects: summaries,
      deletedElsewhere: deleted,
      conflictsWith: current.conflictsWith,
      missingModels: isLoading ? [] : missing.map((each) => each.name),
    });
  }

  function followCopy(id: string, copyId: string): void {
    if (current?.id === id) current = { ...current, id: copyId, conflictsWith: id };
  }

  async function loadModels({ models }: StoredContent): Promise<void> {
    await modelStore.load(models);
    loadedModels = models;
  }

  /** Tabs that act at once, and earlier releases, can store one name twice. Every tab shows those numbered alike. */
  function list(): ProjectSummary[] {
    const all = entries().map(([id, { content, editedAt, deleted }]) => ({
      id,
      name: content.name,
      editedAt,
      deleted,
    }));
    const live = all.filter(({ deleted }) => !deleted).sort((one, other) => (one.id < other.id ? -1 : 1));
    const names = numberRepeats(live.map(({ name }) => name));
    for (const [index, each] of live.entries()) each.name = names[index] ?? each.name;
    return all.sort((one, other) => other.editedAt - one.editedAt);
  }

  function findFreeName(name: string, id: string): string {
    return freeName(name, listOtherNames(list(), id));
  }

  function entries(): [string, Entry][] {
    return projects.ids().flatMap((id): [string, Entry][] => {
      const entry = projects.get(id);
      return entry ? [[id, entry]] : [];
    });
  }

  function listModels(): StoredContent['models'] {
    return [...entries().flatMap(([, entry]) => entry.content.models), ...(current?.entry.content.models ?? [])];
  }

  async function sync(key?: string): Promise<void> {
    await projects.sync(key);
    recoverDamaged();
    // Text goes first: models may only take the room that is left.
    if (modelStore.hasUnsaved()) {
      modelTrouble = projects.status().trouble ?? (await modelStore.save(listModels()));
      await modelStore.sweep(listModels);
      if (!modelTrouble && key !== undefined) ports.announce(key);
    }
    // The tab that announced this change may since have stored a model that was missing.
    if (current?.entry.content.models.some((each) => !modelStore.has(each))) await loadModels(current.entry.content);
    publish();
  }

  function recoverDamaged(): void {
    for (const { key, cause, raw } of projects.status().unreadable) {
      const id = `recovered-${key}`;
      if (cause !== 'damaged' || projects.get(id)) continue;
      const content = salvageContent(raw, readBackup(ports.local, key)?.record?.content);
      if (content) projects.write(id, { content, editedAt: 0, deleted: false }, {});
    }
  }

  async function open(id: string): Promise<void> {
    const opening = ++openings;
    const { content } = projects.get(id) ?? {};
    if (content?.models.some((each) => !modelStore.has(each))) await loadModels(content);
    const entry = projects.get(id);
    if (!entry || opening !== openings) return;
    current = { id, entry };
    modelStore.keepOnly(entry.content.models);
    publish();
  }

  function add(draft: ProjectDraft): string {
    const id = makeId();
    const { models, ...rest } = completeDraft(draft);
    const content = { ...rest, name: findFreeName(draft.name, id), models: modelStore.add(models) };
    write(id, { content, editedAt: 0, deleted: false }, {});
    return id;
  }

  function find(draft: ProjectDraft): string | undefined {
    const wanted = completeDraft(draft);
    const models = modelStore.identify(wanted.models);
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
      name: rest.name === undefined ? undefined : findFreeName(rest.name, id),
      models: models && modelStore.add(models),
    };
    const changed = FIELDS.filter(
      (field) => given[field] !== undefined && !isSameValue(given[field], entry.content[field]),
    );
    if (changed.length > 0)
      write(id, { ...entry, deleted: false }, Object.fromEntries(changed.map((field) => [field, given[field]])));
    else if (models) void sync(id);
  }

  function write(id: string, entry: Entry, changes: Partial<StoredContent>): void {
    const isNew = !projects.get(id);
    // If another tab erased this project, it swept the models too.
    if (isNew) modelStore.add(modelStore.get(entry.content.models));
    const isBack = !entry.deleted && entryOf(id)?.deleted;
    const renamed = isBack && { name: findFreeName(entry.content.name, id) };
    projects.write(id, entry, { ...renamed, ...changes });
    publish();
    if (modelStore.hasUnsaved() && (isNew || changes.models)) void sync(id);
    else if (changes.models) void sync(id).then(() => modelStore.sweep(listModels));
  }

  function entryOf(id: string): Entry | undefined {
    return id === current?.id ? current.entry : projects.get(id);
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
      if (content) await modelStore.load(content.models);
      return content && { ...content, models: modelStore.get(content.models) };
    },
    setDeleted(id, deleted): void {
      const entry = entryOf(id);
      if (entry) write(id, { ...entry, deleted }, {});
    },
    async erase(key): Promise<void> {
      await projects.erase(key);
      await modelStore.sweep(listModels);
      await sync(key);
    },
  };
}

/** The names that the project `id` cannot have. */
export function listOtherNames(projects: readonly ProjectSummary[], id?: string): string[] {
  return projects.flatMap((each) => (each.deleted || each.id === id ? [] : [each.name]));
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
