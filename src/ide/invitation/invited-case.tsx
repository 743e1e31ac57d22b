import type { ReactElement } from 'react';
import { getBalance, getGasPrice } from 'viem/actions';
import type { ChainCase } from '../../chain/read-case.ts';
import { type History, readHistory } from '../../chain/read-history.ts';
import type { TimelineEntry } from '../../chain/timeline.ts';
import { listVotes } from '../../lifecycle/list-offers.ts';
import { CaseCreator } from '../cases/case/case-creator.tsx';
import { CaseVotes } from '../cases/case/case-votes.tsx';
import { WhoCanAct } from '../cases/case/next-moves.tsx';
import { RequestDialog } from '../cases/case/request-dialog.tsx';
import { useCase } from '../cases/case/use-case.ts';
import { useChainRead } from '../cases/chain-reads.ts';
import { isDrafting } from '../cases/deployment/act.ts';
import { showDeployment } from '../cases/deployment/save-deployment.ts';
import { useDeployment } from '../cases/deployment/use-deployment.ts';
import type { PacketParts } from '../cases/packet/packet-view.tsx';
import { ReadNotice } from '../cases/read-notice.tsx';
import { useView } from '../projects/view-store.ts';
import { useNetwork } from '../wallet/networks.ts';
import { Button } from '../widgets/button.tsx';
import { Notice } from '../widgets/notice.tsx';
import { Holders } from './holders.tsx';
import { NothingAsked, Outcomes } from './nothing-asked.tsx';
import { type Action, PlainQuestion } from './plain-question.tsx';

/** The gas of the cheapest transaction that there is. */
const LEAST_GAS = 21_000n;

export function InvitedCase({ caseId }: { readonly caseId: number }): ReactElement {
  const read = useCase(caseId);
  if (read.error?.kind === 'no-case') {
    return <Notice tone="danger">{read.error.message} Ask whoever invited you for a new link.</Notice>;
  }
  return (
    <>
      <ReadNotice read={read} what="the case" />
      {read.value && <CaseBody chainCase={read.value} />}
    </>
  );
}

function CaseBody({ chainCase }: { readonly chainCase: ChainCase }): ReactElement {
  const { contract, session } = useDeployment();
  const { caseId, state } = chainCase;
  const timeline = useTimeline(caseId);
  const isAsked = listVotes(contract.policy, state, session.account).length > 0;
  return (
    <>
      <CaseCreator state={state} explained />
      <Questions chainCase={chainCase} done={timeline ?? []} />
      {isAsked ? <Outcomes timeline={timeline} onlyMissed /> : <NothingAsked state={state} timeline={timeline} />}
      <WhoCanAct chainCase={chainCase} title="What can happen next" />
      <Holders state={state} title="Who holds what" />
      <RequestDialog chainCase={chainCase} />
    </>
  );
}

/** A packet, with what it asks of the account before what it holds. */
export function InvitedPacket({ contents, drafts, signed, after }: PacketParts): ReactElement {
  const { record, session } = useDeployment();
  const caseId = useView(({ target }) => target?.caseId);
  return (
    <>
      {after && <PacketQuestions after={after} signed={signed} />}
      {drafts}
      {contents}
      {contents && !after && !session.isSafe && (
        <Button variant="primary" onClick={() => showDeployment(record, caseId)}>
          See how the case stands now
        </Button>
      )}
      {after && (
        <>
          {contents && (
            <NoFunds>
              Signing is free. To have it sent, choose “Pass it on” and give the link to someone who can pay.
            </NoFunds>
          )}
          <WhoCanAct chainCase={after} title="Who can add a step" />
          <Holders state={after.state} title="Who would hold what, once this is sent" />
          <RequestDialog chainCase={after} />
        </>
      )}
    </>
  );
}

function PacketQuestions({
  after,
  signed,
}: {
  readonly after: ChainCase;
  readonly signed: readonly Action[];
}): ReactElement {
  return <Questions chainCase={after} done={[...(useTimeline(after.caseId) ?? []), ...signed]} />;
}

function Questions({
  chainCase,
  done,
}: {
  readonly chainCase: ChainCase;
  readonly done: readonly Action[];
}): ReactElement {
  const deployment = useDeployment();
  const { canSign, session } = deployment;
  return (
    <CaseVotes chainCase={chainCase} ask={(vote) => <PlainQuestion {...vote} done={done} />}>
      {isDrafting(deployment) ? (
        <p className="muted">
          This is how it would stand after the steps below, which have not been sent. Choose your answer, and then{' '}
          {session.isSafe ? 'export it' : 'sign it, which is free'}.
        </p>
      ) : (
        <>
          <p className="muted">An answer cannot be taken back. Your wallet shows any fee before you confirm.</p>
          <NoFunds>
            {canSign ? (
              'Choose “Sign only”. It is free, and gives you a link to send back to whoever invited you.'
            ) : (
              <>
                Ask whoever invited you to send a little to your address:
                <code className="whole-address">{session.account}</code>
              </>
            )}
          </NoFunds>
        </>
      )}
    </CaseVotes>
  );
}

/** Shown if the account could not pay for any transaction. The children say what to do. */
function NoFunds({ children }: { readonly children: ReactElement | string }): ReactElement | undefined {
  const { session } = useDeployment();
  const { client, account, chainId } = session;
  const { coin = 'funds' } = useNetwork(chainId);
  const { value: isShort } = useChainRead(session, ['funds', account], async () => {
    const [balance, price] = await Promise.all([getBalance(client, { address: account }), getGasPrice(client)]);
    return balance < price * LEAST_GAS;
  });
  if (!isShort || session.isSafe) return undefined;
  return (
    <Notice tone="warning" title={`You have no ${coin} to pay the network’s fee`}>
      {children}
    </Notice>
  );
}

/** The case's whole history, if the node gives it. The page does without: it only says more with it. */
function useTimeline(caseId: number): readonly TimelineEntry[] | undefined {
  const { contract, session, record } = useDeployment();
  const { value, error } = useChainRead<History>(session, ['history', contract.address, caseId], (head, known) =>
    readHistory(contract, caseId, { deployedAt: record.block, known, head }),
  );
  return value?.complete && !value.behind && !error ? value.timeline : undefined;
}
