import { Check, ChevronDown, FileCode2, Info, Link2, Rocket, Trash2 } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import type { DeploymentRecord } from '../../../chain/deployment-record.ts';
import { shortenAddress } from '../../../chain/read-address.ts';
import { nameNetwork } from '../../wallet/networks.ts';
import type { Session } from '../../wallet/session.ts';
import { Button } from '../../widgets/button.tsx';
import { FormDialog } from '../../widgets/form-dialog.tsx';
import { Menu, MenuItem, MenuLabel, MenuSeparator } from '../../widgets/menu.tsx';
import { useIsBusy } from '../activity/activity-store.ts';
import { RecordDialog } from './record-dialog.tsx';
import { forgetDeployment, showDeployment } from './save-deployment.ts';

interface DeploymentMenuProps {
  readonly records: readonly DeploymentRecord[];
  /** The one on screen. */
  readonly record: DeploymentRecord | undefined;
  readonly session: Session;
  readonly onDeploy: () => void;
  readonly onAttach: () => void;
}

export function DeploymentMenu({ records, record, session, onDeploy, onAttach }: DeploymentMenuProps): ReactElement {
  const [dialog, setDialog] = useState<'record' | 'forget'>();
  const isBusy = useIsBusy(session.chainId);
  const close = (): void => setDialog(undefined);
  return (
    <>
      <Menu
        trigger={
          <Button small icon={FileCode2}>
            {record ? `Contract ${shortenAddress(record.address)}` : 'Contracts'}
            <ChevronDown aria-hidden />
          </Button>
        }
      >
        {records.length > 0 && <MenuLabel>This project’s contracts</MenuLabel>}
        {records.toReversed().map((each) => (
          <MenuItem
            key={`${each.chainId} ${each.address}`}
            icon={each === record ? Check : FileCode2}
            hint={nameNetwork(each.chainId)}
            onSelect={() => showDeployment(each)}
          >
            {shortenAddress(each.address)}
          </MenuItem>
        ))}
        {records.length > 0 && <MenuSeparator />}
        <MenuItem icon={Info} disabled={!record} onSelect={() => setDialog('record')}>
          Details and deployed text
        </MenuItem>
        <MenuItem icon={Rocket} disabled={isBusy} onSelect={onDeploy}>
          Deploy to {nameNetwork(session.chainId)}…
        </MenuItem>
        <MenuItem icon={Link2} onSelect={onAttach}>
          Attach to a contract…
        </MenuItem>
        <MenuItem icon={Trash2} disabled={!record} onSelect={() => setDialog('forget')}>
          Forget this contract…
        </MenuItem>
      </Menu>
      {record && dialog === 'record' && <RecordDialog record={record} onClose={close} />}
      {record && dialog === 'forget' && (
        <FormDialog
          title="Forget this contract?"
          submit="Forget it"
          onSubmit={() => {
            close();
            forgetDeployment(record);
          }}
          onClose={close}
        >
          <p>
            It stays on its chain with all its cases. To attach again, you will need the deployed text and this address:
          </p>
          <code className="whole-address">{record.address}</code>
        </FormDialog>
      )}
    </>
  );
}
