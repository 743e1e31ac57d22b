import { ArrowLeft } from 'lucide-react';
import { type ReactElement, useEffect } from 'react';
import { type ChainCase, readCase } from '../../../chain/read-case.ts';
import type { CaseState } from '../../../lifecycle/case-state.ts';
import { NetView } from '../../net-view/net-view.tsx';
import { InviteButton } from '../../share/invite-button.tsx';
import { useNames } from '../../wallet/address-names.ts';
import { Button } from '../../widgets/button.tsx';
import { Notice } from '../../widgets/notice.tsx';
import { showDeployment } from '../deployment/save-deployment.ts';
import { useDeployment } from '../deployment/use-deployment.ts';
import { publishCase } from '../open-case-store.ts';
import { PacketList } from '../packet/packet-list.tsx';
import { ReadNotice } from '../read-notice.tsx';
import { CaseCreator } from './case-creator.tsx';
import { CaseHistory } from './case-history.tsx';
import { CaseProgress } from './case-progress.tsx';
import { CaseVotes } from './case-votes.tsx';
import { CaseEnding, WhoCanAct } from './next-moves.tsx';
import { RoleList } from './role-list.tsx';
import { TaskList } from './task-list.tsx';
import { useCase } from './use-case.ts';
import './case.css';

export function CaseView({ caseId }: { readonly caseId: number }): ReactElement {
  const { record } = useDeployment();
  const read = useCase(caseId);
  return (
    <>
      <div className="row case-head">
        <Button small variant="ghost" icon={ArrowLeft} aria-label="All cases" onClick={() => showDeployment(record)}>
          <span className="case-back">All cases</span>
        </Button>
        <h2>Case {caseId}</h2>
        {read.value && <CaseProgress state={read.value.state} />}
        <span className="case-head-end">{read.value && <InviteButton deployment={record} caseId={caseId} />}</span>
      </div>
      {read.error?.kind === 'no-case' ? (
        <Notice tone="danger">{read.error.message} Choose one from the list of all cases.</Notice>
      ) : (
        <>
          <ReadNotice read={read} what="the case" />
          {read.value && <CaseBody chainCase={read.value} />}
        </>
      )}
    </>
  );
}

function CaseBody({ chainCase }: { readonly chainCase: ChainCase }): ReactElement {
  const { contract, session, canSign } = useDeployment();
  const { policy } = contract;
  const { account } = session;
  const { caseId, state } = chainCase;
  const { nameActor } = useNames();
  const accountName = nameActor(account);
  useEffect(() => {
    const readState = async (): Promise<CaseState> => (await readCase(contract, caseId)).state;
    publishCase({ caseId, policy: contract.policy, state, account, accountName, readState });
  }, [caseId, contract, state, account, accountName]);

  return (
    <>
      <CaseCreator state={state} explained />
      <CaseVotes chainCase={chainCase} />
      <CaseEnding state={state} />
      <WhoCanAct chainCase={chainCase} />
      <RoleList chainCase={chainCase} />
      {canSign && <PacketList caseId={caseId} />}
      {policy.tasks.length > 0 && <TaskList state={state} />}
      <div className="case-net">
        <NetView policy={policy} state={state} nameActor={nameActor} />
      </div>
      <CaseHistory caseId={caseId} />
    </>
  );
}
