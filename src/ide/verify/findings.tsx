import { CircleHelp, History, ShieldCheck, ShieldX } from 'lucide-react';
import type { ReactElement } from 'react';
import { labelResult } from '../../verifier/describe-verdict.ts';
import { pairAssertions } from '../../verifier/verdict.ts';
import { revealRange } from '../editor/editor-bridge.ts';
import { SaveCounterexampleButton } from '../scenarios/save-counterexample-button.tsx';
import { Badge } from '../widgets/badge.tsx';
import { Button } from '../widgets/button.tsx';
import { Card } from '../widgets/card.tsx';
import { Causes } from './causes.tsx';
import { type Fault, listFaults } from './list-faults.ts';
import { TracePlayer } from './trace-player.tsx';
import type { Result } from './use-last-result.ts';
import './findings.css';

export interface FindingsProps {
  readonly result: Result;
  readonly isCurrent: boolean;
  /** The fault that the player and the net show. */
  readonly fault: Fault | undefined;
  readonly step: number;
  readonly onStep: (step: number) => void;
  /** With no assertion, the deadlock is chosen. */
  readonly onChoose: (assertion: number | undefined) => void;
}

const LOOKS = {
  true: { tone: 'success', icon: ShieldCheck },
  false: { tone: 'danger', icon: ShieldX },
  null: { tone: 'warning', icon: CircleHelp },
} as const;

/** What a verdict found: the answer to each assertion, and one fault with its causes and its steps. */
export function Findings(props: FindingsProps): ReactElement {
  const { result, isCurrent, fault, step, onStep } = props;
  const { text, policy, verdict } = result;
  const assertion = fault?.assertion === undefined ? undefined : policy.assertions?.[fault.assertion];
  const counterexample = !assertion && verdict.kind === 'inconsistent' ? verdict.counterexample : undefined;
  const saved =
    fault && assertion ? { broken: { assertion, trace: fault.witness } } : counterexample && { counterexample };
  return (
    <div className="findings">
      <div className="findings-cards" inert={!isCurrent} aria-hidden={!isCurrent}>
        {verdict.assertions && <Assertions {...props} />}
        {fault && saved && (
          <div className="verify-cards">
            <Causes
              title={assertion ? 'Why it fails' : 'Why it gets stuck'}
              text={text}
              policy={policy}
              witness={fault.witness}
            />
            <TracePlayer
              policy={policy}
              trace={fault.witness}
              lostAt={counterexample?.lostAt}
              actions={<SaveCounterexampleButton policy={policy} {...saved} />}
              step={step}
              onStep={onStep}
            />
          </div>
        )}
      </div>
      {!isCurrent && <Badge icon={History}>Out of date: from before your last edit</Badge>}
    </div>
  );
}

function Assertions({ result: { text, policy, verdict }, fault, onChoose }: FindingsProps): ReactElement {
  const hasChoice = listFaults(verdict).length > 1;
  const chooser = (label: string, assertion: number | undefined): ReactElement => (
    <Button small aria-pressed={fault?.assertion === assertion} onClick={() => onChoose(assertion)}>
      {label}
    </Button>
  );
  return (
    <Card
      title="Assertions"
      actions={hasChoice && verdict.kind === 'inconsistent' && chooser('Show the deadlock', undefined)}
    >
      <ul className="assertions">
        {pairAssertions(policy, verdict).map(({ assertion: { range }, result }, index) => (
          <li key={range.from}>
            <Badge {...LOOKS[`${result.holds}`]}>{labelResult(result)}</Badge>
            <button type="button" title="Show this assertion in the editor" onClick={() => revealRange(range)}>
              <code>{text.slice(range.from, range.to)}</code>
            </button>
            {hasChoice && result.holds === false && chooser('Show how', index)}
          </li>
        ))}
      </ul>
    </Card>
  );
}
