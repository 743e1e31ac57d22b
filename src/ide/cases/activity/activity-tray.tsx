import { X } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { kindOfChain } from '../../wallet/chain-kind-store.ts';
import { useSession } from '../../wallet/current-session.ts';
import { Button, IconButton } from '../../widgets/button.tsx';
import { Notice } from '../../widgets/notice.tsx';
import { RetryButton } from '../../widgets/retry-button.tsx';
import { type Attempt, clearOutcome, type Outcome, type Track, useActivity } from './activity-store.ts';
import { letGo } from './follow.ts';
import { stopWaiting } from './transact.ts';
import { TransactionLink } from './transaction-link.tsx';

/** Transactions on their way, and how the last ones ended. It stays in view at the foot of the panel. */
export function ActivityTray(): ReactElement {
  const { attempt, tracks, outcomes } = useActivity();
  return (
    <section className="activity-tray" aria-label="Activity" aria-live="polite">
      {tracks.map((track) => (
        <TrackNotice key={track.id} track={track} />
      ))}
      {attempt && <AttemptNotice attempt={attempt} />}
      {outcomes.map((outcome) => (
        <div
          className="outcome"
          key={`${outcome.title} ${outcome.text}`}
          data-fades={outcome.tone === 'success' || undefined}
          onAnimationEnd={() => clearOutcome(outcome)}
        >
          <Notice tone={outcome.tone} title={outcome.title} actions={outcome.retry && <TryAgain outcome={outcome} />}>
            {outcome.text} {outcome.transaction && <TransactionLink {...outcome.transaction} />}
          </Notice>
          <IconButton small icon={X} label="Dismiss" onClick={() => clearOutcome(outcome)} />
        </div>
      ))}
    </section>
  );
}

function TryAgain({ outcome }: { readonly outcome: Outcome }): ReactElement {
  if (!useSession()) return <span className="muted">Connect to try again: what you typed is kept.</span>;
  return (
    <RetryButton
      onClick={() => {
        clearOutcome(outcome);
        outcome.retry?.();
      }}
    />
  );
}

function AttemptNotice({ attempt: { label, chainId, stage, warning } }: { readonly attempt: Attempt }): ReactElement {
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
      {warning && <p className="shortfall">{warning}</p>}
    </Working>
  );
}

function TrackNotice({ track: { pending, delay } }: { readonly track: Track }): ReactElement {
  const { label, chainId, sent } = pending;
  const actions = (
    <>
      <Button small onClick={() => letGo(pending)}>
        Stop following it
      </Button>
      {sent.hash && delay?.tone !== 'info' && <TransactionLink chainId={chainId} hash={sent.hash} />}
    </>
  );
  if (delay) {
    return (
      <Notice tone={delay.tone} title={delay.title} actions={actions}>
        {delay.text}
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
