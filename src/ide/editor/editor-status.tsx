import type { EditorView } from '@codemirror/view';
import { ChevronDown, ChevronUp } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import type { Analysis } from '../../language/analyze-policy.ts';
import { explainStatement } from '../../language/assist/explain-statement.ts';
import { findAt } from '../../language/assist/find-at.ts';
import type { Diagnostic, Fix } from '../../language/diagnostic.ts';
import { TONE_ICONS } from '../widgets/tone.ts';
import { dispatchEdits } from './dispatch-edits.ts';
import { revealRange, useCursor } from './editor-bridge.ts';
import { ProblemList } from './problem-list.tsx';
import { useReading } from './reading-store.ts';
import { focusEditor } from './select-range.ts';

const PAUSE_MS = 350;

/** Under the editor: its problems, and what the statement at the cursor means. */
export function EditorStatus({ view }: { readonly view?: EditorView | null }): ReactElement {
  const [{ text, diagnostics }, catchUp] = useSettledReading();
  // On a phone the list covers the steps.
  const [isOpen, setOpen] = useState(() => !matchMedia('(max-width: 820px)').matches);
  const tone = diagnostics.some(({ severity }) => severity === 'error') ? 'danger' : 'warning';
  const Icon = TONE_ICONS[diagnostics.length > 0 ? tone : 'success'];

  // The list takes its room from the text, and must not cover the line being typed.
  useEffect(() => {
    if (diagnostics.length > 0 && view?.hasFocus) view.dispatch({ scrollIntoView: true });
  }, [view, diagnostics]);

  function fix({ edits }: Fix): void {
    if (view?.state.doc.toString() === text) dispatchEdits(view, edits);
    if (view) focusEditor(view);
    catchUp();
  }

  return (
    <>
      <div className="editor-status">
        {diagnostics.length > 0 ? (
          <button type="button" data-tone={tone} aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
            <Icon aria-hidden />
            {countProblems(diagnostics)}
            {isOpen ? <ChevronDown aria-hidden /> : <ChevronUp aria-hidden />}
          </button>
        ) : (
          <span data-tone="neutral">
            <Icon aria-hidden />
            No errors
          </span>
        )}
        <Meaning />
      </div>
      {isOpen && diagnostics.length > 0 && (
        <div className="editor-problems">
          <ProblemList diagnostics={diagnostics} onSelect={revealRange} onFix={fix} />
        </div>
      )}
    </>
  );
}

/** The reading as of the last pause in typing, so that a half-written statement does not make the list jump. */
function useSettledReading(): [reading: Analysis, catchUp: () => void] {
  const current = useReading();
  const [settled, setSettled] = useState(current);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(current), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [current]);
  return [settled, () => setSettled(useReading.getState())];
}

function countProblems(diagnostics: readonly Diagnostic[]): string {
  const counts = ['error', 'warning'].flatMap((noun) => {
    const count = diagnostics.filter(({ severity }) => severity === noun).length;
    return count > 0 ? `${count.toLocaleString('en')} ${noun}${count > 1 ? 's' : ''}` : [];
  });
  return counts.join(', ');
}

function Meaning(): ReactElement {
  const analysis = useReading();
  const { offset } = useCursor();
  const { statements } = analysis.syntax;
  // Just past the `;` still counts as in the statement.
  const statement = findAt(statements, offset) ?? findAt(statements, offset - 1);
  const meaning = statement && explainStatement(analysis, statement);
  return (
    <p className="editor-meaning" title={meaning}>
      {meaning}
    </p>
  );
}
