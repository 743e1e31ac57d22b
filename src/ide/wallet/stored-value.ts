import { toast } from 'sonner';
import type * as z from 'zod/mini';
import { create } from 'zustand';
import { download } from '../widgets/download.ts';

export interface StoredValue<Value> {
  use(): Value;
  get(): Value;
  update(change: (value: Value) => Value): void;
}

/**
 * A small value in localStorage, as `{ "version": 1, "value": … }`, which every tab of the app shares.
 * `schema` must read every version up to `version`.
 */
export function createStoredValue<Value>(
  name: string,
  schema: z.ZodMiniType<Value>,
  empty: Value,
  version = 1,
): StoredValue<Value> {
  const key = `rolebind.${name}`;
  let isStored = true;

  function read(): Value {
    try {
      const text = localStorage.getItem(key);
      if (text === null) return empty;
      const value = parse(text);
      if (value === undefined) setAside(text);
      return value ?? empty;
    } catch {
      return empty;
    }
  }

  /** Damaged, or a later release's: the next change would overwrite it. */
  function setAside(text: string): void {
    if (localStorage.getItem(`${key}.unread`) === text) return;
    toast.warning(`This browser’s saved ${name.replaceAll('-', ' ')} could not be read.`, {
      description: 'The data is damaged, or from a newer release.',
      duration: Number.POSITIVE_INFINITY,
      closeButton: true,
      action: { label: 'Download it', onClick: () => download(`rolebind ${name}`, 'json', text, 'application/json') },
    });
    localStorage.setItem(`${key}.unread`, text);
  }

  function parse(text: string): Value | undefined {
    try {
      const stored = JSON.parse(text);
      return stored.version >= 1 && stored.version <= version ? schema.safeParse(stored.value).data : undefined;
    } catch {
      return undefined;
    }
  }

  const useStore = create(() => ({ value: read() }));
  addEventListener('storage', (event) => {
    if (event.key === key) useStore.setState({ value: read() });
  });

  return {
    use: () => useStore((state) => state.value),
    get: () => useStore.getState().value,
    update(change): void {
      // A tab that was asleep has missed what the others stored.
      const value = change(isStored ? read() : useStore.getState().value);
      useStore.setState({ value });
      try {
        localStorage.setItem(key, JSON.stringify({ version, value }));
        isStored = true;
      } catch {
        isStored = false;
        toast.warning('This browser’s storage is full or blocked, so a reload will forget that.', { id: 'not-stored' });
      }
    },
  };
}
