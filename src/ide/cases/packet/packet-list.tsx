import { ChevronRight, FolderOpen, Trash2 } from 'lucide-react';
import { type ReactElement, useMemo, useState } from 'react';
import { inspectPacket, listOperationsOf, type PacketReport } from '../../../chain/packet/inspect-packet.ts';
import { readPacket } from '../../../chain/packet/packet-format.ts';
import { describeOperation } from '../../../lifecycle/describe-operation.ts';
import type { Packet } from '../../../solidity/packet.ts';
import { isSameDeployment } from '../../../workspace/project.ts';
import { useNames } from '../../wallet/address-names.ts';
import { Button, IconButton } from '../../widgets/button.tsx';
import { Card } from '../../widgets/card.tsx';
import { useChainRead } from '../chain-reads.ts';
import { showPacket } from '../deployment/save-deployment.ts';
import { useDeployment } from '../deployment/use-deployment.ts';
import { OpenPacketDialog } from './open-packet-dialog.tsx';
import { StatusBadge } from './packet-contents.tsx';
import { forgetPacket, signedPackets } from './signed-packets.ts';
import { VoidButton } from './void-button.tsx';

/** A case's packets that were signed in this browser, and the way to open any other. */
export function PacketList({ caseId }: { readonly caseId: number }): ReactElement {
  const { record } = useDeployment();
  const codes = signedPackets.use();
  const [isOpening, setOpening] = useState(false);
  const packets = useMemo(
    () =>
      codes.toReversed().flatMap((code) => {
        const reading = readPacket(code);
        if ('error' in reading) return [];
        const { packet } = reading;
        const isHere = packet.caseId === caseId && isSameDeployment(record, { ...packet, address: packet.contract });
        return isHere ? [{ code, packet }] : [];
      }),
    [codes, record, caseId],
  );
  return (
    <Card
      title="Signed steps"
      actions={
        <>
          <Button small icon={FolderOpen} onClick={() => setOpening(true)}>
            Open a packet
          </Button>
          <VoidButton small />
        </>
      }
    >
      {packets.length === 0 ? (
        <p className="muted">
          Choose “Sign only” at any request or vote. It costs nothing, and gives a link to a packet of steps, which
          others can add to and anyone can send.
        </p>
      ) : (
        <ul className="lines">
          {packets.map((each) => (
            <PacketLine key={each.code} {...each} />
          ))}
        </ul>
      )}
      {isOpening && <OpenPacketDialog onClose={() => setOpening(false)} />}
    </Card>
  );
}

function PacketLine({ code, packet }: { readonly code: string; readonly packet: Packet }): ReactElement {
  const { contract, session, record } = useDeployment();
  const { nameActor } = useNames();
  const { value: report } = useChainRead<PacketReport>(session, ['case', contract.address, code], async (head, last) =>
    last?.status === 'used' ? last : inspectPacket(contract, packet, { head }),
  );
  const [first, ...others] = report?.signatures.length ? listOperationsOf(packet) : [];
  return (
    <li>
      <div className="lines-text">
        {first ? describeOperation(contract.policy, first, nameActor, first.verb) : 'A packet'}
        {others.length > 0 && <span className="muted">, and {others.length} more</span>}
      </div>
      {report && <StatusBadge status={report.status} />}
      <Button small onClick={() => showPacket(record, packet.caseId, code)}>
        Open
        <ChevronRight aria-hidden />
      </Button>
      {report && report.status !== 'ready' && (
        <IconButton small icon={Trash2} label="Forget this packet" onClick={() => forgetPacket(code)} />
      )}
    </li>
  );
}
