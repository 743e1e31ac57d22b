import { StreamLanguage } from '@codemirror/language';
import { tags } from '@lezer/highlight';
import { parser } from '@replit/codemirror-lang-solidity';

/** The tokenizer has token names of its own, which CodeMirror would warn of and leave plain. */
export const solidityLanguage = StreamLanguage.define({
  ...parser,
  // By itself it reads the punctuation of a `///` line as code.
  token: (stream, state) => (stream.match(/^\/\/.*/) ? 'comment' : parser.token(stream, state)),
  tokenTable: {
    abi: tags.keyword,
    addressFunction: tags.variableName,
    atom: tags.bool,
    contractRelated: tags.keyword,
    doc: tags.comment,
    docReserve: tags.comment,
    errorHandling: tags.keyword,
    etherUnit: tags.keyword,
    functionName: tags.className,
    mathematicalAndCryptographic: tags.keyword,
    parameterValue: tags.variableName,
    version: tags.number,
  },
});
