import type { ReactElement } from 'react';

export function EditorPane(): ReactElement {
  return <div />;
}
