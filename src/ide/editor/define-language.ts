import { defineLanguageFacet, Language } from '@codemirror/language';
import { EditorState, type Extension } from '@codemirror/state';
import { type Input, Parser, type PartialParse, type Tree } from '@lezer/common';

const LANGUAGE_DATA = {
  commentTokens: { line: '//', block: { open: '/*', close: '*/' } },
  closeBrackets: { brackets: ['(', '{', '"'], before: ')};,' },
  wordChars: '-',
};

/** A language with a policy's comments and names. It is handed the reader's tree, so what is coloured is what is checked. */
export function defineLanguage(name: string, readTree: (text: string) => Tree): Extension {
  class SharedParser extends Parser {
    createParse(input: Input): PartialParse {
      const advance = (): Tree => readTree(input.read(0, input.length));
      return { parsedPos: 0, stoppedAt: null, stopAt: () => undefined, advance };
    }
  }
  return [
    new Language(defineLanguageFacet(), new SharedParser(), [], name),
    EditorState.languageData.of(() => [LANGUAGE_DATA]),
  ];
}
