import { FlaskConical, Link, Wallet } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { isInSandbox, shareView } from '../../workspace/link/choose-shared.ts';
import type { Shared } from '../../workspace/link/make-link.ts';
import { showsInvitation } from '../../workspace/view.ts';
import { useProject } from '../projects/project-store.ts';
import { useView } from '../projects/view-store.ts';
import { LinkPanel } from '../share/link-panel.tsx';
import { Button } from '../widgets/button.tsx';
import { Dialog } from '../widgets/dialog.tsx';
import { EmptyState } from '../widgets/empty-state.tsx';
import { nameNetwork } from './networks.ts';
import { RequestNotice } from './request-notice.tsx';
import { switchChainKind } from './switch-chain-kind.ts';
import { useWalletRequest } from './use-wallet-request.ts';
import { connectWallet, useWalletSession } from './wallet-session.ts';
import './wallet.css';

export function ConnectWallet(): ReactElement {
  const wallets = useWalletSession((state) => state.wallets);
  const target = useView((view) => view.target);
  const request = useWalletRequest();
  if (wallets.length === 0) return <NoWallet />;
  return (
    <>
      <RequestNotice {...request} />
      <EmptyState
        icon={Wallet}
        title={target?.caseId ? `Connect a wallet to open case ${target.caseId}` : 'Connect a wallet'}
        actions={wallets.map((wallet) => (
          <Button
            key={wallet.id}
            variant={wallets.length === 1 ? 'primary' : 'plain'}
            onClick={() => request.ask(() => connectWallet(wallet))}
          >
            {wallet.icon?.startsWith('data:image/') && <img className="wallet-icon" src={wallet.icon} alt="" />}
            Connect {wallet.name}
          </Button>
        ))}
      >
        {target && `The contract is on ${nameNetwork(target.chainId)}. `}
        Connecting shows this page your address, and lets it read the chain. It signs nothing.
      </EmptyState>
    </>
  );
}

function NoWallet(): ReactElement {
  const [isCopying, setCopying] = useState(false);
  const caseId = useView(({ target }) => target?.caseId);
  const isGuest = useView(showsInvitation);
  const isPhone = matchMedia('(pointer: coarse)').matches;
  return (
    <>
      <EmptyState
        icon={Wallet}
        title={isPhone ? 'Open this page in your wallet’s browser' : 'This browser has no wallet'}
        actions={
          <>
            {isPhone && (
              <Button variant="primary" icon={Link} onClick={() => setCopying(true)}>
                Copy the link
              </Button>
            )}
            {!isGuest && (
              <Button icon={FlaskConical} onClick={() => switchChainKind('sandbox')}>
                Use the sandbox
              </Button>
            )}
          </>
        }
      >
        <div className="stack">
          {caseId && <p>You need a wallet to see case {caseId} and vote in it.</p>}
          {isPhone && <p>Copy the link, open your wallet’s app, and paste it into the browser inside that app.</p>}
          <p>
            A wallet holds your account and signs for it. To get one,{' '}
            <a href="https://metamask.io/download" target="_blank" rel="noreferrer">
              install MetaMask
            </a>
            {!isPhone && ' or another Ethereum wallet, and reload this page'}.{!isGuest && ' The sandbox needs none.'}
          </p>
        </div>
      </EmptyState>
      {isCopying && (
        <Dialog title="Paste this into your wallet’s browser" onClose={() => setCopying(false)}>
          <LinkPanel shared={shareForWallet()} />
        </Dialog>
      )}
    </>
  );
}

/** The address bar will not do: the wallet's browser has none of this one's projects or contracts. */
function shareForWallet(): Shared {
  const project = useProject.getState();
  const newest = project.deployments.findLast((each) => !isInSandbox(each));
  const { target = newest && { chainId: newest.chainId, address: newest.address }, isInvitation } = useView.getState();
  return shareView(project, { step: 'cases', target, isInvitation });
}
