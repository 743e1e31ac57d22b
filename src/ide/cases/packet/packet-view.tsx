import { ArrowLeft } from 'lucide-react';
import { type ComponentType, type ReactElement, type ReactNode, useMemo, useState } from 'react';
import { inspectPacket, listOperationsOf, type PacketReport } from '../../../chain/packet/inspect-packet.ts';
import { readPacket } from '../../../chain/packet/packet-format.ts';
import { type ChainCase, readCase } from '../../../chain/read-case.ts';
import type { Operation } from '../../../lifecycle/operation.ts';
import type { Packet } from '../../../solidity/packet.ts';
import { NEW_PACKET } from '../../../workspace/view.ts';
import { useNames } from '../../wallet/address-names.ts';
import { Button } from '../../widgets/button.tsx';
import { Notice } from '../../widgets/notice.tsx';
import { CaseCreator } from '../case/case-creator.tsx';
import { CaseVotes } from '../case/case-votes.tsx';
import { WhoCanAct } from '../case/next-moves.tsx';
import { RoleList } from '../case/role-list.tsx';
import { useChainRead } from '../chain-reads.ts';
import { showDeployment } from '../deployment/save-deployment.ts';
import { targetOf, useDeployment } from '../deployment/use-deployment.ts';
import { ReadNotice } from '../read-notice.tsx';
import { writeTime } from '../write-time.ts';
import { DraftSteps } from './draft-steps.tsx';
import { useDrafts } from './draft-store.ts';
import { PacketContents } from './packet-contents.tsx';
import { PacketLinkDialog } from './packet-link-dialog.tsx';
import { planDrafts } from './plan-drafts.ts';
import './packet.css';

export interface PacketParts {
  /** What the packet holds and needs. */
  readonly contents: ReactNode;
  readonly drafts: ReactNode;
  /** The steps that are signed and can still be sent. */
  readonly signed: readonly Operation[];
  /** The case after all the steps, unless none can be added. */
  readonly after?: ChainCase;
}

interface PacketViewProps {
  readonly caseId: number;
  /** A packet's code, or `NEW_PACKET`. */
  readonly code: string;
  /** Lays the parts out. */
  readonly Layout?: ComponentType<PacketParts>;
}

/** Steps in one case that have not been sent: a packet's signed ones, and those that the account is adding. */
export function PacketView({ caseId: routed, code, Layout }: PacketViewProps): ReactElement {
  const { record, session, canSign } = useDeployment();
  const reading = useMemo(() => (code === NEW_PACKET ? undefined : readPacket(code)), [code]);
  const packet = reading && 'packet' in reading ? reading.packet : undefined;
  const caseId = packet?.caseId ?? routed;
  const [isSharing, setSharing] = useState(false);
  const title = reading ? 'Signed steps' : session.isSafe ? 'Steps for the Safe' : 'Steps to sign';
  return (
    <>
      <div className="row case-head">
        <Button small variant="ghost" icon={ArrowLeft} onClick={() => showDeployment(record, caseId)}>
          Case {caseId}
        </Button>
        <h2>{title}</h2>
      </div>
      {reading && 'error' in reading ? (
        <Notice tone="danger" title="This packet cannot be read">
          {reading.error}
        </Notice>
      ) : !reading && !canSign && !session.isSafe ? (
        <Notice>This contract takes no signed steps. One whose policy has a deadline does.</Notice>
      ) : (
        <Steps
          key={code}
          caseId={caseId}
          code={code}
          packet={packet}
          Layout={Layout}
          onShare={() => setSharing(true)}
        />
      )}
      {isSharing && packet && <PacketLinkDialog packet={packet} onClose={() => setSharing(false)} />}
    </>
  );
}

interface StepsProps extends PacketViewProps {
  readonly packet: Packet | undefined;
  readonly onShare: () => void;
}

function Steps({ caseId, code, packet, Layout = UsualLayout, onShare }: StepsProps): ReactElement {
  const { contract, session, record } = useDeployment();
  const { nameActor, known } = useNames();
  const read = useChainRead<{ report?: PacketReport; chainCase?: ChainCase }>(
    session,
    // The report's sentences have the names in them.
    ['case', contract.address, caseId, code, [...known]],
    async (head) => {
      const report = packet && (await inspectPacket(contract, packet, { nameActor, writeTime, head }));
      return report?.status === 'foreign' ? { report } : { report, chainCase: await readCase(contract, caseId, head) };
    },
  );
  const { report, chainCase } = read.value ?? {};
  const target = { ...targetOf(record, caseId), packet: code };
  const drafts = useDrafts(target, session.account);
  const signed = useMemo(() => (report?.rest ? listOperationsOf(report.rest) : []), [report]);
  const plan = useMemo(
    () => chainCase && planDrafts(contract.policy, chainCase, signed, drafts, nameActor),
    [contract.policy, chainCase, signed, drafts, nameActor],
  );
  const isOpen =
    !report || (!session.isSafe && (report.status === 'ready' || (report.status === 'used' && drafts.length > 0)));

  return (
    <>
      <ReadNotice read={read} what={packet ? 'the packet' : 'the case'} />
      {chainCase && <CaseCreator state={chainCase.state} explained />}
      <Layout
        contents={
          packet &&
          report && <PacketContents packet={packet} report={report} hasDrafts={drafts.length > 0} onShare={onShare} />
        }
        drafts={
          plan &&
          isOpen &&
          (!packet || drafts.length > 0) && (
            <DraftSteps target={target} onto={packet ?? caseId} drafts={drafts} plan={plan} onSigned={onShare} />
          )
        }
        signed={signed}
        after={isOpen ? plan?.after : undefined}
      />
    </>
  );
}

function UsualLayout({ contents, drafts, after }: PacketParts): ReactElement {
  return (
    <>
      {contents}
      {drafts}
      {after && (
        <>
          <CaseVotes chainCase={after} title="Add your vote" />
          {contents && <WhoCanAct chainCase={after} title="Who can add a step" />}
          <RoleList chainCase={after} title="The roles after these steps" />
        </>
      )}
    </>
  );
}
