import { acceptCompletion, closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { search, searchKeymap } from '@codemirror/search';
import { type Extension, Prec } from '@codemirror/state';
import { keymap } from '@codemirror/view';

export const searching: Extension = [search({ top: true }), Prec.high(keymap.of(searchKeymap))];

/** Tab only ever takes a completion, so it cannot trap the keyboard. */
export const typingAids: Extension = [
  closeBrackets(),
  Prec.high(keymap.of([...closeBracketsKeymap, { key: 'Tab', run: acceptCompletion }])),
];
