import { ArrowRight, Telescope, Timer } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { toast } from 'sonner';
import { addDeadline } from '../../language/add-deadline.ts';
import { applyEdits } from '../../language/diagnostic.ts';
import { USUAL_DEADLINE } from '../../language/duration.ts';
import { canWaitForEver, type Policy } from '../../language/policy.ts';
import { raiseBound } from '../../verifier/bound.ts';
import {
  describeCaveat,
  describeNeverHeld,
  describeObjection,
  describeVerdict,
} from '../../verifier/describe-verdict.ts';
import { getOverallKind, type Verdict } from '../../verifier/verdict.ts';
import { revealRange } from '../editor/editor-bridge.ts';
import { useReading } from '../editor/reading-store.ts';
import { updateProject } from '../projects/project-store.ts';
import { Button } from '../widgets/button.tsx';
import { RetryButton } from '../widgets/retry-button.tsx';
import { lookOf } from './verdict-look.ts';
import { getMaxStates, type VerdictState, verifyAgain } from './verdict-store.ts';
import '../widgets/tone.css';
import './verdict-summary.css';

interface Wording {
  readonly lead: string;
  readonly note: string;
  readonly warning?: string | undefined;
  readonly action?: ReactNode;
}

const BLANK: Wording = {
  lead: 'The policy is empty.',
  note: 'Begin with the role that starts a case. Insert, above the editor, has each kind of statement.',
};

export function VerdictSummary({ state }: { readonly state: VerdictState }): ReactElement {
  const { label, tone, icon: Icon } = lookOf(state);
  const blank = useReading(({ text }) => text.trim() === '');
  const { lead, note, warning, action } = blank ? BLANK : word(state);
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
        {warning && (
          <p>
            <strong>{warning}</strong>
          </p>
        )}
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

  return { ...wordVerdict(state.policy, state.verdict), warning: describeNeverHeld(state.policy, state.verdict) };
}

function wordVerdict(policy: Policy, verdict: Verdict): Wording {
  const kind = getOverallKind(verdict);
  const lead = describeObjection(policy, verdict) ?? describeVerdict(policy, verdict);
  const canWait = policy.statements.some(canWaitForEver);
  const deadline = canWait ? <DeadlineButton policy={policy} /> : undefined;
  if (kind === 'consistent') return { lead, note: describeCaveat(policy), action: deadline };
  const besides = kind === verdict.kind ? '' : `${describeVerdict(policy, verdict)} `;
  if (kind === 'inconsistent') {
    const advice =
      verdict.kind === 'inconsistent' && verdict.completable
        ? 'A case can complete if all goes well, but the steps below leave it with no way on.'
        : 'What is to blame is marked in the editor.';
    const waits = canWait ? ' A request with no deadline can wait for ever.' : '';
    return { lead, note: `${besides}${advice}${waits}`, action: deadline };
  }
  const raised = raiseBound(verdict.kind === 'undecided' ? verdict.maxStates : getMaxStates());
  const advice = 'Fewer binding constraints or releases among these roles make the question smaller.';
  if (!raised) return { lead, note: `${besides}The bound is at its highest. ${advice}` };
  const action = (
    <Button small variant="primary" icon={Telescope} onClick={() => verifyAgain(raised)}>
      Search {raised.toLocaleString('en')} states
    </Button>
  );
  return { lead, note: `${besides || 'It may deadlock or it may not. '}${advice}`, action };
}

function DeadlineButton({ policy }: { readonly policy: Policy }): ReactElement {
  const add = (): void => {
    const { text } = useReading.getState();
    const fix = addDeadline(text, policy);
    if (!fix) return;
    updateProject({ policy: applyEdits(text, fix.edits) });
    toast.success(`The policy now lets requests expire after ${USUAL_DEADLINE}.`);
  };
  return (
    <Button small icon={Timer} title={`Let requests expire after ${USUAL_DEADLINE}`} onClick={add}>
      Add a deadline
    </Button>
  );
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
