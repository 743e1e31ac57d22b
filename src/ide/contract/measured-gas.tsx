import { type ReactElement, useEffect, useEffectEvent, useState } from 'react';
import type { Policy } from '../../language/policy.ts';
import type { Artifact } from '../../solidity/artifact.ts';
import { Notice } from '../widgets/notice.tsx';
import { Progress } from '../widgets/progress.tsx';
import { RetryButton } from '../widgets/retry-button.tsx';
import { type GasFigures, measureGas } from './measure-gas.ts';
import './measured-gas.css';

interface MeasuredGasProps {
  readonly policy: Policy;
  readonly artifact: Artifact;
}

/** Measures one artifact: give it a new `key` for another. */
export function MeasuredGas({ policy, artifact }: MeasuredGasProps): ReactElement {
  const [result, setResult] = useState<GasFigures | Error>();
  const measure = useEffectEvent((signal: AbortSignal) => {
    const show = (outcome: GasFigures | Error): void => {
      if (!signal.aborted) setResult(outcome);
    };
    measureGas(policy, artifact, signal).then(show, show);
  });
  useEffect(() => {
    if (result) return;
    const interest = new AbortController();
    measure(interest.signal);
    return () => interest.abort();
  }, [result]);

  if (!result) return <Progress label="Running a sample case to measure its gas…" />;
  if (result instanceof Error) {
    return (
      <Notice
        tone="warning"
        title="The gas could not be measured"
        actions={<RetryButton onClick={() => setResult(undefined)} />}
      >
        {result.message}
      </Notice>
    );
  }
  const { deploy, create, nominate, vote, release, wholeCase } = result;
  return (
    <>
      <dl className="gas-figures">
        <Figure label="Deploy" values={[deploy]} note="only once" />
        <Figure label="Start a case" values={[create]} note="each case" />
        <Figure label="Nominate" values={nominate} />
        <Figure label="Vote" values={vote} />
        <Figure label="Release" values={release} />
        <Figure label="A whole case" values={wholeCase ? [wholeCase] : []} note="all roles filled" />
      </dl>
      <p className="muted gas-method">
        Measured on a sample case in this page, on Prague rules. A fee is this gas times the network’s gas price.
      </p>
    </>
  );
}

interface FigureProps {
  readonly label: string;
  readonly values: readonly number[];
  readonly note?: string;
}

function Figure({ label, values, note }: FigureProps): ReactElement | null {
  if (values.length === 0) return null;
  const mean = Math.round(values.reduce((total, gas) => total + gas) / values.length);
  return (
    <div>
      <dt className="muted">{label}</dt>
      <dd className="gas-value">{mean.toLocaleString('en')}</dd>
      <dd className="muted">{note ?? (values.length > 1 ? `mean of ${values.length}` : 'one measured')}</dd>
    </div>
  );
}
