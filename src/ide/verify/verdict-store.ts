import { create } from 'zustand';
import { getStatement, type Policy } from '../../language/policy.ts';
import { DEFAULT_MAX_STATES } from '../../verifier/bound.ts';
import type { Verdict } from '../../verifier/verdict.ts';
import { setBlamedRanges } from '../editor/editor-bridge.ts';
import { useReading } from '../editor/reading-store.ts';
import { useProject } from '../projects/project-store.ts';
import { setView, useView } from '../projects/view-store.ts';
import { cancelVerification, verifyInWorker } from './verify-in-worker.ts';

/** What is known of the text that is in the editor now. It changes with the text, so it is never an old verdict. */
export type VerdictState =
  | { readonly status: 'invalid'; readonly policy?: undefined; readonly verdict?: undefined }
  | { readonly status: 'checking'; readonly policy: Policy; readonly verdict?: undefined }
  | { readonly status: 'failed'; readonly policy: Policy; readonly verdict?: undefined; readonly failure: string }
  | { readonly status: 'done'; readonly policy: Policy; readonly verdict: Verdict };

export const useVerdict = create<VerdictState>(() => ({ status: 'invalid' }));

let maxStates = DEFAULT_MAX_STATES;
let project = useProject.getState().id;
/** The last valid policy's rules and names, without their places in the text. */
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
  const { id } = useProject.getState();
  const edited = id === project && meaning !== undefined;
  if (id !== project) [project, maxStates] = [id, DEFAULT_MAX_STATES];
  if (!policy) {
    cancelVerification();
    useVerdict.setState({ status: 'invalid' }, true);
    return;
  }
  const before = meaning;
  meaning = JSON.stringify([policy.roles, policy.statements], (key, value) => (key === 'range' ? 0 : value));
  // A step of one counterexample means nothing in another.
  if (edited && meaning !== before && useView.getState().traceStep !== undefined) setView({ traceStep: undefined });
  const state = useVerdict.getState();
  if (meaning === before && (state.status === 'checking' || state.status === 'done'))
    useVerdict.setState({ ...state, policy }, true);
  else verify(policy);
}

useVerdict.subscribe(({ policy, verdict }) => {
  const blamed = verdict?.kind === 'inconsistent' ? verdict.counterexample.blamed : [];
  setBlamedRanges(policy ? blamed.map((index) => getStatement(policy, index).range) : []);
});
useReading.subscribe(({ policy }) => follow(policy));
// A project with the same text as the last one changes no reading.
useProject.subscribe(({ id }) => id !== project && follow(useReading.getState().policy));
follow(useReading.getState().policy);
