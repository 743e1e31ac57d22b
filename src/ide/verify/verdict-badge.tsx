import type { ReactElement } from 'react';

export function VerdictBadge(): ReactElement {
  return <span />;
}
