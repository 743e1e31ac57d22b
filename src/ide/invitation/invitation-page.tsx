import { type ReactElement, useEffect, useMemo, useState } from 'react';
import type { DeploymentRecord } from '../../chain/deployment-record.ts';
import { shortenAddress } from '../../chain/read-address.ts';
import { readPolicy } from '../../language/read-policy.ts';
import { isSameDeployment } from '../../workspace/project.ts';
import { nameStem } from '../../workspace/project-name.ts';
import type { CaseTarget } from '../../workspace/view.ts';
import { CasesFrame } from '../cases/cases-frame.tsx';
import { useHead } from '../cases/chain-reads.ts';
import { CheckedDeployment } from '../cases/deployment/checked-deployment.tsx';
import { PacketView } from '../cases/packet/packet-view.tsx';
import { ReadNotice } from '../cases/read-notice.tsx';
import { useProject, useWorkspace, workspace } from '../projects/project-store.ts';
import { setView, useView } from '../projects/view-store.ts';
import { ConnectWallet } from '../wallet/connect-wallet.tsx';
import { useSession } from '../wallet/current-session.ts';
import { SafeNotice } from '../wallet/safe-notice.tsx';
import type { Session } from '../wallet/session.ts';
import { WalletMenu } from '../wallet/wallet-menu.tsx';
import { WrongNetwork } from '../wallet/wrong-network.tsx';
import { Notice } from '../widgets/notice.tsx';
import { Progress } from '../widgets/progress.tsx';
import { InvitedCase, InvitedPacket } from './invited-case.tsx';
import { Rules } from './rules.tsx';
import './invitation.css';

export { connectCaseStores } from '../cases/connect-case-stores.ts';

/** One case, for someone who has never seen a policy. */
export function InvitationPage(): ReactElement | undefined {
  const target = useView((view) => view.target);
  const record = useProject(({ deployments }) => target && deployments.find((each) => isSameDeployment(each, target)));
  if (!target?.caseId) return undefined;
  return (
    <div className="invitation">
      <CasesFrame>
        <div className="page cases-page">
          {record ? (
            <Invitation key={`${record.chainId} ${record.address}`} record={record} caseId={target.caseId} />
          ) : (
            <MissingRecord key={`${target.chainId} ${target.address}`} target={target} />
          )}
        </div>
      </CasesFrame>
    </div>
  );
}

interface InvitationProps {
  readonly record: DeploymentRecord;
  readonly caseId: number;
}

function Invitation({ record, caseId }: InvitationProps): ReactElement {
  const name = useProject((project) => nameStem(project.name));
  const hasPacket = useView(({ target }) => target?.packet !== undefined);
  const session = useSession();
  const { policy } = useMemo(() => readPolicy(record.policy), [record.policy]);
  return (
    <>
      <div className="row invitation-title">
        <h1>
          <bdi>{name}</bdi> <span className="muted">case {caseId}</span>
        </h1>
        {session && <WalletMenu session={session} />}
      </div>
      {!session && (
        <>
          <p>
            {hasPacket
              ? 'Someone has signed steps in this case, for you to add to or send.'
              : 'You are invited to a case: one piece of work, in which people agree on who takes which role.'}{' '}
            Nothing happens until you answer, and confirm that in your wallet.
          </p>
          <div className="card">
            <ConnectWallet />
          </div>
        </>
      )}
      {session?.isSafe && <SafeNotice />}
      {session &&
        (session.chainId === record.chainId ? (
          <OnChain session={session} record={record} caseId={caseId} />
        ) : (
          <WrongNetwork session={session} chainId={record.chainId} />
        ))}
      {policy && <Rules policy={policy} record={record} />}
    </>
  );
}

function OnChain({ session, record, caseId }: InvitationProps & { readonly session: Session }): ReactElement {
  const head = useHead(session);
  const packet = useView(({ target }) => target?.packet);
  const contract = <span className="muted">Contract {shortenAddress(record.address)}</span>;
  return (
    <>
      <ReadNotice read={head} what="the network" />
      {head.value && (
        <CheckedDeployment session={session} record={record} menu={contract}>
          {packet ? (
            <PacketView caseId={caseId} code={packet} Layout={InvitedPacket} />
          ) : (
            <InvitedCase key={caseId} caseId={caseId} />
          )}
        </CheckedDeployment>
      )}
    </>
  );
}

/** A route holds no policy. After a bookmark or the Back button, another project than the open one may have it. */
function MissingRecord({ target }: { readonly target: CaseTarget }): ReactElement {
  const [isLost, setLost] = useState(false);
  useEffect(() => {
    void findProjectWith(target).then(async (id) => {
      if (useView.getState().target !== target) return;
      if (id === undefined) return setLost(true);
      await workspace.open(id);
      setView({ target, isInvitation: true });
    });
  }, [target]);
  if (!isLost) return <Progress label="Looking for the invitation…" />;
  return (
    <Notice tone="warning" title="This browser does not have the invitation">
      This address works only where the invitation has been opened before. Open the link that you were sent, which is
      longer and has “#share=” in it, or ask for it again.
    </Notice>
  );
}

async function findProjectWith(target: CaseTarget): Promise<string | undefined> {
  for (const { id, deleted } of useWorkspace.getState().state?.projects ?? []) {
    if (!deleted && (await workspace.read(id))?.deployments.some((each) => isSameDeployment(each, target))) return id;
  }
  return undefined;
}
