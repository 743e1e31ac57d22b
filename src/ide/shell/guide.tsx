import { ArrowRight, X } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Step } from '../../workspace/view.ts';
import { setView, useView } from '../projects/view-store.ts';
import { Button, IconButton } from '../widgets/button.tsx';
import { showGuide, useGuide } from './guide-store.ts';
import './guide.css';

interface Stop {
  readonly step: Step;
  readonly title: string;
  readonly advice: string;
}

const STOPS: readonly Stop[] = [
  {
    step: 'verify',
    title: 'From a policy to a finished case, in four steps.',
    advice: 'The policy says who may put whom in a role. Edit it, and see at once whether a case could get stuck.',
  },
  {
    step: 'test',
    title: 'Check that it does what you mean.',
    advice: 'Each scenario tells the story of one case, and runs as you type.',
  },
  {
    step: 'contract',
    title: 'The policy becomes a contract.',
    advice: 'It is compiled here, in your browser. You need not read it to go on.',
  },
  {
    step: 'cases',
    title: 'Run a case.',
    advice: 'Deploy to the sandbox, which needs no wallet. Then nominate and vote until every role is bound.',
  },
];

/** The way from an example to a finished case, under whichever step is open. */
export function Guide(): ReactElement | null {
  const shown = useGuide((guide) => guide.shown);
  // Once a deployment is open, the Cases step says what to do next; someone invited to vote needs no tour.
  const index = useView(({ step, target }) =>
    step === 'cases' && target ? -1 : STOPS.findIndex((stop) => stop.step === step),
  );
  const stop = STOPS[index];
  const next = STOPS[index + 1];
  if (!shown || !stop) return null;
  return (
    <aside className="guide" aria-label="Guide">
      <p aria-live="polite">
        <strong>{stop.title}</strong> <span className="guide-advice">{stop.advice}</span>
      </p>
      <span className="guide-count">
        {index + 1} of {STOPS.length}
      </span>
      {next && (
        <Button small variant="primary" onClick={() => setView({ step: next.step })}>
          Next
          <ArrowRight aria-hidden />
        </Button>
      )}
      <IconButton small icon={X} label="Close the guide" onClick={() => showGuide(false)} />
    </aside>
  );
}
