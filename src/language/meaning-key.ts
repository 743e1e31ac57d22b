import type { Policy } from './policy.ts';

/**
 * Two policies have the same key if they differ only in where things stand in their texts, as after an edit of
 * comments or layout. Whatever was worked out from one, by role or statement number, then holds for the other.
 */
export function getMeaningKey(policy: Policy): string {
  return JSON.stringify(policy, (key, value) => (key === 'range' ? undefined : value));
}
