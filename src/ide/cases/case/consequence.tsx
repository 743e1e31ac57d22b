import { type ReactElement, useState } from 'react';
import { addDeadline } from '../../../language/add-deadline.ts';
import { applyEdits } from '../../../language/diagnostic.ts';
import { USUAL_DEADLINE, writeDuration } from '../../../language/duration.ts';
import { listParties, writeExpression } from '../../../language/expression.ts';
import { getRole, labelRole, type Policy, SELF, type Statement } from '../../../language/policy.ts';
import { labelParty } from '../../../lifecycle/describe-operation.ts';
import { showsInvitation } from '../../../workspace/view.ts';
import { useReading } from '../../editor/reading-store.ts';
import { updateProject, useProject } from '../../projects/project-store.ts';
import { useView } from '../../projects/view-store.ts';
import { Button } from '../../widgets/button.tsx';
import { Notice } from '../../widgets/notice.tsx';
import { useDeployment } from '../deployment/use-deployment.ts';

interface ConsequenceProps {
  readonly statement: Statement;
  readonly concerned: string;
}

/** What a request under this statement will lead to. */
export function Consequence({ statement, concerned }: ConsequenceProps): ReactElement {
  const { policy } = useDeployment().contract;
  const { verb, requester, endorsement, within } = statement;
  const capacity = requester === SELF ? 'You act for yourself.' : `You act as ${labelRole(policy, requester)}.`;
  if (!endorsement) {
    return (
      <p className="muted">
        {capacity} It needs no votes, and takes effect at once. {describeFinality(policy, statement)}
      </p>
    );
  }
  const endorsers = writeExpression(endorsement, (party) => labelParty(policy, party, concerned));
  const passes = `${capacity} It takes effect once accepted by ${endorsers}.`;
  if (within !== undefined) {
    const isShared = requester !== SELF && getRole(policy, requester).multi;
    return (
      <p className="muted">
        {passes} It expires after {writeDuration(within)}, and you can withdraw it until{' '}
        {isShared ? 'somebody votes' : 'it is settled'}.
      </p>
    );
  }
  const asksNominee = verb === 'nominate' && requester !== SELF && listParties(endorsement).includes(SELF);
  return (
    <>
      <p className="muted">{passes}</p>
      <Notice tone={asksNominee ? 'warning' : 'neutral'} title="This request can wait for ever">
        It has no deadline, so it does not expire and cannot be withdrawn.
        {asksNominee && ' Check the address: the nominee has a vote, and a mistyped address never answers.'}
        <DeadlineOffer />
      </Notice>
    </>
  );
}

/** A contract never changes, so this edits the project's text, for the next deployment. */
function DeadlineOffer(): ReactElement | undefined {
  const text = useProject((project) => project.policy);
  const policy = useReading((reading) => reading.policy);
  const [isAdded, setAdded] = useState(false);
  // The policy is not a guest's to edit.
  const isGuest = useView(showsInvitation);
  const fix = policy && !isGuest && addDeadline(text, policy);
  if (isAdded) {
    return (
      <p className="deadline-offer">
        <strong>The policy’s text now lets requests expire after {USUAL_DEADLINE}.</strong> Deploy it to use that. This
        contract, and so this request, keeps its rules.
      </p>
    );
  }
  if (!fix) return undefined;
  return (
    <p className="row deadline-offer">
      <Button
        small
        onClick={() => {
          updateProject({ policy: applyEdits(text, fix.edits) });
          setAdded(true);
        }}
      >
        Add a deadline to the policy
      </Button>
      <span className="muted">for its next deployment</span>
    </p>
  );
}

function describeFinality({ statements }: Policy, { verb, requester, role }: Statement): string {
  switch (verb) {
    case 'nominate':
      return statements.some((each) => each.verb !== verb && each.role === role)
        ? ''
        : 'The policy has no release or replacement for this role, so it cannot be undone.';
    case 'replace':
      return requester === role ? 'You lose the role, so check the address first.' : '';
    case 'release':
      return '';
  }
}
