import { Fragment, type ReactElement, useState } from 'react';
import { toChainError } from '../../../chain/chain-error.ts';
import { replayHistory, type TimelineEntry } from '../../../chain/timeline.ts';
import { labelRole, type Policy } from '../../../language/policy.ts';
import { type CaseState, listHolders } from '../../../lifecycle/case-state.ts';
import { Person } from '../../wallet/person.tsx';
import { TextField } from '../../widgets/field.tsx';
import { useChainTime } from '../chain-reads.ts';
import { useDeployment } from '../deployment/use-deployment.ts';
import { writeTime } from '../write-time.ts';

interface EarlierHoldersProps {
  /** They go back to the case's creation. */
  readonly entries: readonly TimelineEntry[];
  /** Whether they also reach the present. */
  readonly isCurrent: boolean;
}

/** Who held each role at a time that the user chooses. */
export function EarlierHolders({ entries, isCurrent }: EarlierHoldersProps): ReactElement {
  const { contract, session } = useDeployment();
  const { policy } = contract;
  const last = entries.at(-1)?.time ?? 0;
  const now = useChainTime(session) ?? last;
  const [typed, setTyped] = useState(() => writeLocalMinute(last));
  const found = findState(policy, entries, new Date(typed).getTime() / 1000, isCurrent ? Math.max(now, last) : last);
  return (
    <div className="stack">
      <TextField
        type="datetime-local"
        label="Holders on"
        hint="At the end of that minute, in your time zone."
        value={typed}
        error={'error' in found ? found.error : undefined}
        onChange={(event) => setTyped(event.target.value)}
      />
      {'state' in found && (
        <dl className="facts">
          {policy.roles.map(({ id }) => {
            const holders = listHolders(found.state, id);
            return (
              <Fragment key={id}>
                <dt>{labelRole(policy, id)}</dt>
                <dd className="row">
                  {holders.length === 0 ? 'nobody' : holders.map((actor) => <Person key={actor} actor={actor} />)}
                </dd>
              </Fragment>
            );
          })}
        </dl>
      )}
    </div>
  );
}

function findState(
  policy: Policy,
  entries: readonly TimelineEntry[],
  minute: number,
  knownUntil: number,
): { state: CaseState } | { error: string } {
  const created = entries[0]?.time ?? 0;
  if (Number.isNaN(minute)) return { error: 'Enter a whole date and time.' };
  if (minute + 59 < created) return { error: `The case did not exist yet: it was created on ${writeTime(created)}.` };
  if (minute > knownUntil) return { error: `The history reaches only to ${writeTime(knownUntil)}.` };
  try {
    return { state: replayHistory(policy, entries, minute + 59) };
  } catch (error) {
    return { error: toChainError(error).message };
  }
}

/** As a `datetime-local` field has it. */
function writeLocalMinute(time: number): string {
  const date = new Date(time * 1000);
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 16);
}
