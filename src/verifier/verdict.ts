import type { Assertion, Policy, RoleId } from '../language/policy.ts';
import type { Actor } from '../lifecycle/case-state.ts';
import type { Operation, Step } from '../lifecycle/operation.ts';

/** What happens in one case. Step 0 is its creation; step `i` is `listSteps(trace)[i - 1]`. */
export interface Trace {
  readonly creator: Actor;
  readonly operations: readonly Operation[];
  /** The operations and the waits, where there is a wait. A wait comes only after the last operation. */
  readonly steps?: readonly Step[];
}

export function listSteps({ operations, steps }: Trace): readonly Step[] {
  return steps ?? operations;
}

/** A trace that shows a fault. */
export interface Witness extends Trace {
  /** What is wrong at its end, in sentences: "K waits for L's vote; L waits for K's." */
  readonly explanation: readonly string[];
  /** Indexes into `Policy.statements`. */
  readonly blamed: readonly number[];
}

/** A way for a case to get stuck. */
export interface Counterexample extends Witness {
  /** The step after which the case can no longer complete. */
  readonly lostAt: number;
  /** The roles that are not optional, are not filled at the end, and never can be. */
  readonly stuck: readonly RoleId[];
}

/** `holds` is null if the bound was reached. The last step of a `trace` is the one that breaks the assertion. */
export type AssertionResult =
  { readonly holds: true } | { readonly holds: null } | { readonly holds: false; readonly trace: Witness };

/** What is found besides deadlock. A list that is absent is empty. */
export interface Findings {
  /** One for each of `Policy.assertions`, in their order. */
  readonly assertions?: readonly AssertionResult[];
  /** The optional roles that are proved never to have a holder. */
  readonly neverHeld?: readonly RoleId[];
}

/** `kind` is about deadlock alone. `getOverallKind` takes the assertions in. */
export type Verdict = Findings &
  (
    | { readonly kind: 'consistent'; readonly completable: true }
    | { readonly kind: 'inconsistent'; readonly completable: boolean | null; readonly counterexample: Counterexample }
    | {
        readonly kind: 'undecided';
        readonly completable: boolean | null;
        /** The roles that were neither proved obtainable nor shown to get stuck. */
        readonly roles: readonly RoleId[];
        /** The bound on explored states that was reached. */
        readonly maxStates: number;
      }
  );

/**
 * A broken assertion counts as a deadlock does, and an undecided one as an undecided verdict. Only `consistent` lets
 * a policy compile, exit with 0 or look green.
 */
export function getOverallKind({ kind, assertions = [] }: Verdict): Verdict['kind'] {
  if (kind === 'inconsistent' || assertions.some(({ holds }) => holds === false)) return 'inconsistent';
  return assertions.some(({ holds }) => holds === null) ? 'undecided' : kind;
}

export function pairAssertions(
  policy: Policy,
  { assertions = [] }: Verdict,
): { assertion: Assertion; result: AssertionResult }[] {
  return (policy.assertions ?? []).map((assertion, index) => ({
    assertion,
    result: assertions[index] ?? { holds: null },
  }));
}
