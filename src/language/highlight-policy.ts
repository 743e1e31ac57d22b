import type { NodePropSource } from '@lezer/common';
import { styleTags, tags } from '@lezer/highlight';

export const policyHighlighting: NodePropSource = styleTags({
  'Under Is CaseCreator MultiInstance Nominates Releases Performs Not In EndorsedBy And Or Self': tags.keyword,
  'Role/Name Role/QuotedName': tags.className,
  'Words/Name Words/QuotedName': tags.namespace,
  'Task/Name Task/QuotedName': tags.string,
  'LineComment BlockComment': tags.comment,
  'Dot Comma Semicolon OpenParen CloseParen OpenBrace CloseBrace': tags.punctuation,
});
