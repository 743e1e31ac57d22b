import type { ReactElement } from 'react';
import type { Diagnostic, Fix } from '../../language/diagnostic.ts';
import type { Range } from '../../language/policy.ts';
import { Button } from '../widgets/button.tsx';
import { TONE_ICONS } from '../widgets/tone.ts';
import { MessageText } from './message-text.tsx';
import './problem-list.css';

const MOST_SHOWN = 50;

interface ProblemListProps {
  readonly diagnostics: readonly Diagnostic[];
  readonly onSelect: (range: Range) => void;
  readonly onFix?: (fix: Fix) => void;
}

/** Each problem jumps to its place, and offers its fixes. */
export function ProblemList({ diagnostics, onSelect, onFix }: ProblemListProps): ReactElement {
  const rest = diagnostics.length - MOST_SHOWN;
  return (
    <ul className="problems" aria-label="Problems">
      {diagnostics.slice(0, MOST_SHOWN).map((diagnostic, index) => (
        <Problem key={index} diagnostic={diagnostic} onSelect={onSelect} onFix={onFix} />
      ))}
      {rest > 0 && <li className="problems-rest muted">Mend these to see {rest.toLocaleString('en')} more.</li>}
    </ul>
  );
}

function Problem({
  diagnostic,
  onSelect,
  onFix,
}: Omit<ProblemListProps, 'diagnostics'> & { readonly diagnostic: Diagnostic }): ReactElement {
  const { severity, message, code, line, column, related, fixes = [] } = diagnostic;
  const tone = severity === 'error' ? 'danger' : 'warning';
  const Icon = TONE_ICONS[tone];
  return (
    <li data-tone={tone}>
      <button type="button" className="problem" title={code} onClick={() => onSelect(diagnostic)}>
        <Icon role="img" aria-label={severity} />
        <span>
          <MessageText message={message} />
        </span>
        <span className="problem-place">
          {line}:{column}
        </span>
      </button>
      <div className="row problem-actions">
        {onFix &&
          fixes.map((fix) => (
            <Button key={fix.title} small onClick={() => onFix(fix)}>
              {fix.title}
            </Button>
          ))}
        {related && (
          <Button small title={related.message.replaceAll('`', '')} onClick={() => onSelect(related)}>
            See line {related.line}
          </Button>
        )}
      </div>
    </li>
  );
}
