import { PenLine } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import type { ChainCase } from '../../../chain/read-case.ts';
import { findStatement, labelRole, type Policy } from '../../../language/policy.ts';
import { applyOperation } from '../../../lifecycle/apply-operation.ts';
import { type Actor, holds, listActors } from '../../../lifecycle/case-state.ts';
import { describeConstraint } from '../../../lifecycle/describe-offers.ts';
import { describeRequest, type NameActor } from '../../../lifecycle/describe-operation.ts';
import { describeRefusal } from '../../../lifecycle/describe-refusal.ts';
import { readAddressOrName, useNames } from '../../wallet/address-names.ts';
import { Avatar } from '../../wallet/person.tsx';
import { Button } from '../../widgets/button.tsx';
import { SelectField, TextField } from '../../widgets/field.tsx';
import { FormDialog } from '../../widgets/form-dialog.tsx';
import { Notice } from '../../widgets/notice.tsx';
import { draftStep, isDrafting, operate } from '../deployment/act.ts';
import { targetOf, useDeployment } from '../deployment/use-deployment.ts';
import { Consequence } from './consequence.tsx';
import { nameAction } from './request-button.tsx';
import { type Confirmable, closeRequest, keepTyped, keyCase, keyField, useRequests } from './request-store.ts';

const MOST_SUGGESTIONS = 8;

/**
 * The dialog that a `RequestButton` of this case has opened, if any. Its button goes when someone else acts first:
 * the dialog then stays, and says what happened.
 */
export function RequestDialog({ chainCase }: { readonly chainCase: ChainCase }): ReactElement | undefined {
  const { record } = useDeployment();
  const open = useRequests((requests) => requests.open);
  const isHere = open?.caseKey === keyCase(targetOf(record, chainCase.caseId));
  return isHere ? <RequestForm chainCase={chainCase} offer={open.offer} /> : undefined;
}

interface RequestFormProps {
  readonly chainCase: ChainCase;
  readonly offer: Confirmable;
}

function RequestForm({ chainCase, offer }: RequestFormProps): ReactElement {
  const deployment = useDeployment();
  const { contract, session, record, isSandbox, canAct } = deployment;
  const { known, nameActor } = useNames();
  const { policy } = contract;
  const { state } = chainCase;
  const { kind: op, as, role } = offer;
  const target = targetOf(record, chainCase.caseId);
  const statement = op === 'withdraw' ? undefined : findStatement(policy, op, as, role);

  function explainRefusal(actor: Actor): string | undefined {
    const operation = { op, by: session.account, as, role, actor };
    const outcome = applyOperation(policy, state, operation);
    return outcome.allowed ? undefined : describeRefusal(policy, state, operation, outcome.refusal, nameActor);
  }

  const cast = new Set(listActors(state));
  const people = [...new Set([...known.keys(), ...cast])];
  const admitted = offer.actor ? [] : people.filter((actor) => !explainRefusal(actor));
  const [suggestion] = useState(admitted.find((actor) => !cast.has(actor)) ?? admitted[0] ?? people[0]);
  const kept = useRequests((requests) => requests.typed[keyField(target, role)]);
  const typed = offer.actor ?? kept ?? (isSandbox ? suggestion : undefined) ?? '';
  const [wasSubmitted, setSubmitted] = useState(false);
  // A withdrawal names the request that was on screen when the dialog opened.
  const [seen] = useState(chainCase);

  const reading = readAddressOrName(typed, known);
  const actor = 'address' in reading ? reading.address : undefined;
  const error = 'address' in reading ? explainRefusal(reading.address) : wasSubmitted ? reading.error : undefined;

  function submit(carryOut: typeof operate): void {
    setSubmitted(true);
    if (!actor || error) return;
    carryOut(deployment, seen, { op, as, role, actor });
    closeRequest();
  }

  const type = (text: string): void => keepTyped(target, role, text);
  const label = op === 'replace' ? 'Successor' : 'Nominee';
  const field = { label, value: typed, error };
  const constraint = statement && describeConstraint(policy, statement);
  return (
    <FormDialog
      title={writeTitle(policy, offer, nameActor)}
      submit={isDrafting(deployment) ? 'Add the step' : nameAction(offer)}
      other={
        deployment.canSign &&
        !isDrafting(deployment) && (
          <Button icon={PenLine} disabled={!canAct} onClick={() => submit(draftStep)}>
            Sign only
          </Button>
        )
      }
      disabled={!canAct}
      onSubmit={() => submit(operate)}
      onClose={closeRequest}
    >
      {!offer.actor && isSandbox && (
        <SelectField {...field} hint={constraint} onChange={(event) => type(event.target.value)}>
          {people.map((each) => {
            const roles = policy.roles.filter(({ id }) => holds(state, id, each));
            return (
              <option key={each} value={each}>
                {nameActor(each)}
                {roles.length > 0 && ` (${roles.map(({ id }) => labelRole(policy, id)).join(', ')})`}
              </option>
            );
          })}
        </SelectField>
      )}
      {!offer.actor && !isSandbox && (
        <>
          <TextField
            {...field}
            placeholder="0x…, or a name from your address book"
            hint={actor ? <code className="whole-address">{actor}</code> : constraint}
            onChange={(event) => type(event.target.value)}
          />
          <div className="row">
            {admitted.slice(0, MOST_SUGGESTIONS).map((each) => (
              <Button key={each} small onClick={() => type(known.get(each) ?? each)}>
                <Avatar actor={each} />
                <bdi>{nameActor(each)}</bdi>
              </Button>
            ))}
          </div>
        </>
      )}
      {offer.actor && error && <Notice tone="danger">{error}</Notice>}
      {!offer.actor && actor === contract.address && (
        <Notice tone="warning" title="This is the address of the contract itself">
          It can never vote, act or resign. Enter the address of the {label.toLowerCase()}’s own account.
        </Notice>
      )}
      {statement ? (
        <Consequence statement={statement} concerned={actor ? nameActor(actor) : `the ${label.toLowerCase()}`} />
      ) : (
        <p className="muted">The request fails at once, and its votes are lost. It can be made again.</p>
      )}
    </FormDialog>
  );
}

function writeTitle(policy: Policy, offer: Confirmable, name: NameActor): string {
  const role = labelRole(policy, offer.role);
  const who = offer.actor ? name(offer.actor) : 'someone';
  switch (offer.kind) {
    case 'nominate':
      return `Nominate ${who} for ${role}`;
    case 'release':
      return `Release ${who} from ${role}`;
    case 'replace':
      return offer.as === offer.role ? `Hand over ${role}` : `Replace ${role} with ${who}`;
    case 'withdraw':
      return `Withdraw ${describeRequest(policy, offer.verb, offer, name)}`;
  }
}
