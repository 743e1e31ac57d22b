import type { ReactElement } from 'react';

export function ContractStep(): ReactElement {
  return <div />;
}
