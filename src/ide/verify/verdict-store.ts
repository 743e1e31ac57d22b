import { create } from 'zustand';
import type { Policy } from '../../language/policy.ts';
import { readPolicy } from '../../language/read-policy.ts';
import { DEFAULT_MAX_STATES } from '../../verifier/bound.ts';
import type { Verdict } from '../../verifier/verdict.ts';
import { useProject } from '../projects/project-store.ts';
import { cancelVerification, verifyInWorker } from './verify-in-worker.ts';

/** What is known of the text that is in the editor now. It changes with the text, so it is never an old verdict. */
export type VerdictState =
  | { readonly status: 'invalid'; readonly policy?: undefined; readonly verdict?: undefined }
  | { readonly status: 'checking'; readonly policy: Policy; readonly verdict?: undefined }
  | { readonly status: 'failed'; readonly policy: Policy; readonly verdict?: undefined; readonly failure: string }
  | { readonly status: 'done'; readonly policy: Policy; readonly verdict: Verdict };

export const useVerdict = create<VerdictState>(() => ({ status: 'invalid' }));

let maxStates = DEFAULT_MAX_STATES;
let meaning: string | undefined;

/** Verifies the present policy again. A raised bound lasts while the project is open. */
export function verifyAgain(bound: number = maxStates): void {
  maxStates = bound;
  const { policy } = useVerdict.getState();
  if (policy) verify(policy);
}

function verify(policy: Policy): void {
  useVerdict.setState({ status: 'checking', policy }, true);
  verifyInWorker({ policy, maxStates }, (answer) => {
    // The text may have moved since, but only in its comments and layout.
    const now = useVerdict.getState().policy ?? policy;
    useVerdict.setState(
      'verdict' in answer ? { status: 'done', policy: now, ...answer } : { status: 'failed', policy: now, ...answer },
      true,
    );
  });
}

function follow(policy: Policy | undefined): void {
  const before = meaning;
  meaning = policy && JSON.stringify([policy.roles, policy.statements], (key, value) => (key === 'range' ? 0 : value));
  const state = useVerdict.getState();
  if (!policy) {
    cancelVerification();
    useVerdict.setState({ status: 'invalid' }, true);
  } else if (meaning === before && (state.status === 'checking' || state.status === 'done')) {
    useVerdict.setState({ ...state, policy }, true);
  } else verify(policy);
}

useProject.subscribe((project, before) => {
  if (project.id !== before.id) maxStates = DEFAULT_MAX_STATES;
  if (project.policy !== before.policy) follow(readPolicy(project.policy).policy);
});
follow(readPolicy(useProject.getState().policy).policy);
