import type { Range } from '../policy.ts';

/** The range that holds the offset, or ends at it. Where two meet, the later one. */
export function findAt<T extends Range>(ranges: readonly T[], offset: number): T | undefined {
  return ranges.findLast(({ from, to }) => from <= offset && offset <= to);
}
