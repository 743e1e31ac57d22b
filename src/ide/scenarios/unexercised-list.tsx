import { CircleCheck, CircleDashed } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Unexercised } from '../../scenario/list-unexercised.ts';
import { revealRange } from '../editor/editor-bridge.ts';
import './unexercised-list.css';

const MOST_LISTED = 200;

export function UnexercisedList({ unexercised }: { readonly unexercised: readonly Unexercised[] }): ReactElement {
  const { length } = unexercised;
  return (
    <section className="unexercised" aria-label="Coverage" data-tone={length === 0 ? 'success' : 'warning'}>
      <p>
        {length === 0 ? <CircleCheck aria-hidden /> : <CircleDashed aria-hidden />}
        {length === 0
          ? 'Every statement is exercised.'
          : `No scenario exercises ${length === 1 ? 'this statement' : `these ${length} statements`}:`}
      </p>
      {length > 0 && (
        <ul className="row">
          {unexercised.slice(0, MOST_LISTED).map(({ summary, range }) => (
            <li key={range.from}>
              <button type="button" title="Show in the policy" onClick={() => revealRange(range)}>
                <code>{summary}</code>
              </button>
            </li>
          ))}
          {length > MOST_LISTED && <li className="muted">and {length - MOST_LISTED} more</li>}
        </ul>
      )}
    </section>
  );
}
