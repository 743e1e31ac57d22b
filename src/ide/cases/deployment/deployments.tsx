import { Link2, Rocket } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import { isSameDeployment } from '../../../workspace/project.ts';
import { useReading } from '../../editor/reading-store.ts';
import { useProject } from '../../projects/project-store.ts';
import { useView } from '../../projects/view-store.ts';
import { SandboxNotice } from '../../sandbox/sandbox-notice.tsx';
import { kindOfChain } from '../../wallet/chain-kind-store.ts';
import { nameNetwork } from '../../wallet/networks.ts';
import type { Session } from '../../wallet/session.ts';
import { WrongNetwork } from '../../wallet/wrong-network.tsx';
import { Button } from '../../widgets/button.tsx';
import { EmptyState } from '../../widgets/empty-state.tsx';
import { useIsBusy } from '../activity/activity-store.ts';
import { CaseView } from '../case/case-view.tsx';
import { useHead } from '../chain-reads.ts';
import { CaseList } from '../list/case-list.tsx';
import { PacketView } from '../packet/packet-view.tsx';
import { ReadNotice } from '../read-notice.tsx';
import { AttachDialog } from './attach-dialog.tsx';
import { CheckedDeployment } from './checked-deployment.tsx';
import { DeployDialog } from './deploy-dialog.tsx';
import { DeploymentMenu } from './deployment-menu.tsx';
import { EditedNotice } from './edited-notice.tsx';
import { showDeployment } from './save-deployment.ts';

/** The project's deployments on this kind of chain: the one that the view names, or the way to make one. */
export function Deployments({ session }: { readonly session: Session }): ReactElement {
  const kind = kindOfChain(session.chainId);
  const records = useProject((project) => project.deployments).filter(({ chainId }) => kindOfChain(chainId) === kind);
  const target = useView((view) => view.target);
  const head = useHead(session);
  const [dialog, setDialog] = useState<'deploy' | 'attach'>();
  const openers = { onDeploy: () => setDialog('deploy'), onAttach: () => setDialog('attach') };
  const close = (): void => setDialog(undefined);

  const newest = records.findLast(({ chainId }) => chainId === session.chainId) ?? records.at(-1);
  const record = target ? records.find((each) => isSameDeployment(each, target)) : newest;
  useEffect(() => {
    if (!target && record) showDeployment(record);
  }, [target, record]);

  const { chainId } = record ?? target ?? session;
  const { caseId, packet } = target ?? {};
  const isHere = chainId === session.chainId;
  const menu = <DeploymentMenu records={records} record={record} session={session} {...openers} />;
  return (
    <>
      {kind === 'sandbox' && <SandboxNotice />}
      {isHere ? <ReadNotice read={head} what="the network" /> : <WrongNetwork session={session} chainId={chainId} />}
      {isHere && record && head.value ? (
        <CheckedDeployment
          key={record.address}
          session={session}
          record={record}
          menu={menu}
          onDeploy={openers.onDeploy}
        >
          <EditedNotice onDeploy={openers.onDeploy} />
          {!caseId && <CaseList key={session.account} />}
          {caseId &&
            (packet ? <PacketView caseId={caseId} code={packet} /> : <CaseView key={caseId} caseId={caseId} />)}
        </CheckedDeployment>
      ) : (
        (records.length > 0 || !isHere) && <div className="row">{menu}</div>
      )}
      {isHere && !record && head.value && <NoDeployment session={session} address={target?.address} {...openers} />}
      {dialog === 'deploy' && <DeployDialog session={session} onClose={close} />}
      {dialog === 'attach' && (
        <AttachDialog session={session} target={isHere && !record ? target : undefined} onClose={close} />
      )}
    </>
  );
}

interface NoDeploymentProps {
  readonly session: Session;
  /** One that the view names, and the project has no record of. */
  readonly address: string | undefined;
  readonly onDeploy: () => void;
  readonly onAttach: () => void;
}

function NoDeployment({ session: { chainId }, address, onDeploy, onAttach }: NoDeploymentProps): ReactElement {
  const isValid = useReading((reading) => reading.policy !== undefined);
  const disabled = useIsBusy(chainId) || !isValid;
  const isSandbox = kindOfChain(chainId) === 'sandbox';
  return (
    <EmptyState
      icon={Rocket}
      title={isSandbox ? 'Try the policy on a chain in this page' : `Run cases on ${nameNetwork(chainId)}`}
      actions={
        <>
          <Button variant="primary" icon={Rocket} disabled={disabled} onClick={onDeploy}>
            Deploy to {isSandbox ? 'the sandbox' : nameNetwork(chainId)}
          </Button>
          {(!isSandbox || address) && (
            <Button icon={Link2} disabled={disabled} onClick={onAttach}>
              Attach to a contract
            </Button>
          )}
        </>
      }
    >
      <p>
        {isSandbox
          ? 'The sandbox runs the real contract, with play accounts and no wallet. Deploy once, then start a case and act as each person in turn.'
          : 'One contract holds every case of a policy. Deploy it, or attach to the one that a partner deployed. For another network, change it in your wallet.'}
      </p>
      {address && <p>This project has no record of {address}. Attaching checks whether it runs this policy.</p>}
      {!isValid && <strong>First correct the errors that the editor shows.</strong>}
    </EmptyState>
  );
}
