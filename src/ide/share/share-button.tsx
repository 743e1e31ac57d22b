import type { ReactElement } from 'react';

export function ShareButton(): ReactElement {
  return <span />;
}
