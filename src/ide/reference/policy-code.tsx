import { highlightCode, tagHighlighter, tags } from '@lezer/highlight';
import { createElement, type ReactElement, type ReactNode } from 'react';
import { parsePolicy } from '../../language/parse-policy.ts';

const TOKENS = tagHighlighter([
  { tag: tags.keyword, class: 'keyword' },
  { tag: tags.className, class: 'role' },
  { tag: tags.namespace, class: 'scope' },
  { tag: tags.string, class: 'string' },
  { tag: tags.comment, class: 'comment' },
]);

/** A piece of policy in the editor's colours. */
export function PolicyCode({ code }: { readonly code: string }): ReactElement {
  const parts: ReactNode[] = [];
  highlightCode(
    code,
    parsePolicy(code).tree,
    TOKENS,
    (text, token) => parts.push(token ? <span style={{ color: `var(--syntax-${token})` }}>{text}</span> : text),
    () => parts.push('\n'),
  );
  return createElement('pre', null, ...parts);
}
