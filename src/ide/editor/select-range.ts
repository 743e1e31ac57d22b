import { EditorSelection } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import type { Range } from '../../language/policy.ts';

/** Selects a range, with the cursor at its start, and scrolls to it. */
export function selectRange(view: EditorView, { from, to }: Range, focus = true): void {
  const { length } = view.state.doc;
  const selection = EditorSelection.range(Math.min(to, length), Math.min(from, length));
  view.dispatch({ selection, effects: EditorView.scrollIntoView(selection, { yMargin: 48 }) });
  if (focus) focusEditor(view);
}

/**
 * For a second after a touch, CodeMirror on Android leaves the page's selection alone. Focusing then puts that at the
 * start of the text, and the editor's cursor follows. So it is put back here.
 */
export function focusEditor(view: EditorView): void {
  view.focus();
  const { anchor, head } = view.state.selection.main;
  const [start, end] = [view.domAtPos(anchor), view.domAtPos(head)];
  getSelection()?.setBaseAndExtent(start.node, start.offset, end.node, end.offset);
}
