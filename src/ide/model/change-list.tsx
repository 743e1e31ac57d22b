import type { ReactElement } from 'react';
import type { Update } from '../../bpmn/compare-versions.ts';
import { CANNOT_FOLLOW, type ChangeReport } from '../../bpmn/update-policy.ts';
import { useShortList } from './use-short-list.tsx';
import './change-list.css';

const OFFERS: Record<Update['kind'], string> = {
  'rename-scope': 'Rename it in the policy.',
  'rename-role': 'Rename it in the policy.',
  'rename-task': 'Rename it in the policy.',
  'move-task': 'Move it in the policy.',
  'reassign-task': 'Change who performs it in the policy.',
};

interface ChangeListProps {
  readonly changes: readonly ChangeReport[];
  readonly onToggle: (message: string) => void;
}

/** What changed since the models that the project has, with a choice wherever the policy can follow. */
export function ChangeList({ changes, onToggle }: ChangeListProps): ReactElement {
  const offers = changes.filter(({ outcome }) => outcome);
  // Only the rest are cut short: no statement changes unseen.
  const { shown, more } = useShortList(
    changes.filter(({ outcome }) => !outcome),
    12,
  );
  return (
    <section className="stack" aria-label="Changes">
      <h3>What changed in the model</h3>
      {changes.length === 0 && <p className="muted">No role, task or call activity.</p>}
      <ul className="change-list">
        {[...offers, ...shown].map(({ message, update, outcome }) => (
          <li key={message}>
            {update && (outcome === 'followed' || outcome === 'declined') ? (
              <label>
                <input type="checkbox" checked={outcome === 'followed'} onChange={() => onToggle(message)} />
                <span>
                  {message} <span className="muted">{OFFERS[update.kind]}</span>
                </span>
              </label>
            ) : (
              <span>
                {message} {outcome === 'refused' && <strong>{CANNOT_FOLLOW}</strong>}
              </span>
            )}
          </li>
        ))}
      </ul>
      {more}
    </section>
  );
}
