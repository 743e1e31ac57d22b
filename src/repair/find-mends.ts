import { type Analysis, analyzePolicy } from '../language/analyze-policy.ts';
import { getOverallKind, type Verdict } from '../verifier/verdict.ts';
import { type VerifyOptions, verifyPolicy } from '../verifier/verify-policy.ts';
import { areCompatible, type Edit, KINDS } from './edit.ts';
import { type Judged, listEdits } from './list-edits.ts';
import { writeEdits } from './write-edits.ts';

/** A text with some edits made, and what the verifier says of it. */
export interface Attempt extends Judged {
  readonly edits: readonly Edit[];
  readonly text: string;
}

/** How many of the attempts that came nearest get a further edit. */
const WIDTH = 6;
/** The most edits in one repair, and the most that are tried while a simpler repair is known or a bolder one untried. */
const [MOST_EDITS, USUAL_EDITS] = [5, 2];
/** The work allowed, in statements verified. An undecided attempt has used the verifier's whole bound, and costs more. */
const [BUDGET, UNDECIDED_COST] = [15_000, 5_000];

/**
 * Edited texts that are proved to mend the deadlock, or else a failed assertion, and to add no fault. They come from
 * the one that gives least away. No edit in one is spare, and no two share an edit.
 */
export function* findMends(analysis: Analysis, start: Attempt, options: VerifyOptions): Generator<Attempt> {
  const attempts = new Map<string, Attempt | undefined>();
  const used = new Set<string>();
  const offered = new Set<string>();
  let budget = BUDGET;

  function attempt(edits: readonly Edit[]): Attempt | undefined {
    const key = edits
      .map(({ summary }) => summary)
      .sort()
      .join('\n');
    if (attempts.has(key) || budget <= 0) return attempts.get(key);
    const text = writeEdits(analysis, edits);
    const { policy } = analyzePolicy(text);
    const verdict = policy?.roles.length === start.policy.roles.length && verifyPolicy(policy, options);
    budget -= verdict && getOverallKind(verdict) === 'undecided' ? UNDECIDED_COST : start.policy.statements.length + 1;
    attempts.set(key, policy && verdict ? { edits, text, policy, verdict } : undefined);
    return attempts.get(key);
  }

  const isSound = (each: Attempt | undefined): boolean =>
    each !== undefined && mendsFault(start.verdict, each.verdict) && addsNoFault(start.verdict, each.verdict);

  function trim(found: Attempt): Attempt {
    const fewer =
      found.edits.length > 1
        ? found.edits.map((_, index) => attempt(found.edits.toSpliced(index, 1))).find(isSound)
        : undefined;
    return fewer ? trim(fewer) : found;
  }

  function* offer(found: Attempt): Generator<Attempt> {
    if (found.edits.some(({ summary }) => used.has(summary))) return;
    for (const { summary } of found.edits) used.add(summary);
    // Two small edits can write what one larger edit does.
    if (offered.has(found.text)) return;
    offered.add(found.text);
    yield found;
  }

  for (const [rank, kind] of KINDS.entries()) {
    let nearest = [start];
    const mayGoOn = (count: number): boolean =>
      count < USUAL_EDITS || (kind === KINDS.at(-1) && used.size === 0 && count < MOST_EDITS);
    for (let count = 0; mayGoOn(count); count++) {
      const next = new Set<Attempt>();
      for (const { edits, policy, verdict } of nearest) {
        for (const edit of listEdits(start, { policy, verdict })) {
          if (
            KINDS.indexOf(edit.kind) > rank ||
            used.has(edit.summary) ||
            !edits.every((each) => areCompatible(each, edit))
          )
            continue;
          const tried = attempt([...edits, edit]);
          if (tried && isSound(tried)) yield* offer(trim(tried));
          else if (
            tried &&
            getOverallKind(tried.verdict) === 'inconsistent' &&
            describeFaults(tried.verdict) !== describeFaults(verdict)
          )
            next.add(tried);
        }
      }
      nearest = [...next].sort((a, b) => countFaults(a.verdict) - countFaults(b.verdict)).slice(0, WIDTH);
    }
  }
}

/** An optional role that nobody can hold any more has been dropped in all but name. */
function addsNoFault(before: Verdict, after: Verdict): boolean {
  return (
    (before.kind !== 'consistent' || after.kind === 'consistent') &&
    (before.assertions ?? []).every(({ holds }, index) => !holds || after.assertions?.[index]?.holds) &&
    (after.neverHeld?.length ?? 0) <= (before.neverHeld?.length ?? 0)
  );
}

function mendsFault(before: Verdict, after: Verdict): boolean {
  if (before.kind === 'inconsistent') return after.kind === 'consistent';
  return (before.assertions ?? []).some(({ holds }, index) => holds === false && after.assertions?.[index]?.holds);
}

/** A rough measure of how far a policy is from sound. */
function countFaults(verdict: Verdict): number {
  const broken = verdict.assertions?.filter(({ holds }) => !holds).length ?? 0;
  if (verdict.kind !== 'inconsistent') return broken;
  return broken + 1 + verdict.counterexample.stuck.length * (verdict.completable === false ? 2 : 1);
}

/** An edit that leaves this the same has not touched the faults that were found. */
function describeFaults(verdict: Verdict): string {
  const traces = [
    verdict.kind === 'inconsistent' ? verdict.counterexample : undefined,
    ...(verdict.assertions ?? []).map((result) => (result.holds === false ? result.trace : undefined)),
  ];
  return JSON.stringify([verdict.completable, traces.map((trace) => trace && [trace.operations, trace.explanation])]);
}
