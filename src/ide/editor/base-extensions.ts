import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { EditorState, type Extension } from '@codemirror/state';
import {
  drawSelection,
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from '@codemirror/view';
import { normalizeLineEnds } from '../../language/characters.ts';
import { editorTheme } from './editor-theme.ts';
import { insertLines } from './insert-lines.ts';
import { loadLater } from './load-later.ts';

/** What every view of code has. */
export const reading: Extension = [
  editorTheme,
  lineNumbers(),
  drawSelection(),
  highlightSpecialChars({ addSpecialChars: /[\u202a-\u202e\u2060-\u2064\u2066-\u2069\u3164\uffa0]/ }),
  bracketMatching(),
  loadLater(async () => (await import('./editor-aids.ts')).searching),
  EditorState.allowMultipleSelections.of(true),
  keymap.of(defaultKeymap),
];

/** What an editable one adds. */
export const editing: Extension = [
  history(),
  insertLines,
  loadLater(async () => (await import('./editor-aids.ts')).typingAids),
  highlightActiveLine(),
  highlightActiveLineGutter(),
  EditorView.lineWrapping,
  EditorView.clipboardInputFilter.of(normalizeLineEnds),
  // A dropped file is opened by the page, which knows its encoding. CodeMirror would paste it in as UTF-8.
  EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
  keymap.of(historyKeymap),
];
