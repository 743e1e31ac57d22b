import { type ReactElement, useMemo } from 'react';
import { create } from 'zustand';
import { hashPolicy } from '../../solidity/policy-hash.ts';
import { describeVerdict } from '../../verifier/describe-verdict.ts';
import { setView } from '../projects/view-store.ts';
import { useVerdict } from '../verify/verdict-store.ts';
import { Button } from '../widgets/button.tsx';
import { Notice } from '../widgets/notice.tsx';

/** The hash of the policy that the user chose to compile without a proof. A change of its rules asks again. */
const useConsent = create<{ readonly hash?: string }>(() => ({}));

/** Whether the editor's policy is proved consistent, or the user has answered `CompileWarning`. */
export function useMayCompile(): boolean {
  const { policy, verdict } = useVerdict();
  const { hash } = useConsent();
  const consented = useMemo(() => Boolean(hash && policy && hashPolicy(policy) === hash), [hash, policy]);
  return verdict?.kind === 'consistent' || consented;
}

/** Shown for as long as the editor's policy has a verdict other than consistent. */
export function CompileWarning(): ReactElement | null {
  const { status, policy, verdict } = useVerdict();
  const mayCompile = useMayCompile();
  if (!policy || status === 'checking' || verdict?.kind === 'consistent') return null;
  const deadlocks = verdict?.kind === 'inconsistent';
  return (
    <Notice
      tone={deadlocks ? 'danger' : 'warning'}
      title={deadlocks ? 'This policy can deadlock' : 'This policy is not proved consistent'}
      actions={
        <>
          <Button small onClick={() => setView({ step: 'verify' })}>
            {deadlocks ? 'See how it deadlocks' : 'Go to Verify'}
          </Button>
          {!mayCompile && (
            <Button small variant="danger" onClick={() => useConsent.setState({ hash: hashPolicy(policy) })}>
              Compile anyway
            </Button>
          )}
        </>
      }
    >
      {verdict ? describeVerdict(policy, verdict) : 'The verifier stopped before it had an answer.'} A deployed contract
      cannot be changed, so a case that gets stuck stays stuck.
    </Notice>
  );
}
