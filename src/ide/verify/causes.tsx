import type { ReactElement } from 'react';
import { createLocator } from '../../language/diagnostic.ts';
import { getStatement, type Policy } from '../../language/policy.ts';
import type { Witness } from '../../verifier/verdict.ts';
import { revealRange } from '../editor/editor-bridge.ts';
import { Card } from '../widgets/card.tsx';
import './causes.css';

/** The editor marks the rest. */
const MOST_STATEMENTS = 30;

interface CausesProps {
  readonly title: string;
  readonly text: string;
  readonly policy: Policy;
  readonly witness: Witness;
}

/** What is wrong at the end of a trace, and the statements to blame. */
export function Causes({ title, text, policy, witness }: CausesProps): ReactElement {
  const { explanation, blamed } = witness;
  const locate = createLocator(text);
  return (
    <Card title={title}>
      <div className="causes">
        {[...new Set(explanation)].map((sentence) => (
          <p key={sentence}>{sentence}</p>
        ))}
        {blamed.length > 0 && (
          <ul aria-label="Statements to blame">
            {blamed.slice(0, MOST_STATEMENTS).map((index) => {
              const { range } = getStatement(policy, index);
              return (
                <li key={index}>
                  <button type="button" title="Show this statement in the editor" onClick={() => revealRange(range)}>
                    <span className="muted">Line {locate(range.from).line}</span>{' '}
                    <code>{text.slice(range.from, range.to)}</code>
                  </button>
                </li>
              );
            })}
          </ul>
        )}
        {blamed.length > MOST_STATEMENTS && (
          <p className="muted">{blamed.length - MOST_STATEMENTS} more are marked in the editor.</p>
        )}
      </div>
    </Card>
  );
}
