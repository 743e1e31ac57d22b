import { X } from 'lucide-react';
import type { ReactElement } from 'react';
import { labelRole } from '../../language/policy.ts';
import { describePlace, describeTransition } from '../../net/describe-node.ts';
import { IconButton } from '../widgets/button.tsx';
import { describePlaceNow, describeRoleNow, describeTransitionNow, type Snapshot } from './snapshot.ts';
import { type Subject, spellSubject } from './subject.ts';

interface SubjectDetailsProps {
  readonly snapshot: Snapshot;
  readonly subject: Subject;
  readonly onClose: () => void;
}

function describe(snapshot: Snapshot, { role, place, transition }: Subject): [name: string, words: string] {
  const { policy } = snapshot.net;
  if (place) return [place.name, `${describePlace(policy, place)} ${describePlaceNow(snapshot, place)}`];
  if (!transition) return [labelRole(policy, role), describeRoleNow(snapshot, role)];
  return [transition.name, `${describeTransition(policy, transition)} ${describeTransitionNow(snapshot, transition)}`];
}

/** What a clicked node means, and the statement that it comes from. */
export function SubjectDetails({ snapshot, subject, onClose }: SubjectDetailsProps): ReactElement {
  const [name, words] = describe(snapshot, subject);
  const statement = spellSubject(snapshot.net.policy, subject);
  return (
    <>
      <div className="net-details" role="status">
        <p title={`${name}: ${words}`}>
          <strong>{name}</strong> {words}
        </p>
        <code title={statement}>{statement}</code>
      </div>
      <IconButton small icon={X} label="Back to the legend" onClick={onClose} />
    </>
  );
}
