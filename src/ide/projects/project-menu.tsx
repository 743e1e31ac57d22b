import type { ReactElement } from 'react';

export function ProjectMenu(): ReactElement {
  return <span />;
}
