import { useState } from 'react';

export interface SteadyRow<Item> {
  readonly key: string;
  /** The last that was known of it. */
  readonly item: Item;
  readonly isGone: boolean;
}

/** Rows that never move: a new item goes last, and one that has gone keeps its row while any below it is still there. */
export function steadyRows<Item>(
  before: readonly SteadyRow<Item>[],
  items: ReadonlyMap<string, Item>,
): SteadyRow<Item>[] {
  const known = new Set(before.map(({ key }) => key));
  const rows = [
    ...before.map(({ key, item }) => ({ key, item: items.get(key) ?? item, isGone: !items.has(key) })),
    ...[...items].flatMap(([key, item]) => (known.has(key) ? [] : [{ key, item, isGone: false }])),
  ];
  return rows.slice(0, rows.findLastIndex(({ isGone }) => !isGone) + 1);
}

/** `items` must keep its identity from one render to the next while it has not changed. */
export function useSteadyList<Item>(items: ReadonlyMap<string, Item>): readonly SteadyRow<Item>[] {
  const [last, setLast] = useState(() => ({ items, rows: steadyRows([], items) }));
  if (last.items === items) return last.rows;
  const rows = steadyRows(last.rows, items);
  setLast({ items, rows });
  return rows;
}
