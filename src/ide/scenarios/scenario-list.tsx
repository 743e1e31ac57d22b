import { CircleCheck, CircleDashed, CircleX, Play } from 'lucide-react';
import type { ReactElement } from 'react';
import { createLocator } from '../../language/diagnostic.ts';
import type { Range } from '../../language/policy.ts';
import { findFailure, type ScenarioResult } from '../../scenario/run-scenario.ts';
import type { Heading, Scenario } from '../../scenario/scenario.ts';
import { Button } from '../widgets/button.tsx';
import type { ScenarioRun } from './use-scenario-run.ts';
import './scenario-list.css';

const MOST_ROWS = 200;

const OUTCOMES = {
  passed: { icon: CircleCheck, tone: 'success', label: 'Passes' },
  failed: { icon: CircleX, tone: 'danger', label: 'Fails' },
  unread: { icon: CircleDashed, tone: 'neutral', label: 'Not run' },
} as const;

interface Row {
  readonly heading: Heading;
  readonly result?: ScenarioResult;
}

interface ScenarioListProps {
  readonly run: ScenarioRun;
  readonly onSelect: (range: Range) => void;
  readonly onPlay: (scenario: Scenario) => void;
}

export function ScenarioList({ run, onSelect, onPlay }: ScenarioListProps): ReactElement {
  const locate = createLocator(run.text);
  const rows: Row[] = [
    ...run.results.map((result) => ({ heading: result.scenario, result })),
    ...run.unreadable.map((heading) => ({ heading })),
  ];
  // Where there are too many to list, those that pass are the ones left out.
  const shown = rows
    .sort((a, b) => Number(a.result?.passed ?? false) - Number(b.result?.passed ?? false))
    .slice(0, MOST_ROWS)
    .sort((a, b) => a.heading.range.from - b.heading.range.from);

  return (
    <ul className="scenario-list" aria-label="Results">
      {shown.map(({ heading, result }, index) => {
        const { icon: Icon, tone, label } = OUTCOMES[result ? (result.passed ? 'passed' : 'failed') : 'unread'];
        const failure = result && findFailure(result);
        const name = heading.name || 'Unnamed';
        return (
          <li key={index} data-tone={tone}>
            <Icon role="img" aria-label={label} />
            <button type="button" className="scenario-link scenario-name" onClick={() => onSelect(heading.range)}>
              {name}
            </button>
            {result ? (
              <Button
                small
                variant="ghost"
                icon={Play}
                aria-label={`Play on the sandbox: ${name}`}
                onClick={() => onPlay(result.scenario)}
              >
                <span>
                  Play<span className="scenario-wide"> on the sandbox</span>
                </span>
              </Button>
            ) : (
              <span className="muted scenario-unread">{label}</span>
            )}
            {failure && (
              <button
                type="button"
                className="scenario-link scenario-failure"
                onClick={() => onSelect(failure.step.range)}
              >
                <span className="muted">Line {locate(failure.step.range.from).line}: </span>
                <code>{run.text.slice(failure.step.range.from, failure.step.range.to)}</code>
                <span className="scenario-reason">{failure.note}</span>
              </button>
            )}
          </li>
        );
      })}
      {rows.length > shown.length && <li className="muted scenario-more">and {rows.length - shown.length} more</li>}
    </ul>
  );
}
