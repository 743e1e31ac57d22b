import { Ban, CircleCheck, CircleDashed, CircleX, Clock } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Policy } from '../../language/policy.ts';
import type { StepResult } from '../../scenario/run-scenario.ts';
import type { Scenario, ScenarioStep } from '../../scenario/scenario.ts';
import { writeStep } from '../../scenario/write-step.ts';
import { Badge } from '../widgets/badge.tsx';
import './played-steps.css';

interface PlayedStepsProps {
  readonly policy: Policy;
  readonly scenario: Scenario;
  /** Of the steps that have run so far. */
  readonly results: readonly StepResult[];
}

export function PlayedSteps({ policy, scenario, results }: PlayedStepsProps): ReactElement {
  return (
    <ol className="played-steps" aria-label="Played steps">
      {scenario.steps.map((step, index) => {
        const result = results[index];
        const Icon = result ? (result.passed ? CircleCheck : CircleX) : CircleDashed;
        return (
          <li key={step.range.from} data-tone={result ? (result.passed ? 'success' : 'danger') : 'neutral'}>
            <Icon role="img" aria-label={result ? (result.passed ? 'Passed' : 'Failed') : 'Not played'} />
            <div>
              <code>{writeStep(policy, step)}</code>
              {result && <p className="muted">{result.note}</p>}
            </div>
            {result && <Cost step={step} result={result} />}
          </li>
        );
      })}
    </ol>
  );
}

function Cost({ step, result }: { readonly step: ScenarioStep; readonly result: StepResult }): ReactElement {
  if (result.gas !== undefined) return <Badge>{result.gas.toLocaleString('en')} gas</Badge>;
  if (step.kind === 'wait') return <Badge icon={Clock}>Clock moved</Badge>;
  if (step.kind !== 'operate') return <Badge>Read</Badge>;
  return (
    <Badge tone="warning" icon={Ban}>
      Refused
    </Badge>
  );
}
