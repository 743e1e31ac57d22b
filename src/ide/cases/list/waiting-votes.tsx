import { type ReactElement, useRef } from 'react';
import type { Address } from 'viem';
import { listCases } from '../../../chain/list-cases.ts';
import type { PolicyContract } from '../../../chain/policy-contract.ts';
import { type ChainCase, readCase } from '../../../chain/read-case.ts';
import { listOffers, type Vote } from '../../../lifecycle/list-offers.ts';
import { Button } from '../../widgets/button.tsx';
import { Card } from '../../widgets/card.tsx';
import { CaseCreator } from '../case/case-creator.tsx';
import { VoteLine } from '../case/vote-line.tsx';
import { useChainRead } from '../chain-reads.ts';
import { useDeployment } from '../deployment/use-deployment.ts';
import { ReadNotice } from '../read-notice.tsx';
import { OpenCaseButton } from './case-line.tsx';

interface Waiting {
  readonly votes: readonly { readonly chainCase: ChainCase; readonly vote: Vote }[];
  /** The newest case that was not looked at, if any is left. */
  readonly next?: number;
}

// Each of the account's cases takes a request at every block.
const CASES_AT_FIRST = 20;
const READS_AT_ONCE = 5;

/** The votes that the account can cast, in its newest cases. */
export function WaitingVotes(): ReactElement {
  const { contract, session } = useDeployment();
  const limit = useRef(CASES_AT_FIRST);
  const read = useChainRead(session, ['case', contract.address, 'votes', session.account], () =>
    findVotes(contract, session.account, limit.current),
  );
  const { votes = [], next } = read.value ?? {};

  function lookFurther(): void {
    limit.current *= 5;
    read.readAgain();
  }

  return (
    <div className={votes.length > 0 ? 'calls-for-action' : undefined}>
      <Card title="Waiting for you">
        <ReadNotice read={read} what="your votes" />
        {read.value && votes.length === 0 && !next && <p className="muted">No vote is waiting for you.</p>}
        {votes.length > 0 && (
          <ul className="lines">
            {votes.map(({ chainCase, vote }) => (
              <VoteLine
                key={`${chainCase.caseId} ${vote.as} ${vote.role} ${vote.actor}`}
                chainCase={chainCase}
                vote={vote}
              >
                <div className="row vote-case">
                  <OpenCaseButton caseId={chainCase.caseId} />
                  <CaseCreator state={chainCase.state} />
                </div>
              </VoteLine>
            ))}
          </ul>
        )}
        {next && (
          <div className="row">
            <span className="muted">
              No {votes.length > 0 && 'other '}vote is waiting in case {next + 1} or later.
            </span>
            <Button small onClick={lookFurther}>
              Look in older cases
            </Button>
          </div>
        )}
      </Card>
    </div>
  );
}

async function findVotes(contract: PolicyContract, account: Address, limit: number): Promise<Waiting> {
  const { caseIds, next } = await listCases(contract, { account, limit });
  const cases: ChainCase[] = [];
  while (cases.length < caseIds.length) {
    const batch = caseIds.slice(cases.length, cases.length + READS_AT_ONCE);
    cases.push(...(await Promise.all(batch.map((caseId) => readCase(contract, caseId)))));
  }
  const votes = cases.flatMap((chainCase) =>
    listOffers(contract.policy, chainCase.state, account)
      .filter((offer) => offer.kind === 'vote')
      .map((vote) => ({ chainCase, vote })),
  );
  return { votes, next };
}
