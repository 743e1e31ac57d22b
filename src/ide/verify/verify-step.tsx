import { History, Waypoints } from 'lucide-react';
import { type ReactElement, useMemo, useState } from 'react';
import { replayTrace } from '../../verifier/replay-trace.ts';
import { getOverallKind, type Verdict } from '../../verifier/verdict.ts';
import { NetView } from '../net-view/net-view.tsx';
import { setView, useView } from '../projects/view-store.ts';
import { Badge } from '../widgets/badge.tsx';
import { EmptyState } from '../widgets/empty-state.tsx';
import { loadOnDemand } from '../widgets/load-on-demand.tsx';
import type { FindingsProps } from './findings.tsx';
import { listFaults } from './list-faults.ts';
import { useLastResult } from './use-last-result.ts';
import { useVerdict } from './verdict-store.ts';
import { VerdictSummary } from './verdict-summary.tsx';
import './verify-step.css';

const Findings = loadOnDemand<FindingsProps>('the findings', async () => (await import('./findings.tsx')).Findings);
const RepairCard = loadOnDemand('the repairs', async () => (await import('../revise/repair-card.tsx')).RepairCard);

interface Choice {
  readonly verdict: Verdict;
  readonly assertion: number | undefined;
  readonly step?: number;
}

export function VerifyStep(): ReactElement {
  const state = useVerdict();
  const result = useLastResult(state);
  const current = state.status === 'done';
  const faults = result ? listFaults(result.verdict) : [];
  // The address keeps the step of the first fault. Another is chosen for as long as its verdict lasts.
  const [choice, setChoice] = useState<Choice>();
  const chosen = choice?.verdict === result?.verdict ? choice : undefined;
  const fault = faults.find(({ assertion }) => chosen && assertion === chosen.assertion) ?? faults[0];
  const isFirst = fault === faults[0];
  const policy = fault ? result?.policy : (state.policy ?? result?.policy);

  const witness = fault?.witness;
  const states = useMemo(() => policy && witness && replayTrace(policy, witness), [policy, witness]);
  const last = (states?.length ?? 1) - 1;
  const traceStep = useView((view) => view.traceStep);
  const step = Math.min((isFirst ? traceStep : chosen?.step) ?? last, last);
  const isAtEnd = current && step === last;
  const stuck = result?.verdict.kind === 'inconsistent' && isFirst ? result.verdict.counterexample.stuck : undefined;

  return (
    <div className="page verify-step">
      <VerdictSummary state={state} />
      {result && (fault || result.verdict.assertions) && (
        <Findings
          result={result}
          isCurrent={current}
          fault={fault}
          step={step}
          onStep={(to) => (chosen && !isFirst ? setChoice({ ...chosen, step: to }) : setView({ traceStep: to }))}
          onChoose={(assertion) => setChoice({ verdict: result.verdict, assertion })}
        />
      )}
      {state.verdict && getOverallKind(state.verdict) === 'inconsistent' && <RepairCard />}
      {policy ? (
        <div className="verify-net">
          <NetView
            policy={policy}
            state={states?.[step]}
            stuck={isAtEnd ? stuck : undefined}
            broken={isAtEnd ? fault?.assertion : undefined}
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
