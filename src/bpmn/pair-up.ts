/** What an item is known by, if anything. `isLeft` says which of the two lists it is from. */
export type Key<Item> = (item: Item, isLeft: boolean) => string | undefined;

/** Tries each key in turn on what is still unpaired, and pairs the items that alone have it in their lists. */
export function pairUp<Left, Right>(
  left: readonly Left[],
  right: readonly Right[],
  keys: readonly Key<Left | Right>[],
): Map<Left, Right> {
  const pairs = new Map<Left, Right>();
  for (const key of keys) {
    const paired = new Set(pairs.values());
    const others = indexUnique(right, (item) => (paired.has(item) ? undefined : key(item, false)));
    for (const [value, item] of indexUnique(left, (item) => (pairs.has(item) ? undefined : key(item, true)))) {
      const other = others.get(value);
      if (item && other) pairs.set(item, other);
    }
  }
  return pairs;
}

function indexUnique<Item>(
  items: readonly Item[],
  getKey: (item: Item) => string | undefined,
): Map<string, Item | undefined> {
  const index = new Map<string, Item | undefined>();
  for (const item of items) {
    const key = getKey(item);
    if (key !== undefined) index.set(key, index.has(key) ? undefined : item);
  }
  return index;
}
