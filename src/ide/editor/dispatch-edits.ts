import { isolateHistory } from '@codemirror/commands';
import type { EditorView } from '@codemirror/view';
import type { TextEdit } from '../../language/diagnostic.ts';

/** Makes the edits as one undo step of their own. */
export function dispatchEdits(view: EditorView, edits: readonly TextEdit[]): void {
  view.dispatch({ changes: edits, annotations: isolateHistory.of('full') });
}
