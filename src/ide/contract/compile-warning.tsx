import { type ReactElement, useMemo } from 'react';
import { create } from 'zustand';
import { getMeaningKey } from '../../language/meaning-key.ts';
import { describeObjection } from '../../verifier/describe-verdict.ts';
import { getOverallKind, type Verdict } from '../../verifier/verdict.ts';
import { setView } from '../projects/view-store.ts';
import { useVerdict } from '../verify/verdict-store.ts';
import { Button } from '../widgets/button.tsx';
import { Notice } from '../widgets/notice.tsx';

/** The policy that the user chose to compile without a proof. A change of its rules or assertions asks again. */
const useConsent = create<{ readonly key?: string }>(() => ({}));

const STAYS_STUCK = 'so a case that gets stuck stays stuck';
const STAYS_BROKEN = 'so a fault in its rules stays there';

/** Whether the editor's policy is proved consistent, with its assertions, or the user has answered `CompileWarning`. */
export function useMayCompile(): boolean {
  const { policy, verdict } = useVerdict();
  const { key } = useConsent();
  const consented = useMemo(() => Boolean(key && policy && getMeaningKey(policy) === key), [key, policy]);
  return isProved(verdict) || consented;
}

/** Shown for as long as the editor's policy has a deadlock, a broken assertion, or no proof that it has neither. */
export function CompileWarning(): ReactElement | null {
  const { status, policy, verdict } = useVerdict();
  const mayCompile = useMayCompile();
  if (!policy || status === 'checking' || isProved(verdict)) return null;
  const { tone, title, link, outlook } = describeWarning(verdict);
  return (
    <Notice
      tone={tone}
      title={title}
      actions={
        <>
          <Button small onClick={() => setView({ step: 'verify' })}>
            {link}
          </Button>
          {!mayCompile && (
            <Button small variant="danger" onClick={() => useConsent.setState({ key: getMeaningKey(policy) })}>
              Compile anyway
            </Button>
          )}
        </>
      }
    >
      {verdict ? describeObjection(policy, verdict) : 'The verifier stopped before it had an answer.'} A deployed
      contract cannot be changed, {outlook}.
    </Notice>
  );
}

function isProved(verdict: Verdict | undefined): boolean {
  return verdict !== undefined && getOverallKind(verdict) === 'consistent';
}

function describeWarning(verdict: Verdict | undefined): Record<'title' | 'link' | 'outlook', string> & {
  tone: 'danger' | 'warning';
} {
  if (verdict?.kind === 'inconsistent') {
    return { tone: 'danger', title: 'This policy can deadlock', link: 'See how it deadlocks', outlook: STAYS_STUCK };
  }
  if (verdict && getOverallKind(verdict) === 'inconsistent') {
    return { tone: 'danger', title: 'An assertion fails', link: 'See how it fails', outlook: STAYS_BROKEN };
  }
  return verdict?.kind === 'consistent'
    ? { tone: 'warning', title: 'An assertion is not proved', link: 'Go to Verify', outlook: STAYS_BROKEN }
    : { tone: 'warning', title: 'This policy is not proved consistent', link: 'Go to Verify', outlook: STAYS_STUCK };
}
