import { create } from 'zustand';
import { getMeaningKey } from '../../language/meaning-key.ts';
import type { Policy } from '../../language/policy.ts';
import { DEFAULT_MAX_STATES } from '../../verifier/bound.ts';
import type { Verdict } from '../../verifier/verdict.ts';
import { setView, useView } from '../projects/view-store.ts';
import { createWorkerClient } from '../workers/create-worker-client.ts';
import type { VerifierJobs } from './verify-worker.ts';

/** What is known of the text that is in the editor now. It changes with the text, so it is never an old verdict. */
export type VerdictState =
  | { readonly status: 'invalid'; readonly policy?: undefined; readonly verdict?: undefined }
  | { readonly status: 'checking'; readonly policy: Policy; readonly verdict?: undefined }
  | { readonly status: 'failed'; readonly policy: Policy; readonly verdict?: undefined; readonly failure: string }
  | { readonly status: 'done'; readonly policy: Policy; readonly verdict: Verdict };

export const useVerdict = create<VerdictState>(() => ({ status: 'invalid' }));

const verifier = createWorkerClient<VerifierJobs>({
  start: () => new Worker(new URL('./verify-worker.ts', import.meta.url), { type: 'module' }),
  describeFailure: (detail) => new Error(detail ?? 'The verifier could not be loaded. Check your connection.'),
});

let maxStates = DEFAULT_MAX_STATES;
/** Of the last valid policy. */
let meaning: string | undefined;
let verification: AbortController | undefined;

export function getMaxStates(): number {
  return maxStates;
}

/** Verifies the present policy again. A raised bound lasts while the project is open. */
export function verifyAgain(bound: number = maxStates): void {
  maxStates = bound;
  const { policy } = useVerdict.getState();
  if (policy) void verify(policy);
}

/** Follows the open project's policy, which is missing while its text has errors. */
export function followPolicy(policy: Policy | undefined, isOtherProject: boolean): void {
  if (isOtherProject) maxStates = DEFAULT_MAX_STATES;
  if (!policy) {
    verification?.abort();
    useVerdict.setState({ status: 'invalid' }, true);
    return;
  }
  const before = meaning;
  meaning = getMeaningKey(policy);
  // A step of one counterexample means nothing in another.
  const isEdited = !isOtherProject && before !== undefined && meaning !== before;
  if (isEdited && useView.getState().traceStep !== undefined) setView({ traceStep: undefined });
  const state = useVerdict.getState();
  if (meaning === before && (state.status === 'checking' || state.status === 'done'))
    useVerdict.setState({ ...state, policy }, true);
  else void verify(policy);
}

async function verify(policy: Policy): Promise<void> {
  verification?.abort();
  verification = new AbortController();
  const { signal } = verification;
  useVerdict.setState({ status: 'checking', policy }, true);
  const answer = await verifier
    .run(async (jobs) => jobs.verifyPolicy(policy, { maxStates }), signal)
    .then(
      (verdict) => ({ status: 'done' as const, verdict }),
      (error: Error) => ({ status: 'failed' as const, failure: error.message }),
    );
  // The text may have moved since, but only in its comments and layout.
  if (!signal.aborted) useVerdict.setState({ ...answer, policy: useVerdict.getState().policy ?? policy }, true);
}
