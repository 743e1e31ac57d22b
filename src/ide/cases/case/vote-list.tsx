import { Check, ChevronDown, X } from 'lucide-react';
import { type ReactElement, type ReactNode, useMemo } from 'react';
import { findRequestId } from '../../../chain/quote-operation.ts';
import type { ChainCase } from '../../../chain/read-case.ts';
import { getStatement, labelRole, SELF } from '../../../language/policy.ts';
import { applyOperation } from '../../../lifecycle/apply-operation.ts';
import { findBinding, listHolders } from '../../../lifecycle/case-state.ts';
import { labelParty } from '../../../lifecycle/describe-operation.ts';
import type { Vote } from '../../../lifecycle/list-offers.ts';
import { AFTER } from '../../../lifecycle/settle-request.ts';
import { useNames } from '../../wallet/address-names.ts';
import { Person } from '../../wallet/person.tsx';
import { Button } from '../../widgets/button.tsx';
import { Menu, MenuItem, MenuLabel } from '../../widgets/menu.tsx';
import { draftStep, isDrafting, operate } from '../deployment/act.ts';
import { useDeployment } from '../deployment/use-deployment.ts';
import { ACTS } from '../guard-clicks.ts';
import { useSteadyList } from '../use-steady-list.ts';
import { Tally, TimeLeft } from './ballot.tsx';
import './case.css';

export interface CaseVote {
  readonly chainCase: ChainCase;
  readonly vote: Vote;
}

export interface VoteListProps {
  /** It must keep its identity while it has not changed. */
  readonly votes: readonly CaseVote[];
  /** Says which case a vote is in, in a list of several. */
  readonly introduce?: (chainCase: ChainCase) => ReactNode;
  /** Puts the question in other words. */
  readonly ask?: (vote: CaseVote) => ReactNode;
}

/** The votes that the account can cast now. A vote cannot be undone, so none ever moves into another's row. */
export function VoteList({ votes, introduce, ask }: VoteListProps): ReactElement {
  const rows = useSteadyList(useMemo(() => new Map(votes.map((each) => [identify(each), each])), [votes]));
  return (
    <ul className="lines">
      {rows.map(({ key, item, isGone }) => (
        <li key={key} className="vote-line" data-gone={isGone || undefined}>
          <div className="lines-text">
            {introduce?.(item.chainCase)}
            {ask ? ask(item) : <Question {...item} />}
            <Details {...item} isBrief={ask !== undefined} />
          </div>
          <div className="row vote-answers">
            <Answers {...item} isGone={isGone} />
            {isGone && <span className="muted">No longer waiting for you</span>}
          </div>
        </li>
      ))}
    </ul>
  );
}

function identify({ chainCase, vote }: CaseVote): string {
  return [chainCase.caseId, vote.as, vote.role, vote.actor, findRequestId(chainCase, vote)].join();
}

function Question({ chainCase, vote: { verb, role, actor } }: CaseVote): ReactElement {
  const name = <strong>{labelRole(useDeployment().contract.policy, role)}</strong>;
  const person = <Person actor={actor} />;
  switch (verb) {
    case 'nominate':
      return (
        <div>
          Bind {person} to {name}?
        </div>
      );
    case 'release':
      return (
        <div>
          Release {person} from {name}?
        </div>
      );
    case 'replace':
      return (
        <div>
          Replace <Person actor={listHolders(chainCase.state, role)[0] ?? ''} /> with {person} as {name}?
        </div>
      );
  }
}

interface DetailsProps extends CaseVote {
  /** The question has said who asks whom. */
  readonly isBrief: boolean;
}

function Details({
  chainCase: { state },
  vote: { verb, as, role, actor },
  isBrief,
}: DetailsProps): ReactElement | undefined {
  const { contract, session } = useDeployment();
  const { policy } = contract;
  const concerned = useNames().nameActor(actor);
  const request = findBinding(state, role, actor)?.request;
  if (!request) return undefined;
  const accepted = applyOperation(policy, state, { op: 'accept', by: session.account, as, role, actor });
  const failsAnyway = accepted.allowed && accepted.result === AFTER[verb].failed;
  return (
    <div className="muted ballot">
      {!isBrief && (
        <p>
          Requested by {labelParty(policy, getStatement(policy, request.statement).requester, concerned)}. You vote{' '}
          {as === SELF ? 'for yourself' : `as ${labelRole(policy, as)}`}.
        </p>
      )}
      {failsAnyway && <p>The request fails even if you accept: {concerned} no longer meets its conditions.</p>}
      <Tally state={state} request={request} />
      <TimeLeft state={state} request={request} />
    </div>
  );
}

function Answers({
  chainCase,
  vote: { as, role, actor },
  isGone,
}: CaseVote & { readonly isGone: boolean }): ReactElement {
  const deployment = useDeployment();
  const disabled = isGone || !deployment.canAct;
  const cast = (op: 'accept' | 'reject', carryOut = operate): void =>
    carryOut(deployment, chainCase, { op, as, role, actor });
  return (
    <>
      <Button {...ACTS} variant="primary" icon={Check} disabled={disabled} onClick={() => cast('accept')}>
        Accept
      </Button>
      <Button {...ACTS} variant="danger" icon={X} disabled={disabled} onClick={() => cast('reject')}>
        Reject
      </Button>
      {deployment.canSign && !isDrafting(deployment) && (
        <Menu
          align="end"
          trigger={
            <Button variant="ghost" disabled={disabled}>
              Sign only
              <ChevronDown aria-hidden />
            </Button>
          }
        >
          <MenuLabel>No fee: someone else sends it</MenuLabel>
          <MenuItem icon={Check} onSelect={() => cast('accept', draftStep)}>
            Sign an acceptance
          </MenuItem>
          <MenuItem icon={X} onSelect={() => cast('reject', draftStep)}>
            Sign a rejection
          </MenuItem>
        </Menu>
      )}
    </>
  );
}
