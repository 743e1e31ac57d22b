import { COMPARED_SHAPES } from './compare-with-plain.ts';
import { randomStatements } from './random-policy.ts';
import { seedRandom } from './seeded-random.ts';

/**
 * The statements of five densely entangled roles, but for one that nominates the first.
 * `multi` is the probability that a role is multi-instance.
 */
export function tangledGroup(seed: number, multi: number, roles: readonly string[]): string[] {
  const shape = { ...COMPARED_SHAPES['multi-instance, dense in both'], multi, endorsements: 0.4, tasks: 0 };
  return randomStatements(seedRandom(seed), shape, roles, 'entry').slice(1);
}

/** A policy of a case-creator and one such group. */
export function tangledPolicy(seed: number, multi: number): string {
  return ['A is case-creator', 'A nominates B', ...tangledGroup(seed, multi, [...'BCDEF'])].join('; ');
}
