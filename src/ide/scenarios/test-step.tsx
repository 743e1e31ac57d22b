import type { ReactElement } from 'react';

export function TestStep(): ReactElement {
  return <div />;
}
