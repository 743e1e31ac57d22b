import { highlightTree, tagHighlighter, tags } from '@lezer/highlight';
import type { Range } from '../language/policy.ts';
import type { TextService } from './text-service.ts';

/** The kinds of token that have a colour, by the names that editors' themes know. */
const TAGS = {
  keyword: tags.keyword,
  class: tags.className,
  namespace: tags.namespace,
  variable: tags.variableName,
  enumMember: tags.bool,
  string: tags.string,
  number: tags.number,
  comment: tags.comment,
};

export const TOKEN_TYPES: readonly string[] = Object.keys(TAGS);

const highlighter = tagHighlighter(Object.entries(TAGS).map(([type, tag]) => ({ tag, class: type })));

/** A text's colours, in order, for an editor that cannot read its tree. */
export function listTokens({ tree }: TextService): (Range & { readonly type: string })[] {
  const tokens: (Range & { type: string })[] = [];
  highlightTree(tree, highlighter, (from, to, type) => tokens.push({ from, to, type }));
  return tokens;
}
