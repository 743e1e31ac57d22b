import { type ComponentType, type ReactElement, useEffect, useState } from 'react';
import { Notice } from './notice.tsx';
import { Progress } from './progress.tsx';
import { RetryButton } from './retry-button.tsx';

/**
 * A component whose code is fetched when it is first shown, with progress and a way to retry.
 * `load` is called once. `name` goes in a sentence: "the diagram viewer".
 */
export function loadOnDemand<Props extends object>(
  name: string,
  load: () => Promise<ComponentType<Props>>,
): ComponentType<Props> {
  let Loaded: ComponentType<Props> | undefined;
  let loading: Promise<ComponentType<Props>> | undefined;

  return function OnDemand(props: Props): ReactElement {
    const [status, setStatus] = useState<'loading' | 'loaded' | 'failed'>(Loaded ? 'loaded' : 'loading');
    useEffect(() => {
      if (status !== 'loading') return;
      loading ??= load();
      loading.then(
        (component) => {
          Loaded = component;
          setStatus('loaded');
        },
        () => setStatus('failed'),
      );
    }, [status]);

    if (Loaded) return <Loaded {...props} />;
    return (
      <div className="page">
        {status === 'failed' ? <LoadFailure name={name} /> : <Progress label={`Loading ${name}…`} />}
      </div>
    );
  };
}

/** A browser remembers a failed module for the life of the page, so only a reload asks for it again. */
export function LoadFailure({ name }: { readonly name: string }): ReactElement {
  return (
    <Notice tone="danger" title={`Could not load ${name}`} actions={<RetryButton onClick={() => location.reload()} />}>
      Check your connection. Trying again reloads the page.
    </Notice>
  );
}
