import { Download } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { writePacket, writePacketCode } from '../../../chain/packet/packet-format.ts';
import type { Packet } from '../../../solidity/packet.ts';
import { shareCase } from '../../../workspace/link/choose-shared.ts';
import { useProject } from '../../projects/project-store.ts';
import { CopyField, LinkPanel } from '../../share/link-panel.tsx';
import { Button } from '../../widgets/button.tsx';
import { Dialog } from '../../widgets/dialog.tsx';
import { download } from '../../widgets/download.ts';
import { useDeployment } from '../deployment/use-deployment.ts';

interface PacketLinkDialogProps {
  readonly packet: Packet;
  readonly onClose: () => void;
}

export function PacketLinkDialog({ packet, onClose }: PacketLinkDialogProps): ReactElement {
  const { record, isSandbox } = useDeployment();
  const [shared] = useState(() => shareCase(useProject.getState(), record, packet.caseId, writePacketCode(packet)));
  const save = (): void => download(`case ${packet.caseId}`, 'packet.json', writePacket(packet), 'application/json');
  return (
    <Dialog
      title="Pass on the signed steps"
      onClose={onClose}
      actions={
        <>
          <Button icon={Download} onClick={save}>
            Download the packet
          </Button>
          <Button onClick={onClose}>Done</Button>
        </>
      }
    >
      {isSandbox ? (
        <>
          <p>
            The sandbox exists only in this browser, and so this link works only here. To play the next person, choose
            them under “Acting as”.
          </p>
          <CopyField link={location.href} />
        </>
      ) : (
        <>
          <p>Whoever opens this link can add steps of their own, or send it. No server sees it.</p>
          <LinkPanel shared={shared} onSaveFile={save} />
        </>
      )}
    </Dialog>
  );
}
