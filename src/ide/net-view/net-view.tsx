import { type ReactElement, useDeferredValue, useMemo, useState } from 'react';
import type { Analysis } from '../../language/analyze-policy.ts';
import type { Policy } from '../../language/policy.ts';
import type { CaseState } from '../../lifecycle/case-state.ts';
import type { NameActor } from '../../lifecycle/describe-operation.ts';
import { useCursor } from '../editor/editor-bridge.ts';
import { useReading } from '../editor/reading-store.ts';
import { useProject } from '../projects/project-store.ts';
import { useView } from '../projects/view-store.ts';
import { loadOnDemand } from '../widgets/load-on-demand.tsx';
import { PanelBoundary } from '../widgets/panel-boundary.tsx';
import type { Findings } from './snapshot.ts';
import './net-view.css';

export interface NetViewProps extends Findings {
  readonly policy: Policy;
  /** The case to show on the net. Without one, the net is a token game. */
  readonly state?: CaseState;
  readonly nameActor?: NameActor;
  /** Whether `policy` was read from the editor's present text, so that nodes and statements can point at each other. */
  readonly linked?: boolean;
}

export interface NetPanelProps extends NetViewProps {
  /** The editor's text and its cursor, if the net is linked to them. */
  readonly reading?: Analysis;
  readonly offset: number;
  /** Names the token game, which is kept for each project and step. */
  readonly gameKey: string;
}

const NetPanel = loadOnDemand<NetPanelProps>('the net', async () => (await import('./net-panel.tsx')).NetPanel);

/** A policy's nomination net. It takes the room that is left in a flex column. */
export function NetView(given: NetViewProps): ReactElement {
  const reading = useReading((now) => (given.linked ? now : undefined));
  const offset = useCursor((now) => (given.linked ? now.offset : 0));
  // A keystroke is shown first, and the net in a task of its own. So nothing in the panel may watch the editor.
  const props = useDeferredValue(useMemo(() => ({ ...given, reading, offset }), [given, reading, offset]));
  // A game, a zoom and a choice of open roles belong to one project.
  const project = useProject(({ id }) => id);
  const [step] = useState(() => useView.getState().step);
  const panel = useMemo(
    () => <NetPanel key={project} gameKey={`${project} ${step}`} {...props} />,
    [project, step, props],
  );
  return (
    <section className="net-view" aria-label="Nomination net">
      <PanelBoundary name="The net">{panel}</PanelBoundary>
    </section>
  );
}
