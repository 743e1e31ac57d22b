import { type ReactElement, useRef } from 'react';
import type { Address } from 'viem';
import type { PolicyContract } from '../../../chain/policy-contract.ts';
import { readCase } from '../../../chain/read-case.ts';
import { type Inbox, type InboxOptions, readInbox } from '../../../chain/read-inbox.ts';
import { listVotes } from '../../../lifecycle/list-offers.ts';
import { Button } from '../../widgets/button.tsx';
import { Card } from '../../widgets/card.tsx';
import { CaseCreator } from '../case/case-creator.tsx';
import { type CaseVote, VoteList } from '../case/vote-list.tsx';
import { useChainRead } from '../chain-reads.ts';
import { useDeployment } from '../deployment/use-deployment.ts';
import { ReadNotice } from '../read-notice.tsx';
import { OpenCaseButton } from './case-line.tsx';

interface Waiting {
  readonly inbox: Inbox;
  readonly votes: readonly CaseVote[];
}

const CASES_AT_FIRST = 20;

/** The votes that the account can cast, in its newest cases. */
export function WaitingVotes(): ReactElement {
  const { contract, session } = useDeployment();
  const limit = useRef(CASES_AT_FIRST);
  const read = useChainRead<Waiting>(session, ['case', contract.address, 'votes', session.account], (head, last) =>
    readWaiting(contract, session.account, { limit: limit.current, known: last?.inbox, head }),
  );
  const { votes = [], inbox } = read.value ?? {};
  const next = inbox?.next;

  function lookFurther(): void {
    limit.current *= 5;
    void read.readAgain();
  }

  return (
    <div className={votes.length > 0 ? 'calls-for-action' : undefined}>
      <Card title="Waiting for you">
        {votes.length > 0 && (
          <VoteList
            votes={votes}
            introduce={({ caseId, state }) => (
              <div className="row vote-case">
                <OpenCaseButton caseId={caseId} />
                <CaseCreator state={state} />
              </div>
            )}
          />
        )}
        <ReadNotice read={read} what="your votes" />
        {inbox && votes.length === 0 && !next && <p className="muted">No vote is waiting for you.</p>}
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

/** A vote is shown with its case's creator and its tally, which the inbox does not have. */
async function readWaiting(contract: PolicyContract, account: Address, options: InboxOptions): Promise<Waiting> {
  const inbox = await readInbox(contract, account, options);
  const votes: CaseVote[] = [];
  for (const caseId of new Set(inbox.votes.map((vote) => vote.caseId))) {
    const chainCase = await readCase(contract, caseId, inbox.head);
    votes.push(...listVotes(contract.policy, chainCase.state, account).map((vote) => ({ chainCase, vote })));
  }
  return { inbox, votes };
}
