/** A lasting table whose calls may fail at any time. In the browser it is IndexedDB. */
export interface Table {
  keys(): Promise<string[]>;
  get(key: string): Promise<unknown>;
  /** In one transaction: reads `keys`, and writes the entry that `decide` returns, if any. */
  change(keys: readonly string[], decide: (values: unknown[]) => [string, unknown] | undefined): Promise<void>;
  delete(key: string): Promise<void>;
}

/** A small store of strings that has taken a write by the time the call returns. In the browser it is localStorage. */
export interface TextStore {
  keys(): string[];
  get(key: string): string | undefined;
  /** False when the store is full or blocked. */
  set(key: string, value: string): boolean;
  delete(key: string): void;
}

export interface StoragePorts {
  readonly projects: Table;
  readonly models: Table;
  readonly local: TextStore;
  /** Tells the other tabs that this key of `projects` has changed. */
  announce(key: string): void;
}

export type StorageTrouble = 'full' | 'blocked' | 'damaged';

export function classifyFailure(error: unknown): StorageTrouble {
  const name = error instanceof Error ? error.name : '';
  if (name === 'QuotaExceededError') return 'full';
  return name === 'NotFoundError' || name === 'NotReadableError' ? 'damaged' : 'blocked';
}
