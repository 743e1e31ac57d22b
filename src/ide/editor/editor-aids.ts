import { closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { search, searchKeymap } from '@codemirror/search';
import { type Extension, Prec } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';

export const searching: Extension = [search({ top: true }), Prec.high(keymap.of(searchKeymap))];

/** Braces never nest, so one typed just before another is that one. `closeBrackets` sees this only within a line. */
const typeOverBrace = EditorView.inputHandler.of((view, from, to, text) => {
  const { doc, selection } = view.state;
  const line = doc.lineAt(from);
  if (text !== '}' || from !== to || selection.ranges.length > 1 || line.text.trim() !== '') return false;
  const ahead = /^\s*\}/.exec(doc.sliceString(line.from))?.[0];
  if (!ahead) return false;
  const changes = { from: line.from, to: line.from + ahead.length, insert: text };
  view.dispatch({ changes, selection: { anchor: line.from + 1 }, userEvent: 'input.type' });
  return true;
});

export const typingAids: Extension = [typeOverBrace, closeBrackets(), Prec.high(keymap.of(closeBracketsKeymap))];
