import { ArrowRight, Telescope } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { raiseBound } from '../../verifier/bound.ts';
import { describeCaveat, describeVerdict } from '../../verifier/describe-verdict.ts';
import { revealRange } from '../editor/editor-bridge.ts';
import { useReading } from '../editor/reading-store.ts';
import { Button } from '../widgets/button.tsx';
import { RetryButton } from '../widgets/retry-button.tsx';
import { lookOf } from './verdict-look.ts';
import { type VerdictState, verifyAgain } from './verdict-store.ts';
import '../widgets/tone.css';
import './verdict-summary.css';

interface Wording {
  readonly lead: string;
  readonly note: string;
  readonly action?: ReactNode;
}

const BLANK: Wording = {
  lead: 'The policy is empty.',
  note: 'Begin with the role that starts a case. Insert, above the editor, has each kind of statement.',
};

export function VerdictSummary({ state }: { readonly state: VerdictState }): ReactElement {
  const { label, tone, icon: Icon } = lookOf(state);
  const blank = useReading(({ text }) => text.trim() === '');
  const { lead, note, action } = blank ? BLANK : word(state);
  return (
    <section className="verdict-summary" data-tone={tone} data-status={state.status} aria-label="Summary">
      <span className="verdict-summary-icon">
        <Icon aria-hidden />
      </span>
      <div className="verdict-summary-text">
        <div className="verdict-summary-lead">
          <h2>{label}</h2> <span>{lead}</span>
        </div>
        <p className="muted">{note}</p>
      </div>
      {action}
    </section>
  );
}

function word(state: VerdictState): Wording {
  if (state.status === 'invalid') {
    const note = 'The verdict comes back as soon as the errors are mended.';
    return { lead: 'There is no verdict for this text.', note, action: <FirstErrorButton /> };
  }
  if (state.status === 'checking')
    return { lead: 'Looking for a proof, or for a deadlock.', note: 'You can go on typing meanwhile.' };
  if (state.status === 'failed') {
    const action = <RetryButton onClick={verifyAgain} />;
    return { lead: 'The verifier stopped before it had a verdict.', note: state.failure, action };
  }

  const { policy, verdict } = state;
  const lead = describeVerdict(policy, verdict);
  if (verdict.kind === 'consistent') return { lead, note: describeCaveat(policy) };
  if (verdict.kind === 'inconsistent') {
    const note = verdict.completable
      ? 'A case can complete if all goes well, but the steps below leave it with no way on.'
      : 'Change one of the statements to blame. They are marked in the editor.';
    return { lead, note };
  }
  const raised = raiseBound(verdict.maxStates);
  const advice = 'Fewer binding constraints or releases among these roles make the question smaller.';
  if (!raised) return { lead, note: `The bound is at its highest. ${advice}` };
  const action = (
    <Button small variant="primary" icon={Telescope} onClick={() => verifyAgain(raised)}>
      Search {raised.toLocaleString('en')} states
    </Button>
  );
  return { lead, note: `It may deadlock or it may not. ${advice}`, action };
}

function FirstErrorButton(): ReactElement | undefined {
  const error = useReading(({ diagnostics }) => diagnostics.find(({ severity }) => severity === 'error'));
  return (
    error && (
      <Button small icon={ArrowRight} onClick={() => revealRange(error)}>
        Go to line {error.line}
      </Button>
    )
  );
}
