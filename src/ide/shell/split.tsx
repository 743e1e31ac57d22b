import { type ReactElement, type ReactNode, useEffect, useSyncExternalStore } from 'react';
import { Group, Panel, Separator, usePanelRef } from 'react-resizable-panels';
import type { View } from '../../workspace/view.ts';
import { useView } from '../projects/view-store.ts';
import './split.css';

const narrow = matchMedia('(max-width: 820px)');

function watchWidth(onChange: () => void): () => void {
  narrow.addEventListener('change', onChange);
  return () => narrow.removeEventListener('change', onChange);
}

const LEAST_HEIGHT = 94;

/** On a phone, someone who has come to vote needs the room more than the policy does. */
function chooseHeight({ step, target }: View): number | string {
  return step === 'cases' && target ? LEAST_HEIGHT : '28%';
}

interface SplitProps {
  readonly editor: ReactNode;
  readonly steps: ReactNode;
}

/** The editor beside the steps, or above them on a phone. */
export function Split({ editor, steps }: SplitProps): ReactElement {
  const stacked = useSyncExternalStore(watchWidth, () => narrow.matches);
  const panel = usePanelRef();
  useEffect(
    () =>
      useView.subscribe((view, before) => {
        const height = chooseHeight(view);
        if (narrow.matches && height !== chooseHeight(before)) panel.current?.resize(height);
      }),
    [panel],
  );
  return (
    <Group className="split" orientation={stacked ? 'vertical' : 'horizontal'}>
      <Panel
        panelRef={panel}
        defaultSize={stacked ? chooseHeight(useView.getState()) : '41%'}
        minSize={stacked ? LEAST_HEIGHT : 300}
      >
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
