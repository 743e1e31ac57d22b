import type { Extension } from '@codemirror/state';
import { Decoration, EditorView } from '@codemirror/view';
import { toast } from 'sonner';
import { findDefinition, findUses } from '../../language/assist/find-uses.ts';
import { analyzeState } from './analyze-state.ts';
import { selectRange } from './select-range.ts';

const use = Decoration.mark({ class: 'cm-use' });
const definition = Decoration.mark({ class: 'cm-use cm-definition' });

const marks = EditorView.decorations.compute(['doc', 'selection'], (state) => {
  const uses = findUses(analyzeState(state), state.selection.main.head);
  const first = uses.find(({ defines }) => defines);
  return Decoration.set(uses.map((each) => (each === first ? definition : use).range(each.from, each.to)));
});

export function goToDefinition(view: EditorView): boolean {
  const found = findDefinition(analyzeState(view.state), view.state.selection.main.head);
  if (found) selectRange(view, found);
  else toast('Put the cursor on a role or a scope to go to its definition.');
  return true;
}

const followOnClick = EditorView.domEventHandlers({
  mousedown(event, view): boolean {
    const offset = event.button === 0 && (event.ctrlKey || event.metaKey) ? view.posAtCoords(event) : null;
    const found = offset !== null && findDefinition(analyzeState(view.state), offset);
    if (found) selectRange(view, found);
    return Boolean(found);
  },
});

/** Marks every use of the name at the cursor. Ctrl-click or ⌘-click goes to its definition. */
export const policyUses: Extension = [marks, followOnClick];
