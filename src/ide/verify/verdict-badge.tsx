import type { ReactElement } from 'react';
import { setView } from '../projects/view-store.ts';
import { lookOf } from './verdict-look.ts';
import { useVerdict } from './verdict-store.ts';
import '../widgets/tone.css';
import './verdict-badge.css';

/** The one verdict that is always in view. It leads to the Verify step. */
export function VerdictBadge(): ReactElement {
  const { label, tone, icon: Icon } = useVerdict(lookOf);
  return (
    <div role="status" aria-label="Verdict">
      <button
        type="button"
        className="verdict-badge"
        data-tone={tone}
        title="Show the verdict"
        onClick={() => setView({ step: 'verify' })}
      >
        <Icon aria-hidden />
        {label}
      </button>
    </div>
  );
}
