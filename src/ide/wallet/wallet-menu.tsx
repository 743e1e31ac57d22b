import { BookUser, ChevronDown, Globe, LogOut, Vault } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { Button } from '../widgets/button.tsx';
import { Menu, MenuItem, MenuLabel, MenuSeparator } from '../widgets/menu.tsx';
import { AddressBook } from './address-book.tsx';
import { useNames } from './address-names.ts';
import { ExplorerDialog } from './explorer-dialog.tsx';
import { nameNetwork } from './networks.ts';
import { Avatar } from './person.tsx';
import { SafeDialog } from './safe-dialog.tsx';
import type { Session } from './session.ts';
import { disconnectWallet } from './wallet-session.ts';

export function WalletMenu({ session }: { readonly session: Session }): ReactElement {
  const { account, chainId, connector, isSafe } = session;
  const [dialog, setDialog] = useState<'names' | 'explorer' | 'safe'>();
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
          {isSafe ? 'A Safe' : connector.name} on {nameNetwork(chainId)}
          <code className="whole-address">{account}</code>
        </MenuLabel>
        <MenuItem icon={BookUser} onSelect={() => setDialog('names')}>
          Address book…
        </MenuItem>
        <MenuItem icon={Globe} onSelect={() => setDialog('explorer')}>
          Block explorer…
        </MenuItem>
        <MenuItem icon={Vault} onSelect={() => setDialog('safe')}>
          Act as {isSafe ? 'another' : 'a'} Safe…
        </MenuItem>
        <MenuSeparator />
        <MenuItem icon={LogOut} onSelect={() => void disconnectWallet()}>
          Disconnect
        </MenuItem>
      </Menu>
      {dialog === 'safe' && <SafeDialog session={session} onClose={close} />}
      {dialog === 'names' && <AddressBook onClose={close} />}
      {dialog === 'explorer' && <ExplorerDialog chainId={chainId} onClose={close} />}
    </>
  );
}
