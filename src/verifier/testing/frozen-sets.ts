import frozen from '../samples/released-verdicts.json' with { type: 'json' };
import type { Verdict } from '../verdict.ts';
import { COMPARED_SHAPES } from './compare-with-plain.ts';
import { linkedGroups } from './linked-groups.ts';
import { randomPolicy } from './random-policy.ts';
import { tangledPolicy } from './tangled-group.ts';

/** Seeded policies, and what release 0.1.0 said of each. */
export interface FrozenSet {
  readonly name: string;
  /** A `toLetter` for each policy. */
  readonly verdicts: string;
  /** The start of the SHA-256 of all the texts, which shows that the seeds still give the same policies. */
  readonly digest: string;
  write(index: number): string;
}

/** `c` is consistent, `i` inconsistent, `n` not even completable, `u` undecided, and `?` either of `i` and `n`. */
export function toLetter({ kind, completable }: Verdict): string {
  if (kind !== 'inconsistent') return kind.charAt(0);
  return completable === null ? '?' : completable ? 'i' : 'n';
}

const FIRST_TANGLED_SEED = 7_000_000;
const SHARES = [0, 0.2, 0.45, 0.7];
const CROSSINGS = [0, 0.5, 0, 0.1, 0.2];

export const RANDOM_SETS = Object.entries(COMPARED_SHAPES).map(
  ([name, shape]): FrozenSet => ({
    name: `Random, ${name}`,
    ...frozen.random[name as keyof typeof frozen.random],
    write: (seed) => randomPolicy(seed, shape),
  }),
);

export const TANGLED_SETS = SHARES.map(
  (multi, row): FrozenSet => ({
    name: `Tangled, ${Math.round(multi * 100)}% multi-instance`,
    ...frozen.tangled[String(multi) as keyof typeof frozen.tangled],
    write: (index) => tangledPolicy(FIRST_TANGLED_SEED + row * 5000 + index, multi),
  }),
);

export const LINKED_SETS = Object.entries(frozen.linked).map(
  ([name, { redraws, ...set }], row): FrozenSet => ({
    name,
    ...set,
    write: (seed) => linkedGroups(seed, CROSSINGS[row] as number, (redraws[seed] as string).split(' ').map(Number)),
  }),
);

/** The consistent tangled groups that release 0.1.0 left undecided at a bound of 1,000. */
export const HARDEST_GROUPS = frozen.hardest.split(' ').map((text) => {
  const seed = Number(text);
  return { seed, multi: SHARES[Math.floor((seed - FIRST_TANGLED_SEED) / 5000)] as number };
});
