import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { normalizeLineEnds } from '../../language/characters.ts';

/**
 * Takes several lines from dictation or a phone's keyboard as a paste. Left to the browser, they are read back from
 * the page, and in a text longer than the view that loses line breaks elsewhere.
 */
export const insertLines: Extension = EditorView.domEventHandlers({
  beforeinput({ inputType, data, cancelable }, view) {
    const text = normalizeLineEnds(data ?? '');
    if (inputType !== 'insertText' || !cancelable || !text.includes('\n')) return false;
    view.dispatch(view.state.replaceSelection(text), { userEvent: 'input.paste', scrollIntoView: true });
    return true;
  },
});
