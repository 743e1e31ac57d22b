import { Circle, CircleDot, Play, RectangleHorizontal } from 'lucide-react';
import type { ReactElement } from 'react';
import { describeArcs, describePlace, describeTransition } from '../../../net/describe-node.ts';
import type { Place, Transition } from '../../../net/net.ts';
import { unfoldFew } from '../../../net/unfold.ts';
import { Button } from '../../widgets/button.tsx';
import { describePlaceNow, describeTransitionNow, readTransition, type Snapshot } from '../snapshot.ts';
import type { Subject } from '../subject.ts';

interface NodeListProps extends Pick<Subject, 'role' | 'statement'> {
  readonly snapshot: Snapshot;
  readonly onFire: (transition: Transition) => void;
}

/** A statement's places and transitions or, with no statement, the places that the role's statements share. */
export function NodeList({ snapshot, role, statement, onFire }: NodeListProps): ReactElement {
  const { policy, places, families } = snapshot.net;
  const own = (node: Place | Transition): boolean => node.role === role && node.statement === statement;
  return (
    <ul className="net-nodes">
      {places.filter(own).map((place) => {
        const Icon = snapshot.marking.has(place.name) ? CircleDot : Circle;
        return (
          <li key={place.name}>
            <Icon role="img" aria-hidden={false} aria-label="Place" />
            <p>
              <code>{place.name}</code> {describePlace(policy, place)}{' '}
              <span className="net-now" data-bad={snapshot.awaited.has(place.name) || undefined}>
                {describePlaceNow(snapshot, place)}
              </span>
            </p>
          </li>
        );
      })}
      {families
        .filter(own)
        .flatMap((family) => unfoldFew(family))
        .map((transition) => {
          const { enabled, closed, obstacle } = readTransition(snapshot, transition);
          return (
            <li key={`fire ${transition.name}`}>
              <RectangleHorizontal role="img" aria-hidden={false} aria-label="Transition" />
              <p>
                <code>{transition.name}</code> {describeTransition(policy, transition)}{' '}
                <span className="net-now" data-bad={closed || obstacle ? true : undefined}>
                  {describeTransitionNow(snapshot, transition)}
                </span>{' '}
                <span className="net-arcs">{describeArcs(transition)}</span>
              </p>
              {!snapshot.state && (
                // Not `disabled`, which would drop the keyboard's focus as it fires.
                <Button
                  small
                  icon={Play}
                  aria-label={`Fire ${transition.name}`}
                  aria-disabled={!enabled}
                  onClick={() => enabled && onFire(transition)}
                >
                  Fire
                </Button>
              )}
            </li>
          );
        })}
    </ul>
  );
}
