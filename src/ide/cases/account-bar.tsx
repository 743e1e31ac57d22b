import { Clock, FlaskConical, RotateCcw, Wallet } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { resetSandbox, useSandbox } from '../sandbox/page-sandbox.ts';
import { showChainKind, useChainKind } from '../wallet/chain-kind-store.ts';
import { useSession } from '../wallet/current-session.ts';
import { Avatar } from '../wallet/person.tsx';
import { actAs } from '../wallet/sandbox-session.ts';
import type { Session } from '../wallet/session.ts';
import { switchChainKind } from '../wallet/switch-chain-kind.ts';
import { WalletMenu } from '../wallet/wallet-menu.tsx';
import { IconButton } from '../widgets/button.tsx';
import { FormDialog } from '../widgets/form-dialog.tsx';
import { Segmented } from '../widgets/segmented.tsx';
import { clearOutcome } from './activity/activity-store.ts';
import { ClockDialog } from './clock-dialog.tsx';
import { forgetSandboxDeployments } from './deployment/save-deployment.ts';
import { forgetPacketsOn } from './packet/signed-packets.ts';

const KINDS = [
  { value: 'sandbox', label: [<FlaskConical key="icon" aria-hidden />, 'Sandbox'] },
  { value: 'wallet', label: [<Wallet key="icon" aria-hidden />, 'Wallet'] },
] as const;

/** Where cases run, and who is acting. */
export function AccountBar(): ReactElement {
  const kind = useChainKind();
  const session = useSession();
  return (
    <div className="account-bar">
      <Segmented
        label="Where cases run"
        value={kind}
        options={KINDS}
        onChange={(next) => {
          clearOutcome();
          switchChainKind(next);
        }}
      />
      {session && (kind === 'sandbox' ? <SandboxControls session={session} /> : <WalletMenu session={session} />)}
    </div>
  );
}

function SandboxControls({ session }: { readonly session: Session }): ReactElement {
  const accounts = useSandbox((sandbox) => sandbox.accounts);
  const [isMovingClock, setMovingClock] = useState(false);
  const [isResetting, setResetting] = useState(false);

  async function reset(): Promise<void> {
    setResetting(false);
    await forgetSandboxDeployments();
    forgetPacketsOn(session.chainId);
    clearOutcome();
    showChainKind('sandbox');
    await resetSandbox();
  }

  return (
    <div className="acting-as">
      <span className="muted" aria-hidden>
        Acting as
      </span>
      <Avatar actor={session.account} />
      <select
        className="input"
        aria-label="Acting as"
        value={session.account}
        onChange={(event) => actAs(event.target.value)}
      >
        {accounts.map(({ address, name }) => (
          <option key={address} value={address}>
            {name}
          </option>
        ))}
      </select>
      <IconButton icon={Clock} label="Move the clock" onClick={() => setMovingClock(true)} />
      {isMovingClock && <ClockDialog session={session} onClose={() => setMovingClock(false)} />}
      <IconButton icon={RotateCcw} label="Reset the sandbox" onClick={() => setResetting(true)} />
      {isResetting && (
        <FormDialog
          title="Reset the sandbox?"
          submit="Reset"
          onSubmit={() => void reset()}
          onClose={() => setResetting(false)}
        >
          <p>
            This removes every contract and case in the sandbox, for all your projects. Your policies are untouched.
          </p>
        </FormDialog>
      )}
    </div>
  );
}
