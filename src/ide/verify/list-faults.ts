import type { Verdict, Witness } from '../../verifier/verdict.ts';

/** A deadlock or, with an index into `Policy.assertions`, a broken assertion. */
export interface Fault {
  readonly witness: Witness;
  readonly assertion?: number;
}

/** The deadlock comes first. */
export function listFaults(verdict: Verdict): Fault[] {
  const broken = (verdict.assertions ?? []).flatMap((result, assertion) =>
    result.holds === false ? [{ witness: result.trace, assertion }] : [],
  );
  return verdict.kind === 'inconsistent' ? [{ witness: verdict.counterexample }, ...broken] : broken;
}
