import { History, Waypoints } from 'lucide-react';
import { type ReactElement, useMemo } from 'react';
import { replayTrace } from '../../verifier/replay-trace.ts';
import { getOverallKind } from '../../verifier/verdict.ts';
import { NetView } from '../net-view/net-view.tsx';
import { setView, useView } from '../projects/view-store.ts';
import { SaveCounterexampleButton } from '../scenarios/save-counterexample-button.tsx';
import { Badge } from '../widgets/badge.tsx';
import { EmptyState } from '../widgets/empty-state.tsx';
import { loadOnDemand } from '../widgets/load-on-demand.tsx';
import { DeadlockCauses } from './deadlock-causes.tsx';
import { TracePlayer } from './trace-player.tsx';
import { useLastResult } from './use-last-result.ts';
import { useVerdict } from './verdict-store.ts';
import { VerdictSummary } from './verdict-summary.tsx';
import './verify-step.css';

const RepairCard = loadOnDemand('the repairs', async () => (await import('../revise/repair-card.tsx')).RepairCard);

export function VerifyStep(): ReactElement {
  const state = useVerdict();
  const result = useLastResult(state);
  const current = state.status === 'done';
  const counterexample = result?.verdict.kind === 'inconsistent' ? result.verdict.counterexample : undefined;
  const policy = counterexample ? result?.policy : (state.policy ?? result?.policy);

  const states = useMemo(
    () => policy && counterexample && replayTrace(policy, counterexample),
    [policy, counterexample],
  );
  const last = counterexample?.operations.length ?? 0;
  const step = Math.min(useView(({ traceStep }) => traceStep) ?? last, last);

  return (
    <div className="page verify-step">
      <VerdictSummary state={state} />
      {result && counterexample && (
        <div className="verify-deadlock">
          <div className="verify-cards" inert={!current} aria-hidden={!current}>
            <DeadlockCauses text={result.text} policy={result.policy} counterexample={counterexample} />
            <TracePlayer
              policy={result.policy}
              trace={counterexample}
              lostAt={counterexample.lostAt}
              actions={<SaveCounterexampleButton policy={result.policy} counterexample={counterexample} />}
              step={step}
              onStep={(traceStep) => setView({ traceStep })}
            />
          </div>
          {!current && <Badge icon={History}>Out of date: from before your last edit</Badge>}
        </div>
      )}
      {state.verdict && getOverallKind(state.verdict) === 'inconsistent' && <RepairCard />}
      {policy ? (
        <div className="verify-net">
          <NetView
            policy={policy}
            state={states?.[step]}
            stuck={current && step === last ? counterexample?.stuck : undefined}
            linked={policy === state.policy}
          />
          {policy !== state.policy && <Badge icon={History}>The net of an earlier text</Badge>}
        </div>
      ) : (
        <EmptyState icon={Waypoints} title="No net yet">
          Write a policy with no errors, or open one of the examples, and its nomination net is drawn here.
        </EmptyState>
      )}
    </div>
  );
}
