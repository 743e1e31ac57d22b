import { createWorkspace, type Workspace, type WorkspaceState } from '../create-workspace.ts';
import type { Table, TextStore } from '../storage/storage-ports.ts';

type Area = 'projects' | 'models' | 'local';

export interface MemoryTab extends Workspace {
  state: WorkspaceState | undefined;
  /** From now on nothing that it has asked of the database happens. */
  crash(): void;
}

export interface MemoryBrowser {
  readonly projects: Map<string, unknown>;
  readonly models: Map<string, unknown>;
  readonly local: Map<string, string>;
  readonly faults: Partial<Record<Area, 'full' | 'blocked'>>;
  readonly writes: Record<'projects' | 'models', number>;
  /** A tab that has begun to load, as the IDE does. */
  openTab(): MemoryTab;
  /** Lets one waiting request, answer or message through. */
  step(choice: number): Promise<void>;
  settle(): Promise<void>;
}

/** Storage shared by tabs, in which the test decides when, and in what order, everything asynchronous happens. */
export function createMemoryBrowser(): MemoryBrowser {
  const data = { projects: new Map<string, unknown>(), models: new Map<string, unknown>() };
  const notes = new Map<string, string>();
  const faults: MemoryBrowser['faults'] = {};
  const writes = { projects: 0, models: 0 };
  const waiting: (() => void)[] = [];
  const tabs = new Set<MemoryTab>();

  function openTable(area: 'projects' | 'models', isAlive: () => boolean): Table {
    const entries = data[area];
    const turn = (): Promise<void> => new Promise((resolve) => waiting.push(() => isAlive() && resolve()));
    async function request<Result>(run: () => Result): Promise<Result> {
      await turn();
      if (faults[area] === 'blocked') throw new DOMException('Denied', 'SecurityError');
      const result = structuredClone(run());
      await turn();
      return result;
    }
    return {
      keys: () => request(() => [...entries.keys()]),
      get: (key) => request(() => entries.get(key)),
      delete: (key) => request(() => void entries.delete(key)),
      change: (keys, decide) =>
        request(() => {
          const entry = decide(structuredClone(keys.map((key) => entries.get(key))));
          if (!entry) return;
          if (faults[area]) throw new DOMException('Full', 'QuotaExceededError');
          entries.set(entry[0], structuredClone(entry[1]));
          writes[area]++;
        }),
    };
  }

  const local: TextStore = {
    keys: () => (faults.local === 'blocked' ? [] : [...notes.keys()]),
    get: (key) => notes.get(key),
    set: (key, value) => !faults.local && Boolean(notes.set(key, value)),
    delete: (key) => void notes.delete(key),
  };

  function openTab(): MemoryTab {
    const isAlive = (): boolean => tabs.has(tab);
    function announce(key: string): void {
      for (const other of tabs) if (other !== tab) waiting.push(() => tabs.has(other) && void other.sync(key));
    }
    const ports = { projects: openTable('projects', isAlive), models: openTable('models', isAlive), local, announce };
    const workspace = createWorkspace(ports, (state) => Object.assign(tab, { state }));
    const tab: MemoryTab = { ...workspace, state: undefined, crash: () => void tabs.delete(tab) };
    tabs.add(tab);
    void tab.sync().then(() => tab.openAny([], { name: 'Example', policy: 'policy', scenarios: 'scenarios' }));
    return tab;
  }

  async function step(choice: number): Promise<void> {
    waiting.splice(choice % Math.max(waiting.length, 1), 1)[0]?.();
    // Enough turns for every chain of promises to reach its next request.
    for (let turn = 0; turn < 40; turn++) await undefined;
  }

  async function settle(): Promise<void> {
    do await step(0);
    while (waiting.length > 0);
  }

  return { ...data, local: notes, faults, writes, openTab, step, settle };
}
