import type { ReactElement } from 'react';

export function ReferenceStep(): ReactElement {
  return <div />;
}
