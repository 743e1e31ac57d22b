import { type ReactElement, type ReactNode, useSyncExternalStore } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import './split.css';

const narrow = matchMedia('(max-width: 820px)');

function watchWidth(onChange: () => void): () => void {
  narrow.addEventListener('change', onChange);
  return () => narrow.removeEventListener('change', onChange);
}

interface SplitProps {
  readonly editor: ReactNode;
  readonly steps: ReactNode;
}

/** The editor beside the steps, or above them on a phone. */
export function Split({ editor, steps }: SplitProps): ReactElement {
  const stacked = useSyncExternalStore(watchWidth, () => narrow.matches);
  return (
    <Group className="split" orientation={stacked ? 'vertical' : 'horizontal'}>
      <Panel defaultSize={stacked ? '28%' : '41%'} minSize={stacked ? 84 : 300}>
        <section className="split-pane" aria-label="Editor">
          {editor}
        </section>
      </Panel>
      <Separator className="split-handle" aria-label="Resize the editor" />
      <Panel minSize={stacked ? 48 : 420}>
        <section className="split-pane" aria-label="Steps">
          {steps}
        </section>
      </Panel>
    </Group>
  );
}
