import type { ReactElement } from 'react';

export function VerifyStep(): ReactElement {
  return <div />;
}
