import { type ReactElement, useMemo } from 'react';
import { joinWords } from '../../../language/join-words.ts';
import { labelRole, type Policy } from '../../../language/policy.ts';
import { type CaseState, countSeats } from '../../../lifecycle/case-state.ts';
import { findStuckRoles } from '../../../verifier/find-stuck-roles.ts';
import { setView } from '../../projects/view-store.ts';
import { Button } from '../../widgets/button.tsx';
import { Notice } from '../../widgets/notice.tsx';

interface StuckNoticeProps {
  readonly policy: Policy;
  readonly state: CaseState;
  /** Whether no operation at all is allowed now. */
  readonly hasNoMoves: boolean;
}

const MOST_ROLES = 8;

/** Shown only when an unfinished case is proved never to complete. */
export function StuckNotice({ policy, state, hasNoMoves }: StuckNoticeProps): ReactElement | undefined {
  const roles = useMemo(() => findStuckRoles(policy, state).map((role) => labelRole(policy, role)), [policy, state]);
  // A deadline that passes may let things move again.
  const isFrozen = hasNoMoves && state.bindings.every(({ request }) => request?.deadline === undefined);
  if (roles.length === 0 && !isFrozen) return undefined;
  const never = countSeats(policy).some((seats) => seats > 1) ? 'the case can never fill' : 'nobody can ever hold';
  return (
    <Notice
      tone="danger"
      title="This case is stuck"
      actions={
        <Button small onClick={() => setView({ step: 'verify' })}>
          Go to Verify
        </Button>
      }
    >
      {roles.length > 0 && `Whatever is done now, ${never} ${joinWords(roles, 'or', MOST_ROLES)}. `}
      {isFrozen && 'Nobody can nominate, vote or release any more.'}
    </Notice>
  );
}
