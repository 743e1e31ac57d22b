import type { Extension } from '@codemirror/state';
import { Decoration, EditorView } from '@codemirror/view';
import { toast } from 'sonner';
import { findName, listUses, locateDefinition } from '../../service/text-service.ts';
import { revealRange } from './editor-bridge.ts';
import { servePolicyOnce, serviceOf } from './editor-service.ts';
import { selectRange } from './select-range.ts';

const use = Decoration.mark({ class: 'cm-use' });
const definition = Decoration.mark({ class: 'cm-use cm-definition' });

const marks = EditorView.decorations.compute(['doc', 'selection'], (state) => {
  const service = serviceOf(state);
  const found = listUses(service, findName(service, state.selection.main.head));
  const first = found.find(({ defines }) => defines);
  return Decoration.set(found.map((each) => (each === first ? definition : use).range(each.from, each.to)));
});

function follow(view: EditorView, offset: number): boolean {
  const service = serviceOf(view.state);
  const found = locateDefinition(servePolicyOnce(), service, offset);
  if (found?.in === service) selectRange(view, found.value);
  else if (found) revealRange(found.value);
  return found !== undefined;
}

export function goToDefinition(view: EditorView): boolean {
  if (!follow(view, view.state.selection.main.head)) toast('Put the cursor on a name to go to its definition.');
  return true;
}

const followOnClick = EditorView.domEventHandlers({
  mousedown(event, view): boolean {
    const offset = event.button === 0 && (event.ctrlKey || event.metaKey) ? view.posAtCoords(event) : null;
    return offset !== null && follow(view, offset);
  },
});

/** Marks every use of the name at the cursor. Ctrl-click or ⌘-click goes to its definition. */
export const uses: Extension = [marks, followOnClick];
