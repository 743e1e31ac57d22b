import { defineLanguageFacet, Language } from '@codemirror/language';
import { EditorState, type Extension } from '@codemirror/state';
import { type Input, Parser, type PartialParse } from '@lezer/common';
import { analyzeOnce } from './reading-store.ts';

/** Hands CodeMirror the tree that the reader made, so that what is coloured is what is checked. */
class SharedParser extends Parser {
  createParse(input: Input): PartialParse {
    return {
      parsedPos: 0,
      stoppedAt: null,
      stopAt: () => undefined,
      advance: () => analyzeOnce(input.read(0, input.length)).syntax.tree,
    };
  }
}

const LANGUAGE_DATA = {
  commentTokens: { line: '//', block: { open: '/*', close: '*/' } },
  closeBrackets: { brackets: ['(', '{', '"'], before: ')};,' },
  wordChars: '-',
};

export const policyLanguage: Extension = [
  new Language(defineLanguageFacet(), new SharedParser(), [], 'policy'),
  EditorState.languageData.of(() => [LANGUAGE_DATA]),
];
