import type { ReactElement } from 'react';

export function WorkspaceNotices(): ReactElement {
  return <span />;
}
