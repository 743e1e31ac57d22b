import { type ComponentType, lazy, type ReactElement, Suspense } from 'react';
import { Dialog } from '../widgets/dialog.tsx';
import { LoadFailure } from '../widgets/load-on-demand.tsx';

export interface Closable {
  readonly onClose: () => void;
}

/** A dialog whose code is fetched when it is first opened. Nothing stands in its place meanwhile: it is small. */
export function lazyDialog<Props extends Closable>(load: () => Promise<ComponentType<Props>>): ComponentType<Props> {
  const Loaded = lazy(async () => ({ default: await load().catch((): ComponentType<Props> => FailedDialog) }));
  return (props) => (
    <Suspense>
      <Loaded {...props} />
    </Suspense>
  );
}

function FailedDialog({ onClose }: Closable): ReactElement {
  return (
    <Dialog title="Something is missing" onClose={onClose}>
      <LoadFailure name="this dialog" />
    </Dialog>
  );
}
