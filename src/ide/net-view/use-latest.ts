import { useState } from 'react';

/** Of several things that ask for attention, the one whose key changed last. A later one in the list wins a tie. */
export function useLatest<Item extends { readonly key: string }>(
  items: readonly (Item | undefined)[],
): Item | undefined {
  const keys = items.map((item) => item?.key);
  const [seen, setSeen] = useState<{ keys: readonly (string | undefined)[]; latest: number }>({ keys: [], latest: 0 });
  const changed = keys.findLastIndex((key, index) => key !== undefined && key !== seen.keys[index]);
  const latest = changed === -1 ? seen.latest : changed;
  if (keys.some((key, index) => key !== seen.keys[index])) setSeen({ keys, latest });
  return items[latest];
}
