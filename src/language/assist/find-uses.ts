import type { Analysis } from '../analyze-policy.ts';
import type { Use } from '../list-uses.ts';
import { findAt } from './find-at.ts';

/** Every use of the role or scope that is named at the offset. */
export function findUses({ uses }: Analysis, offset: number): Use[] {
  const key = findAt(uses, offset)?.key;
  return uses.filter((use) => use.key === key);
}
