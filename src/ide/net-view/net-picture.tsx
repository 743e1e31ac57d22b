import { type ReactElement, type Ref, useMemo, useState } from 'react';
import { flushSync } from 'react-dom';
import type { RoleId } from '../../language/policy.ts';
import type { Transition } from '../../net/net.ts';
import { useTheme } from '../widgets/theme-store.ts';
import type { PictureSource } from './export-menu.tsx';
import type { Picture } from './layout/drawing.ts';
import { Legend } from './legend.tsx';
import type { Search } from './net-search.tsx';
import { NetCanvas } from './picture/net-canvas.tsx';
import { paintScene } from './picture/paint-scene.ts';
import { readPalette } from './picture/palette.ts';
import { readTransition, type Snapshot } from './snapshot.ts';
import { findSubject, type Subject } from './subject.ts';
import { SubjectDetails } from './subject-details.tsx';
import { type Aim, findFocus, useAim } from './use-aim.ts';
import { useDrawing } from './use-drawing.ts';
import { revealSubject, useCursorLeaving } from './use-editor-link.ts';
import { useOpenRoles } from './use-open-roles.ts';
import { useSize } from './use-size.ts';

interface NetPictureProps {
  readonly snapshot: Snapshot;
  readonly picture: Picture;
  readonly linked: boolean;
  /** What the editor's cursor is in. */
  readonly cursor?: Subject;
  readonly search: Search;
  /** Whether the text is shown in its place. */
  readonly covered: boolean;
  readonly onFire: (transition: Transition) => void;
  readonly ref: Ref<PictureSource>;
}

/** The canvas, and under it the legend or the node that was clicked. */
export function NetPicture({
  snapshot: newest,
  picture,
  linked,
  cursor,
  search,
  covered,
  onFire,
  ref,
}: NetPictureProps): ReactElement {
  const { policy } = newest.net;
  const [viewport, watchSize] = useSize();
  const { open, mustShow, faulty, toggle } = useOpenRoles(newest, cursor, search.role);
  const request = useMemo(
    () => viewport && { policy, picture, viewport, open, mustShow },
    [policy, picture, viewport, open, mustShow],
  );
  const laidOut = useDrawing(request);

  // Until an edit has been laid out, the old drawing keeps the tokens and highlight of its own policy.
  const current = laidOut?.request.policy === policy;
  const [shown, setShown] = useState({ snapshot: newest, cursor, drawing: laidOut?.drawing });
  if (current && (shown.snapshot !== newest || shown.cursor !== cursor || shown.drawing !== laidOut.drawing)) {
    setShown({ snapshot: newest, cursor, drawing: laidOut.drawing });
  }
  const { snapshot, drawing } = shown;

  const [clickedId, setClickedId] = useState<string>();
  const found = useMemo(
    () => (drawing && clickedId !== undefined ? findSubject(snapshot.net.policy, drawing, clickedId) : undefined),
    [drawing, snapshot.net, clickedId],
  );
  useCursorLeaving(snapshot.net.policy, found, () => setClickedId(undefined));
  const aimAt = (role: RoleId | undefined, key: string): Aim | undefined =>
    role === undefined ? undefined : { role, key };
  const searched = aimAt(search.role, `search ${search.key}`);
  const aim = useAim([
    // Not `shown.cursor`, which waits for the layout and so could seem newer than a fault of the same edit.
    aimAt(cursor?.role, `cursor ${cursor?.role} ${cursor?.statement}`),
    aimAt(found?.role, `click ${clickedId}`),
    searched,
    faulty[0] === undefined ? undefined : { role: faulty[0], key: `fault ${faulty}`, isFault: true },
  ]);
  const match = aim === searched ? search.role : undefined;
  const highlight = useMemo(() => (match ? { role: match } : (found ?? shown.cursor)), [match, found, shown.cursor]);

  const { theme } = useTheme();
  const palette = useMemo(readPalette, [theme]);
  const scene = useMemo(
    () => drawing && paintScene(drawing, snapshot, palette, highlight),
    [drawing, snapshot, palette, highlight],
  );
  const focus = drawing && aim && laidOut?.request === request ? findFocus(drawing, aim) : undefined;

  const tap = (id: string | undefined): void => {
    if (!current || !drawing) return;
    const subject = id === undefined ? undefined : findSubject(policy, drawing, id);
    // At once, or the cursor's move to the new statement would be taken for leaving the old one.
    flushSync(() => setClickedId(subject && id));
    if (!subject) return;
    if (subject.transition && readTransition(snapshot, subject.transition).enabled) onFire(subject.transition);
    if (drawing.large && !subject.place && !subject.transition) toggle(subject.role);
    if (linked) revealSubject(policy, subject);
  };

  return (
    <div className="net-picture" data-covered={covered || undefined}>
      <div ref={watchSize} className="net-stage">
        {scene && viewport && drawing && (
          <NetCanvas
            key={drawing.picture}
            ref={ref}
            scene={scene}
            viewport={viewport}
            label={describePicture(snapshot, drawing.picture)}
            stale={laidOut?.request !== request}
            focus={focus}
            onTap={tap}
          />
        )}
      </div>
      <div className="net-foot">
        {found ? (
          <SubjectDetails snapshot={snapshot} subject={found} onClose={() => setClickedId(undefined)} />
        ) : (
          drawing && <Legend drawing={drawing} snapshot={snapshot} />
        )}
      </div>
    </div>
  );
}

/** What a screen reader says in place of the canvas. */
function describePicture({ net, lost, breach }: Snapshot, picture: Picture): string {
  const count = net.policy.roles.length;
  const what = picture === 'net' ? 'The net' : 'The overview';
  const fault = lost ? ', in a deadlock' : breach && ', with a broken assertion';
  return `${what} of ${count} ${count === 1 ? 'role' : 'roles'}${fault ?? ''}. Choose Text to read it.`;
}
