import type { ReactElement } from 'react';

export function ModelStep(): ReactElement {
  return <div />;
}
