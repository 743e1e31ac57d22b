import {
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
  closeCompletion,
  snippet,
  startCompletion,
} from '@codemirror/autocomplete';
import { type Extension, StateEffect, StateField } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import { toast } from 'sonner';
import { completeAt, type Suggestion } from '../../language/assist/complete-at.ts';
import { listFixes } from '../../language/assist/list-fixes.ts';
import { analyzeState } from './analyze-state.ts';
import { dispatchEdits } from './dispatch-edits.ts';

const BOOSTS = { role: 2, scope: 1, keyword: 0, statement: -20 };

const showFixes = StateEffect.define<boolean>();

/** Quick fixes borrow the completion list, which already works by keyboard and screen reader. */
const showsFixes = StateField.define<boolean>({
  create: () => false,
  update: (shown, { effects, docChanged, selection }) =>
    effects.find((effect) => effect.is(showFixes))?.value ?? (shown && !docChanged && !selection),
});

function suggest({ state, pos, explicit }: CompletionContext): CompletionResult | null {
  const analysis = analyzeState(state);
  if (state.field(showsFixes)) {
    const options = listFixes(analysis, pos).map(
      ({ title, edits }): Completion => ({ label: title, apply: (view) => dispatchEdits(view, edits) }),
    );
    return { from: pos, options, filter: false };
  }
  const completion = completeAt(analysis, pos);
  if (!completion) return null;
  const { from, to, suggestions } = completion;
  // Unasked, the list opens only once a word or a path is begun, so that Enter still starts a line.
  if (!explicit && from === pos && analysis.text[pos - 1] !== '.') return null;
  const typed = analysis.text.slice(from, to);
  if (!explicit && suggestions.some(({ text }) => text === typed)) return null;
  return { from, options: suggestions.map((suggestion) => toOption(suggestion, to - pos)) };
}

/** `rest` is how much of the word lies past the cursor. It is replaced too, but plays no part in matching. */
function toOption({ kind, text, detail }: Suggestion, rest: number): Completion {
  const label = kind === 'statement' ? text.replace(/#\{\w+\}/g, '…') : text;
  const apply: Completion['apply'] = (view, completion, from, to) => {
    if (kind === 'statement') return startTemplate(text)(view, completion, from, to + rest);
    const selection = { anchor: from + text.length };
    view.dispatch({ changes: { from, to: to + rest, insert: text }, selection, userEvent: 'input.complete' });
  };
  return { label, detail: detail ?? kind, boost: BOOSTS[kind], apply };
}

/** Tab goes through the template's blanks, and last of all past its `;`. */
export function startTemplate(template: string): ReturnType<typeof snippet> {
  return snippet(`${template}#{}`);
}

function openList(view: EditorView, fixes: boolean): boolean {
  closeCompletion(view);
  view.dispatch({ effects: showFixes.of(fixes) });
  return startCompletion(view);
}

export function openSuggestions(view: EditorView): boolean {
  return openList(view, false);
}

export function openQuickFixes(view: EditorView): boolean {
  if (listFixes(analyzeState(view.state), view.state.selection.main.head).length > 0) return openList(view, true);
  toast('There is no quick fix on this line.');
  return true;
}

export const policyCompletion: Extension = [showsFixes, autocompletion({ override: [suggest], icons: false })];
