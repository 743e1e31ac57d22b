import type { ReactElement } from 'react';

export function CasesStep(): ReactElement {
  return <div />;
}
