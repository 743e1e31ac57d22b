/** What `work` gave for this key before, or else what it gives now. Nothing is kept if the meter stops it. */
export function remember<K, T>(known: Map<K, T>, key: K, work: () => T): T {
  if (!known.has(key)) known.set(key, work());
  return known.get(key) as T;
}
