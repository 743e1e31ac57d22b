import { extendedPolicy, QUORUM_SHAPE } from '../../verifier/testing/extended-policy.ts';
import { randomPolicy, SHAPES } from '../../verifier/testing/random-policy.ts';

/** A valid policy of each random shape in turn: half in the paper's language, and half in the whole. */
export function variedPolicy(seed: number, roles: readonly [number, number]): string {
  const shape = {
    ...([SHAPES.ordinary, SHAPES.constrained, SHAPES.multiInstance][seed % 3] ?? SHAPES.ordinary),
    roles,
  };
  if (seed % 6 < 3) return randomPolicy(seed, shape);
  return seed % 6 === 5 ? extendedPolicy(seed, { ...QUORUM_SHAPE, roles }, true) : extendedPolicy(seed, shape);
}
