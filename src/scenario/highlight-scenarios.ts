import type { NodePropSource } from '@lezer/common';
import { styleTags, tags } from '@lezer/highlight';

export const scenarioHighlighting: NodePropSource = styleTags({
  'ScenarioWord Creates The Case As Self Nominates Releases Accepts Rejects For From Is': tags.keyword,
  'Refused Expect Unbound Nominated Bound Releasing Can Cannot Perform': tags.bool,
  'Role/Name Role/QuotedName': tags.className,
  'Title/Name Title/QuotedName Task/Name Task/QuotedName': tags.string,
  'LineComment BlockComment': tags.comment,
  'Dot Colon Semicolon OpenBrace CloseBrace': tags.punctuation,
});
