import { type ReactElement, useEffect } from 'react';
import { useProject } from '../projects/project-store.ts';
import { useSandbox } from '../sandbox/page-sandbox.ts';
import { useChainKind } from '../wallet/chain-kind-store.ts';
import { ConnectWallet } from '../wallet/connect-wallet.tsx';
import { useSession } from '../wallet/current-session.ts';
import { SafeNotice } from '../wallet/safe-notice.tsx';
import { connectSandbox } from '../wallet/sandbox-session.ts';
import { Notice } from '../widgets/notice.tsx';
import { Progress } from '../widgets/progress.tsx';
import { RetryButton } from '../widgets/retry-button.tsx';
import { AccountBar } from './account-bar.tsx';
import { CasesFrame } from './cases-frame.tsx';
import { Deployments } from './deployment/deployments.tsx';

export { connectCaseStores } from './connect-case-stores.ts';

export function CasesStep(): ReactElement {
  const isSandbox = useChainKind() === 'sandbox';
  const session = useSession();
  const projectId = useProject((project) => project.id);
  // The sandbox may load, or be reset by another tab, while a wallet is in use. That must not close its dialogs.
  const sandboxId = useSandbox((sandbox) => (isSandbox ? sandbox.id : undefined));
  return (
    <CasesFrame>
      <AccountBar />
      <div className="page cases-page">
        {session?.isSafe && <SafeNotice />}
        {session && <Deployments key={`${projectId} ${session.chainId} ${sandboxId}`} session={session} />}
        {!session && (isSandbox ? <ConnectSandbox /> : <ConnectWallet />)}
      </div>
    </CasesFrame>
  );
}

function ConnectSandbox(): ReactElement {
  const hasFailed = useSandbox((sandbox) => sandbox.load === 'failed');
  useEffect(() => void connectSandbox(), []);
  if (!hasFailed) return <Progress label="Starting the sandbox…" />;
  return (
    <Notice
      tone="danger"
      title="Could not load the sandbox"
      actions={<RetryButton onClick={() => void connectSandbox()} />}
    >
      Check your connection.
    </Notice>
  );
}
