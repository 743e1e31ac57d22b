import { ChevronFirst, ChevronLast, ChevronLeft, ChevronRight, type LucideIcon, OctagonX } from 'lucide-react';
import { type KeyboardEvent, type ReactElement, type ReactNode, useEffect, useMemo, useRef } from 'react';
import type { Policy } from '../../language/policy.ts';
import { describeSteps } from '../../verifier/describe-verdict.ts';
import type { Trace } from '../../verifier/verdict.ts';
import { Badge } from '../widgets/badge.tsx';
import { IconButton } from '../widgets/button.tsx';
import { Card } from '../widgets/card.tsx';
import './trace-player.css';

interface TracePlayerProps {
  readonly policy: Policy;
  readonly trace: Trace;
  /** For a deadlock, its point of no return. */
  readonly lostAt?: number;
  readonly actions?: ReactNode;
  readonly step: number;
  readonly onStep: (step: number) => void;
}

/** Steps through a trace. Step 0 is the creation of the case. */
export function TracePlayer({ policy, trace, lostAt, actions, step, onStep }: TracePlayerProps): ReactElement {
  const steps = useMemo(() => describeSteps(policy, trace), [policy, trace]);
  const last = steps.length - 1;
  const list = useRef<HTMLOListElement>(null);

  useEffect(() => {
    // Only the list scrolls: `scrollIntoView` would move the page too.
    const row = list.current?.children[Math.min(step, steps.length - 1)];
    if (!list.current || !(row instanceof HTMLElement)) return;
    list.current.scrollTop = row.offsetTop - (list.current.clientHeight - row.offsetHeight) / 2;
    if (list.current.contains(document.activeElement)) row.querySelector('button')?.focus({ preventScroll: true });
  }, [step, steps]);

  const go = (to: number): void => onStep(Math.max(0, Math.min(to, last)));
  const onKeyDown = (event: KeyboardEvent): void => {
    const [back, on] = [step - 1, step + 1];
    const to = { ArrowUp: back, ArrowLeft: back, ArrowDown: on, ArrowRight: on, Home: 0, End: last }[event.key];
    if (to === undefined || event.altKey || event.metaKey) return;
    event.preventDefault();
    go(to);
  };
  // Not `disabled`, which would drop the keyboard's place at either end.
  const control = (icon: LucideIcon, label: string, to: number): ReactElement => (
    <IconButton small icon={icon} label={label} aria-disabled={to === step} onClick={() => go(to)} />
  );

  return (
    <Card title="How it happens" actions={actions}>
      <ol ref={list} className="trace-steps" aria-label={lostAt === undefined ? 'Steps' : 'Steps to the deadlock'}>
        {steps.map((text, index) => (
          <li key={index} data-ahead={index > step || undefined} data-lost={index >= (lostAt ?? Infinity) || undefined}>
            <button
              type="button"
              aria-current={index === step ? 'step' : undefined}
              tabIndex={index === step ? 0 : -1}
              onClick={() => go(index)}
              onKeyDown={onKeyDown}
            >
              <span className="trace-number">{index}</span>{' '}
              <span>
                {text}{' '}
                {index === lostAt && (
                  <Badge tone="danger" icon={OctagonX}>
                    Point of no return
                  </Badge>
                )}
              </span>
            </button>
          </li>
        ))}
      </ol>
      <div className="trace-controls">
        {control(ChevronFirst, 'First step', 0)}
        {control(ChevronLeft, 'Previous step', Math.max(step - 1, 0))}
        {control(ChevronRight, 'Next step', Math.min(step + 1, last))}
        {control(ChevronLast, 'Last step', last)}
        {lostAt !== undefined && control(OctagonX, 'Go to the point of no return', lostAt)}
        <p className="muted" aria-live="polite" aria-atomic>
          Step {step} of {last}
          {lostAt !== undefined && ':'} <span className="visually-hidden">{steps[step]}; </span>
          {lostAt !== undefined && (step < lostAt ? 'can still complete' : 'cannot complete')}
        </p>
      </div>
    </Card>
  );
}
