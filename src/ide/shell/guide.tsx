import { ArrowRight, Compass, X } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { create } from 'zustand';
import { NEW_PROJECT_ROUTE } from '../../workspace/route.ts';
import type { Step, View } from '../../workspace/view.ts';
import { setView, useView } from '../projects/view-store.ts';
import { Button, IconButton } from '../widgets/button.tsx';
import { readPreference, writePreference } from '../widgets/preference.ts';
import './guide.css';

const KEY = 'rolebind.guide.v1';

/** The guide shows until the user closes it. */
const useGuide = create<{ readonly shown: boolean }>(() => ({ shown: readPreference(KEY) !== 'hidden' }));

export function showGuide(shown: boolean): void {
  useGuide.setState({ shown });
  writePreference(KEY, shown ? undefined : 'hidden');
}

interface Stop {
  readonly step: Step;
  readonly title: string;
  readonly advice: ReactNode;
}

const STOPS: readonly Stop[] = [
  {
    step: 'verify',
    title: 'Four steps to a finished case.',
    advice: (
      <>
        The policy says who may put whom in a role. Edit it, and see if a case could get stuck. Or start a{' '}
        <a href={`#/${NEW_PROJECT_ROUTE}`}>New project</a> with the <a href="#/reference">Reference</a>.
      </>
    ),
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

/** Once a deployment is open, the Cases step says what to do next; someone invited to vote needs no tour. */
function findStop({ step, target }: View): number {
  return step === 'cases' && target ? -1 : STOPS.findIndex((stop) => stop.step === step);
}

/** Hides the guide, or shows it: from its start, if the open step has no stop. */
export function GuideButton(): ReactElement {
  const onTour = useView(findStop) >= 0;
  const shown = useGuide((guide) => guide.shown) && onTour;
  function toggle(): void {
    showGuide(!shown);
    if (!onTour) setView({ step: 'verify' });
  }
  return (
    <IconButton
      className="header-guide"
      icon={Compass}
      label={shown ? 'Hide the guide' : 'Show the guide'}
      onClick={toggle}
    />
  );
}

/** The way from an example to a finished case, under whichever step is open. */
export function Guide(): ReactElement | null {
  const shown = useGuide((guide) => guide.shown);
  const index = useView(findStop);
  const stop = STOPS[index];
  const next = STOPS[index + 1];
  if (!shown || !stop) return null;
  return (
    <aside className="guide" aria-label="Guide">
      <p aria-live="polite">
        <strong>{stop.title}</strong> {stop.advice}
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
