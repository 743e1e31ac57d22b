import {
  acceptCompletion,
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
  closeCompletion,
  currentCompletions,
  hasNextSnippetField,
  nextSnippetField,
  selectedCompletionIndex,
  setSelectedCompletion,
  snippet,
  startCompletion,
} from '@codemirror/autocomplete';
import { type Extension, Facet, Prec, StateEffect, StateField } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import { toast } from 'sonner';
import { nameKey } from '../../language/name.ts';
import type { Suggestion } from '../../service/text-service.ts';
import { dispatchEdits } from './dispatch-edits.ts';
import { serviceOf } from './editor-service.ts';

interface Option extends Completion {
  /** Whether it begins with what has been typed. */
  readonly continues?: boolean;
  /** Whether it is selected unasked, so that Enter takes it. */
  readonly isSafe: boolean;
}

const BOOSTS: Record<Suggestion['kind'], number> = { role: 2, actor: 2, task: 2, scope: 1, keyword: 0, statement: -20 };

/** In a language of fixed phrases, the list opens after each word of a step, and keeps the service's order. */
export const leadsOn = Facet.define<boolean, boolean>({ combine: (values) => values.includes(true) });

const showFixes = StateEffect.define<boolean>();

/** Quick fixes borrow the completion list, which already works by keyboard and screen reader. */
const showsFixes = StateField.define<boolean>({
  create: () => false,
  update: (shown, { effects, docChanged, selection }) =>
    effects.find((effect) => effect.is(showFixes))?.value ?? (shown && !docChanged && !selection),
});

function suggest({ state, pos, explicit }: CompletionContext): CompletionResult | null {
  const service = serviceOf(state);
  if (state.field(showsFixes)) {
    const options = service
      .listFixes(pos)
      .map(({ title, edits }): Option => ({ label: title, isSafe: true, apply: (view) => dispatchEdits(view, edits) }));
    return { from: pos, options, filter: false };
  }
  const found = service.complete(pos);
  if (!found) return null;
  const { from, to, suggestions, mayBeNew } = found;
  const leads = state.facet(leadsOn);
  // Unasked, the list opens only once a word, a path or a step is begun, and not over a word that is whole already.
  const before = state.sliceDoc(state.doc.lineAt(pos).from, pos);
  const isBegun = from < pos || before.endsWith('.') || (leads && /[^\s;{}]\s+$/.test(before));
  if (!explicit && (!isBegun || suggestions.some(({ text }) => text === state.sliceDoc(from, to)))) return null;

  const typed = keyOf(state.sliceDoc(from, pos));
  const options = suggestions.map((suggestion, index): Option => {
    const { kind, text, label = text, detail = kind } = suggestion;
    const isName = kind !== 'keyword' && kind !== 'statement';
    const continues = [label, ...label.split(isName ? '.' : ' ')].some((part) => keyOf(part).startsWith(typed));
    // Enter also starts a line. It must not put an old name in place of a new one, or of one defined further down.
    const isSafe = (explicit && typed === '') || (isName ? continues && !mayBeNew : continues || !mayBeNew);
    const order = leads ? { sortText: String(index).padStart(5, '0') } : { boost: BOOSTS[kind] };
    return { label, detail, ...order, continues, isSafe, apply: write(suggestion, to - pos) };
  });
  return { from, options };
}

function keyOf(word: string): string {
  return nameKey(word.replaceAll('"', ''));
}

/** `rest` is how much of the word lies past the cursor. It is replaced too, but plays no part in matching. */
function write({ kind, text, isUnfinished }: Suggestion, rest: number): Completion['apply'] {
  return (view, option, from, cursor) => {
    const to = cursor + rest;
    if (kind === 'statement') return startTemplate(text)(view, option, from, to);
    const goesOn = isUnfinished && view.state.doc.lineAt(to).to === to;
    const insert = goesOn ? `${text} ` : text;
    const selection = { anchor: from + insert.length };
    view.dispatch({ changes: { from, to, insert }, selection, userEvent: 'input.complete' });
    if (goesOn) startCompletion(view);
  };
}

/** Tab goes through the template's blanks, and last of all to its end. */
export function startTemplate(template: string): ReturnType<typeof snippet> {
  return snippet(template.includes('#{}') ? template : `${template}#{}`);
}

function listOptions({ state }: EditorView): readonly Option[] {
  return currentCompletions(state) as readonly Option[];
}

/** What is selected is what Enter takes, so a list in which that is not safe opens with nothing selected. */
const selectSafeOption = EditorView.updateListener.of(({ view }) => {
  if (selectedCompletionIndex(view.state) === null && listOptions(view)[0]?.isSafe)
    view.dispatch({ effects: setSelectedCompletion(0) });
});

/** Among a template's blanks Tab means "next" too, so there it takes unasked only what goes on from the typed word. */
function takeByTab(view: EditorView): boolean {
  const [first] = listOptions(view);
  const isInTemplate = hasNextSnippetField(view.state);
  if (first && selectedCompletionIndex(view.state) === null && (first.continues || !isInTemplate))
    view.dispatch({ effects: setSelectedCompletion(0) });
  if (!acceptCompletion(view)) return false;
  if (isInTemplate) nextSnippetField(view);
  return true;
}

function openList(view: EditorView, fixes: boolean): boolean {
  closeCompletion(view);
  view.dispatch({ effects: showFixes.of(fixes) });
  return startCompletion(view);
}

export function openSuggestions(view: EditorView): boolean {
  const { state } = view;
  if (serviceOf(state).complete(state.selection.main.head)?.suggestions.length) return openList(view, false);
  toast('There is nothing to suggest here.');
  return true;
}

export function openQuickFixes(view: EditorView): boolean {
  if (serviceOf(view.state).listFixes(view.state.selection.main.head).length > 0) return openList(view, true);
  toast('There is no quick fix on this line.');
  return true;
}

/** Tab does nothing else, so it cannot trap the keyboard. */
export const completion: Extension = [
  showsFixes,
  autocompletion({ override: [suggest], icons: false, selectOnOpen: false }),
  selectSafeOption,
  Prec.highest(keymap.of([{ key: 'Tab', run: takeByTab }])),
];
