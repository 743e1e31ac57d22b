import { type ReactElement, useState } from 'react';
import { readAddress } from '../../../chain/read-address.ts';
import type { ChainCase } from '../../../chain/read-case.ts';
import { listParties, writeExpression } from '../../../language/expression.ts';
import { findStatement, labelRole, SELF, type Statement } from '../../../language/policy.ts';
import { applyOperation } from '../../../lifecycle/apply-operation.ts';
import type { Actor } from '../../../lifecycle/case-state.ts';
import { listActors } from '../../../lifecycle/case-state.ts';
import { describeConstraint } from '../../../lifecycle/describe-offers.ts';
import { labelParty } from '../../../lifecycle/describe-operation.ts';
import { describeRefusal } from '../../../lifecycle/describe-refusal.ts';
import type { Request } from '../../../lifecycle/list-offers.ts';
import { findByName, type Names, useNames } from '../../wallet/address-names.ts';
import { Avatar } from '../../wallet/person.tsx';
import { Button } from '../../widgets/button.tsx';
import { SelectField, TextField } from '../../widgets/field.tsx';
import { FormDialog } from '../../widgets/form-dialog.tsx';
import { Notice } from '../../widgets/notice.tsx';
import { operate } from '../deployment/act.ts';
import { useDeployment } from '../deployment/use-deployment.ts';

interface RequestDialogProps {
  readonly chainCase: ChainCase;
  readonly request: Request;
  readonly onClose: () => void;
}

const MOST_SUGGESTIONS = 8;

/** Takes the nominee if there is one to choose, and says what a nomination or release will lead to. */
export function RequestDialog({ chainCase, request, onClose }: RequestDialogProps): ReactElement {
  const deployment = useDeployment();
  const { contract, session, isSandbox, canAct } = deployment;
  const { known, nameActor } = useNames();
  const { policy } = contract;
  const { state } = chainCase;
  const { kind: op, as, role } = request;
  const statement = findStatement(policy, op, as, role);

  function explainRefusal(actor: Actor): string | undefined {
    const operation = { op, by: session.account, as, role, actor };
    const outcome = applyOperation(policy, state, operation);
    return outcome.allowed ? undefined : describeRefusal(policy, state, operation, outcome.refusal, nameActor);
  }

  const cast = new Set(listActors(state));
  const people = [...new Set([...known.keys(), ...cast])];
  const admitted = request.actor ? [] : people.filter((actor) => !explainRefusal(actor));
  const suggestion = isSandbox ? (admitted.find((actor) => !cast.has(actor)) ?? admitted[0] ?? people[0]) : undefined;
  const [typed, setTyped] = useState(request.actor ?? suggestion ?? '');
  const [wasSubmitted, setSubmitted] = useState(false);

  const reading = readNominee(typed, known);
  const actor = 'actor' in reading ? reading.actor : undefined;
  const error = 'actor' in reading ? explainRefusal(reading.actor) : wasSubmitted ? reading.error : undefined;

  function submit(): void {
    setSubmitted(true);
    if (!actor || error) return;
    operate(deployment, chainCase, { op, as, role, actor });
    onClose();
  }

  const roleName = labelRole(policy, role);
  const who = request.actor ? nameActor(request.actor) : 'someone';
  const field = { label: 'Nominee', value: typed, error };
  const constraint = statement && describeConstraint(policy, statement);
  return (
    <FormDialog
      title={op === 'nominate' ? `Nominate ${who} for ${roleName}` : `Release ${who} from ${roleName}`}
      submit={op === 'nominate' ? 'Nominate' : 'Release'}
      disabled={!canAct}
      onSubmit={submit}
      onClose={onClose}
    >
      {!request.actor && isSandbox && (
        <SelectField {...field} hint={constraint} onChange={(event) => setTyped(event.target.value)}>
          {people.map((each) => {
            const roles = state.bindings.filter((binding) => binding.actor === each && binding.state !== 'nominated');
            return (
              <option key={each} value={each}>
                {nameActor(each)}
                {roles.length > 0 && ` (${roles.map((binding) => labelRole(policy, binding.role)).join(', ')})`}
              </option>
            );
          })}
        </SelectField>
      )}
      {!request.actor && !isSandbox && (
        <>
          <TextField
            {...field}
            placeholder="0x…, or a name from your address book"
            hint={actor ? <code className="whole-address">{actor}</code> : constraint}
            onChange={(event) => setTyped(event.target.value)}
          />
          <div className="row">
            {admitted.slice(0, MOST_SUGGESTIONS).map((each) => (
              <Button key={each} small onClick={() => setTyped(known.get(each) ?? each)}>
                <Avatar actor={each} />
                <bdi>{nameActor(each)}</bdi>
              </Button>
            ))}
          </div>
        </>
      )}
      {request.actor && error && <Notice tone="danger">{error}</Notice>}
      {statement && <Consequence statement={statement} concerned={actor ? nameActor(actor) : 'the nominee'} />}
    </FormDialog>
  );
}

function readNominee(typed: string, known: Names['known']): { actor: Actor } | { error: string } {
  const named = findByName(known, typed);
  if (named) return { actor: named };
  const reading = readAddress(typed);
  if ('address' in reading) return { actor: reading.address };
  const isName = /^\s*\p{L}/u.test(typed) && !/[0-9a-f]{30}/i.test(typed);
  return isName ? { error: 'Your address book has no such name. Enter an address, which starts with 0x.' } : reading;
}

interface ConsequenceProps {
  readonly statement: Statement;
  readonly concerned: string;
}

function Consequence({ statement: { verb, requester, role, endorsement }, concerned }: ConsequenceProps): ReactElement {
  const { policy } = useDeployment().contract;
  const capacity = requester === SELF ? 'You act for yourself.' : `You act as ${labelRole(policy, requester)}.`;
  if (!endorsement) {
    const isFinal = verb === 'nominate' && !policy.statements.some((each) => each.verb !== verb && each.role === role);
    return (
      <p className="muted">
        {capacity} It needs no votes, and takes effect at once.
        {isFinal && ' The policy has no release for this role, so it cannot be undone.'}
      </p>
    );
  }
  const endorsers = writeExpression(endorsement, (party) => labelParty(policy, party, concerned));
  return (
    <>
      <p className="muted">
        {capacity} It takes effect once accepted by {endorsers}. A request cannot be withdrawn, and does not expire.
      </p>
      {verb === 'nominate' && requester !== SELF && listParties(endorsement).includes(SELF) && (
        <Notice tone="warning" title="Check the address">
          The nominee has a vote. A mistyped address never answers, and the request could wait for ever.
        </Notice>
      )}
    </>
  );
}
