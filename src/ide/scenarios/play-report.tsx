import { ArrowRight } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import { getErrorMessage } from 'react-error-boundary';
import type { Policy } from '../../language/policy.ts';
import { describeEnding } from '../../scenario/describe-ending.ts';
import { findFailure } from '../../scenario/run-scenario.ts';
import { SandboxNotice } from '../sandbox/sandbox-notice.tsx';
import { Button } from '../widgets/button.tsx';
import { Notice } from '../widgets/notice.tsx';
import { Progress } from '../widgets/progress.tsx';
import { RetryButton } from '../widgets/retry-button.tsx';
import {
  openPlayedCase,
  type PlayedCase,
  type PlayProgress,
  type PlayRequest,
  playOnSandbox,
} from './play-on-sandbox.ts';
import { PlayedSteps } from './played-steps.tsx';

const START: PlayProgress = { label: 'Compiling the policy…' };
const ENDING_TONES = { complete: 'success', stuck: 'warning', open: 'info' } as const;

/** Plays the scenario as soon as it is shown, and stops when it is not. */
export function PlayReport({ request }: { readonly request: PlayRequest }): ReactElement {
  const [progress, setProgress] = useState(START);
  const [played, setPlayed] = useState<PlayedCase>();
  const [error, setError] = useState<string>();

  useEffect(() => {
    if (error !== undefined) return;
    const stop = new AbortController();
    setProgress(START);
    playOnSandbox(request, setProgress, stop.signal).then(setPlayed, (cause: unknown) => {
      if (!stop.signal.aborted) setError(getErrorMessage(cause) ?? String(cause));
    });
    return () => stop.abort();
  }, [request, error]);

  return (
    <>
      <SandboxNotice />
      {played && <Ending policy={request.policy} played={played} />}
      {error !== undefined && (
        <Notice
          tone="danger"
          title="The scenario could not be played"
          actions={<RetryButton onClick={() => setError(undefined)} />}
        >
          {error}
        </Notice>
      )}
      {!played && error === undefined && <Progress label={progress.label} value={progress.value} />}
      <PlayedSteps policy={request.policy} scenario={request.scenario} results={progress.steps ?? []} />
    </>
  );
}

function Ending({ policy, played }: { readonly policy: Policy; readonly played: PlayedCase }): ReactElement {
  const { caseId, steps } = played;
  const failure = findFailure(played);
  const ending = describeEnding(policy, played.state);
  const title = { complete: 'is complete', stuck: 'is stuck', open: 'is not complete' }[ending.kind];
  return (
    <Notice
      tone={failure ? 'danger' : ENDING_TONES[ending.kind]}
      title={failure ? `Step ${steps.length} fails on the contract` : `Case ${caseId} ${title}`}
      actions={
        <Button small variant="primary" onClick={() => openPlayedCase(played)}>
          Open case {caseId}
          <ArrowRight aria-hidden />
        </Button>
      }
    >
      {failure ? failure.note : `The compiled contract did just what the scenario says. ${ending.sentence}`}
    </Notice>
  );
}
