import { createStore, del, get, keys, promisifyRequest } from 'idb-keyval';
import type { Table, TextStore } from '../../workspace/storage/storage-ports.ts';

export function openTable(database: string): Table {
  const store = createStore(database, 'entries');
  return {
    // These are async so that a browser which throws on the first touch of its storage gives a rejection.
    keys: async () => (await keys(store)).map(String),
    get: async (key) => get(key, store),
    delete: async (key) => del(key, store),
    change: async (wanted, decide) =>
      store('readwrite', async (entries) => {
        const reads = wanted.map((key) => promisifyRequest(entries.get(key)));
        const write = Promise.all(reads).then((values) => {
          const entry = decide(values);
          const put = entry && promisifyRequest(entries.put(entry[1], entry[0]));
          // Otherwise the commit would wait for this page's next idle moment.
          entries.transaction.commit();
          return put;
        });
        await Promise.all([write, promisifyRequest(entries.transaction)]);
      }),
  };
}

/** Even naming `localStorage` throws where a browser blocks it, so the area is fetched on each use. */
function openTextStore(area: () => Storage): TextStore {
  function attempt<Result>(use: (storage: Storage) => Result): Result | undefined {
    try {
      return use(area());
    } catch {
      return undefined;
    }
  }
  return {
    keys: () => attempt(Object.keys) ?? [],
    get: (key) => attempt((storage) => storage.getItem(key)) ?? undefined,
    set: (key, value) =>
      attempt((storage) => {
        storage.setItem(key, value);
        return true;
      }) ?? false,
    delete: (key) => attempt((storage) => storage.removeItem(key)),
  };
}

export const localStore = openTextStore(() => localStorage);
export const sessionStore = openTextStore(() => sessionStorage);

let hasAsked = false;

/** Asks the browser not to clear this site's storage. Firefox asks the user, so it waits for work worth keeping. */
export function askForLastingStorage(): void {
  if (!hasAsked) void navigator.storage?.persist?.().catch(() => false);
  hasAsked = true;
}
