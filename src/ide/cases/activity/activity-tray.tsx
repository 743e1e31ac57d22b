import { X } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { kindOfChain } from '../../wallet/chain-kind-store.ts';
import { Button, IconButton } from '../../widgets/button.tsx';
import { Notice } from '../../widgets/notice.tsx';
import { type Attempt, clearOutcome, type Track, useActivity } from './activity-store.ts';
import { letGo } from './follow.ts';
import { stopWaiting } from './transact.ts';
import { TransactionLink } from './transaction-link.tsx';

/** Transactions on their way, and how the last ones ended. It stays in view at the foot of the panel. */
export function ActivityTray(): ReactElement {
  const { attempt, tracks, outcomes } = useActivity();
  return (
    <section className="activity-tray" aria-label="Activity" aria-live="polite">
      {tracks.map((track) => (
        <TrackNotice key={track.hash} track={track} />
      ))}
      {attempt && <AttemptNotice attempt={attempt} />}
      {outcomes.map((outcome) => (
        <div
          className="outcome"
          key={`${outcome.title} ${outcome.text}`}
          data-fades={outcome.tone === 'success' || undefined}
          onAnimationEnd={() => clearOutcome(outcome)}
        >
          <Notice tone={outcome.tone} title={outcome.title}>
            {outcome.text} {outcome.transaction && <TransactionLink {...outcome.transaction} />}
          </Notice>
          <IconButton small icon={X} label="Dismiss" onClick={() => clearOutcome(outcome)} />
        </div>
      ))}
    </section>
  );
}

function AttemptNotice({ attempt: { label, chainId, stage } }: { readonly attempt: Attempt }): ReactElement {
  if (kindOfChain(chainId) === 'sandbox') return <Working label={label}>Running it in the sandbox…</Working>;
  return (
    <Working
      label={label}
      actions={
        <Button small onClick={stopWaiting}>
          Stop waiting
        </Button>
      }
    >
      {stage === 'signing' ? 'Confirm it in your wallet.' : 'Checking that the contract will allow it…'}
    </Working>
  );
}

function TrackNotice({ track: { label, chainId, hash, trouble } }: { readonly track: Track }): ReactElement {
  const actions = (
    <>
      <Button small onClick={() => letGo(hash)}>
        Stop following it
      </Button>
      <TransactionLink chainId={chainId} hash={hash} />
    </>
  );
  if (trouble) {
    return (
      <Notice tone="warning" title={`Not confirmed: ${label}`} actions={actions}>
        {trouble}
      </Notice>
    );
  }
  if (kindOfChain(chainId) === 'sandbox') return <Working label={label}>Running it in the sandbox…</Working>;
  return (
    <Working label={label} actions={actions}>
      Sent, and waiting to be mined. Your wallet can speed it up or cancel it.
    </Working>
  );
}

interface WorkingProps {
  readonly label: string;
  readonly actions?: ReactNode;
  readonly children: ReactNode;
}

function Working({ label, actions, children }: WorkingProps): ReactElement {
  return (
    <div className="working">
      <Notice title={label} actions={actions}>
        {children}
      </Notice>
    </div>
  );
}
