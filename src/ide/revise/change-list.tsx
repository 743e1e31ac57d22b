import { FlaskConical, Play } from 'lucide-react';
import { type ReactElement, useMemo, useState } from 'react';
import { describeSameness } from '../../diff/describe-changes.ts';
import type { DiffWitness } from '../../diff/make-witness.ts';
import type { Policy } from '../../language/policy.ts';
import { replayTrace } from '../../verifier/replay-trace.ts';
import { listSteps } from '../../verifier/verdict.ts';
import { NetView } from '../net-view/net-view.tsx';
import { saveScenario } from '../scenarios/save-counterexample.ts';
import { TracePlayer } from '../verify/trace-player.tsx';
import { Button } from '../widgets/button.tsx';
import { Notice } from '../widgets/notice.tsx';
import { Progress } from '../widgets/progress.tsx';
import { useDifference } from './use-revise-job.ts';
import './change-list.css';

interface ChangeListProps {
  readonly before: Policy;
  readonly after: Policy;
  /** The page behind has something to show. */
  readonly onLeave: () => void;
}

/** What changed between two versions, in sentences, with a case to play for each change in behaviour. */
export function ChangeList({ before, after, onLeave }: ChangeListProps): ReactElement {
  const { value: difference, failure } = useDifference(before, after);
  const [playing, setPlaying] = useState<DiffWitness>();
  if (failure) {
    return (
      <Notice tone="danger" title="The comparison failed">
        {failure}
      </Notice>
    );
  }
  if (!difference) return <Progress label="Comparing what the two versions allow…" />;
  const { same, changes } = difference;
  return (
    <>
      <Notice tone={same ? 'success' : same === null ? 'warning' : 'info'} title={describeSameness(difference)} />
      {changes.length > 0 && (
        <ul className="change-list" aria-label="Changes">
          {changes.map(({ summary, witness }) => (
            <li key={summary}>
              <div className="change-line">
                <p>{summary}</p>
                {witness && (
                  <Button
                    small
                    icon={Play}
                    aria-expanded={witness === playing}
                    onClick={() => setPlaying(witness === playing ? undefined : witness)}
                  >
                    Show a case
                  </Button>
                )}
              </div>
              {witness && witness === playing && (
                <WitnessView policy={witness.version === 'old' ? before : after} witness={witness} onLeave={onLeave} />
              )}
            </li>
          ))}
        </ul>
      )}
    </>
  );
}

interface WitnessViewProps extends Pick<ChangeListProps, 'onLeave'> {
  readonly policy: Policy;
  readonly witness: DiffWitness;
}

function WitnessView({ policy, witness, onLeave }: WitnessViewProps): ReactElement {
  const states = useMemo(() => replayTrace(policy, witness), [policy, witness]);
  const [step, setStep] = useState(listSteps(witness).length);
  const { scenario, summary, version } = witness;
  const save = scenario && (
    <Button
      small
      icon={FlaskConical}
      onClick={() => {
        saveScenario(scenario);
        onLeave();
      }}
    >
      Save as scenario
    </Button>
  );
  return (
    <div className="stack change-witness">
      <p>
        <strong>{summary}</strong> <span className="muted">The net is that of the {version} version.</span>
      </p>
      <TracePlayer policy={policy} trace={witness} step={step} onStep={setStep} actions={save} />
      <NetView policy={policy} state={states[step]} />
    </div>
  );
}
