import type { NodePropSource } from '@lezer/common';
import { styleTags, tags } from '@lezer/highlight';
import { KEYWORD_ENTRIES } from './keywords.ts';

export const scenarioHighlighting: NodePropSource = styleTags({
  ...Object.fromEntries(KEYWORD_ENTRIES.map(([node, { checks }]) => [node, checks ? tags.bool : tags.keyword])),
  Amount: tags.number,
  'Caller Actor/Name Actor/QuotedName': tags.variableName,
  'Role/Name Role/QuotedName': tags.className,
  'Title/Name Title/QuotedName Task/Name Task/QuotedName': tags.string,
  'LineComment BlockComment': tags.comment,
  'Dot Colon Semicolon OpenBrace CloseBrace': tags.punctuation,
});
