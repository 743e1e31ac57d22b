import type { NodePropSource } from '@lezer/common';
import { styleTags, tags } from '@lezer/highlight';
import { KEYWORDS } from './keywords.ts';

export const policyHighlighting: NodePropSource = styleTags({
  [`${Object.keys(KEYWORDS).join(' ')} AndClause Integer`]: tags.keyword,
  'Role/Name Role/QuotedName': tags.className,
  'Words/Name Words/QuotedName': tags.namespace,
  'Task/Name Task/QuotedName': tags.string,
  'LineComment BlockComment': tags.comment,
  'Dot Comma Semicolon OpenParen CloseParen OpenBrace CloseBrace': tags.punctuation,
});
