import { createElement, Fragment, type ReactElement } from 'react';

/** A diagnostic's message, with what it has between backticks set as code. */
export function MessageText({ message }: { readonly message: string }): ReactElement {
  const parts = message.split('`').map((part, index) => (index % 2 === 0 ? part : createElement('code', null, part)));
  return createElement(Fragment, null, ...parts);
}
