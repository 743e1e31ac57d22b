import { BookUser, ChevronDown, Globe, LogOut } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { Button } from '../widgets/button.tsx';
import { Menu, MenuItem, MenuLabel, MenuSeparator } from '../widgets/menu.tsx';
import { AddressBook } from './address-book.tsx';
import { useNames } from './address-names.ts';
import { ExplorerDialog } from './explorer-dialog.tsx';
import { nameNetwork } from './networks.ts';
import { Avatar } from './person.tsx';
import type { Session } from './session.ts';
import { disconnectWallet } from './wallet-session.ts';

export function WalletMenu({ session: { account, chainId, connector } }: { readonly session: Session }): ReactElement {
  const [dialog, setDialog] = useState<'names' | 'explorer'>();
  const name = useNames().nameActor(account);
  const close = (): void => setDialog(undefined);
  return (
    <>
      <Menu
        align="end"
        trigger={
          <Button className="account-button" aria-label={`Account: ${name} on ${nameNetwork(chainId)}`}>
            <Avatar actor={account} />
            <bdi>{name}</bdi>
            <span className="muted account-network">{nameNetwork(chainId)}</span>
            <ChevronDown aria-hidden />
          </Button>
        }
      >
        <MenuLabel>
          {connector.name} on {nameNetwork(chainId)}
          <code className="whole-address">{account}</code>
        </MenuLabel>
        <MenuItem icon={BookUser} onSelect={() => setDialog('names')}>
          Address book…
        </MenuItem>
        <MenuItem icon={Globe} onSelect={() => setDialog('explorer')}>
          Block explorer…
        </MenuItem>
        <MenuSeparator />
        <MenuItem icon={LogOut} onSelect={() => void disconnectWallet()}>
          Disconnect
        </MenuItem>
      </Menu>
      {dialog === 'names' && <AddressBook onClose={close} />}
      {dialog === 'explorer' && <ExplorerDialog chainId={chainId} onClose={close} />}
    </>
  );
}
