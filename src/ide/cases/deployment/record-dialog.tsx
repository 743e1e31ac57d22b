import { Download } from 'lucide-react';
import type { ReactElement } from 'react';
import type { DeploymentRecord } from '../../../chain/deployment-record.ts';
import { useProject } from '../../projects/project-store.ts';
import { nameNetwork } from '../../wallet/networks.ts';
import { Button } from '../../widgets/button.tsx';
import { Dialog } from '../../widgets/dialog.tsx';
import { download } from '../../widgets/download.ts';

interface RecordDialogProps {
  readonly record: DeploymentRecord;
  readonly onClose: () => void;
}

export function RecordDialog({ record, onClose }: RecordDialogProps): ReactElement {
  const save = (): void => download(`${useProject.getState().name} deployed`, 'policy', record.policy);
  return (
    <Dialog
      wide
      title="The deployed contract"
      onClose={onClose}
      actions={
        <Button icon={Download} onClick={save}>
          Download the text
        </Button>
      }
    >
      <dl className="facts">
        <dt>Address</dt>
        <dd>
          <code className="whole-address">{record.address}</code>
        </dd>
        <dt>Network</dt>
        <dd>
          {nameNetwork(record.chainId)} (chain id {record.chainId})
        </dd>
        <dt>Built with</dt>
        <dd>
          generator {record.generator}, solc {record.solc}, EVM version {record.evmVersion}
        </dd>
      </dl>
      <textarea className="input deployed-text" aria-label="Deployed text" readOnly rows={16} value={record.policy} />
    </Dialog>
  );
}
