import { type ReactElement, type ReactNode, useMemo } from 'react';
import type { ChainCase } from '../../../chain/read-case.ts';
import { listVotes } from '../../../lifecycle/list-offers.ts';
import { Card } from '../../widgets/card.tsx';
import { useDeployment } from '../deployment/use-deployment.ts';
import { VoteList, type VoteListProps } from './vote-list.tsx';

interface CaseVotesProps extends Pick<VoteListProps, 'ask'> {
  readonly chainCase: ChainCase;
  readonly title?: string;
  /** Shown beneath the votes. */
  readonly children?: ReactNode;
}

/** The votes that wait for the account in one case, if there are any. */
export function CaseVotes({
  chainCase,
  title = 'Waiting for you',
  ask,
  children,
}: CaseVotesProps): ReactElement | undefined {
  const { contract, session } = useDeployment();
  const votes = useMemo(
    () => listVotes(contract.policy, chainCase.state, session.account).map((vote) => ({ chainCase, vote })),
    [contract.policy, chainCase, session.account],
  );
  if (votes.length === 0) return undefined;
  return (
    <div className="calls-for-action">
      <Card title={title}>
        <VoteList key={session.account} votes={votes} ask={ask} />
        {children}
      </Card>
    </div>
  );
}
