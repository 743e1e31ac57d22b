import {
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
  snippetCompletion,
  startCompletion,
} from '@codemirror/autocomplete';
import type { Extension } from '@codemirror/state';
import { completeScenario, type Suggestion } from '../../scenario/complete-scenario.ts';
import { useReading } from '../editor/reading-store.ts';

const NEW_SCENARIO = snippetCompletion('scenario "#{A name}" {\n\t#{alice} creates the case;\n\t#{}\n}', {
  label: 'scenario',
});

function complete({ state, pos, explicit }: CompletionContext): CompletionResult | null {
  const found = completeScenario(state.doc.toString(), pos, useReading.getState().policy);
  if (!found) return null;
  // Unasked, it opens only inside a step, so that Enter after a `;` or on an empty line is always a new line.
  const before = state.sliceDoc(state.doc.lineAt(pos).from, pos);
  if (!explicit && found.from === pos && !/[^\s;{}]\s+$/.test(before)) return null;
  // Nor does it stay open over a word that is whole already.
  const typed = state.sliceDoc(found.from, found.to);
  if (!explicit && typed !== 'scenario' && found.options.some(({ label }) => label === typed)) return null;
  return {
    from: found.from,
    options: found.options.map((option, index) => toCompletion(option, index, found.to - pos)),
  };
}

/** `rest` is how much of the word, such as its closing quote, stands after the cursor. */
function toCompletion({ label, kind, detail }: Suggestion, index: number, rest: number): Completion {
  if (kind === 'word' && label === 'scenario') return NEW_SCENARIO;
  const leadsOn = kind === 'word' && !label.endsWith('case');
  return {
    label,
    detail,
    sortText: String(index).padStart(5, '0'),
    apply(view, _completion, from, to): void {
      const atEnd = view.state.doc.lineAt(to).to === to + rest;
      const insert = leadsOn && atEnd ? `${label} ` : label;
      const selection = { anchor: from + insert.length };
      view.dispatch({ changes: { from, to: to + rest, insert }, selection, userEvent: 'input.complete' });
      if (leadsOn && atEnd) startCompletion(view);
    },
  };
}

export const scenarioCompletion: Extension = autocompletion({ override: [complete], icons: false });
