import { EditorSelection } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import type { Range } from '../../language/policy.ts';

/** Selects a range, with the cursor at its start, and scrolls to it. */
export function selectRange(view: EditorView, { from, to }: Range, focus = true): void {
  const { length } = view.state.doc;
  const selection = EditorSelection.range(Math.min(to, length), Math.min(from, length));
  view.dispatch({ selection, effects: EditorView.scrollIntoView(selection, { yMargin: 48 }) });
  if (focus) view.focus();
}
