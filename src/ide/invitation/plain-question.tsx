import type { ReactElement } from 'react';
import type { TimelineEntry } from '../../chain/timeline.ts';
import { describeVote } from '../../language/explain-policy.ts';
import { joinWords } from '../../language/join-words.ts';
import { getStatement, labelRole, listPerformers, SELF } from '../../language/policy.ts';
import { findBinding, listHolders } from '../../lifecycle/case-state.ts';
import type { CaseVote } from '../cases/case/vote-list.tsx';
import { useDeployment } from '../cases/deployment/use-deployment.ts';
import { Person } from '../wallet/person.tsx';

/** Something that was done in a case, or signed. */
export type Action = Pick<TimelineEntry, 'op' | 'by' | 'role' | 'actor'>;

interface PlainQuestionProps extends CaseVote {
  /** Oldest first. They tell which account made the request, where the state knows only its role. */
  readonly done: readonly Action[];
}

const MOST_TASKS = 4;

/** Who asks what of the account, with no word that needs the manual. */
export function PlainQuestion({ chainCase, vote, done }: PlainQuestionProps): ReactElement | undefined {
  const { policy } = useDeployment().contract;
  const { verb, as, role, actor } = vote;
  const request = findBinding(chainCase.state, role, actor)?.request;
  if (!request) return undefined;
  const statement = getStatement(policy, request.statement);
  const { requester } = statement;
  const made = done.findLast((each) => each.op === verb && each.role === role && each.actor === actor);
  const asker = requester === SELF ? actor : made?.by;
  const tasks = policy.tasks.filter((task) => listPerformers(task).includes(role)).map(({ name }) => `“${name}”`);
  return (
    <>
      <p className="question">
        {requester !== SELF && `${labelRole(policy, requester)} `}
        {asker && <Person actor={asker} />} asks you{as !== SELF && `, as ${labelRole(policy, as)},`} to{' '}
        <Wish chainCase={chainCase} vote={vote} />.
      </p>
      <p className="muted">
        It takes effect {describeVote(policy, { ...statement, within: undefined })}.
        {tasks.length > 0 && ` ${labelRole(policy, role)} may perform ${joinWords(tasks, 'and', MOST_TASKS)}.`}
        {statement.within === undefined && ' There is no deadline.'}
      </p>
    </>
  );
}

function Wish({ chainCase, vote: { verb, as, role, actor } }: CaseVote): ReactElement {
  const name = <strong>{labelRole(useDeployment().contract.policy, role)}</strong>;
  const person = <Person actor={actor} />;
  switch (verb) {
    case 'nominate':
      return as === SELF ? (
        <>become {name}</>
      ) : (
        <>
          approve {person} as {name}
        </>
      );
    case 'release':
      return as === SELF ? (
        <>step down as {name}</>
      ) : (
        <>
          agree that {person} stops being {name}
        </>
      );
    case 'replace': {
      const holder = <Person actor={listHolders(chainCase.state, role)[0] ?? ''} />;
      return as === SELF ? (
        <>
          take over as {name} from {holder}
        </>
      ) : (
        <>
          approve {person} as {name}, in place of {holder}
        </>
      );
    }
  }
}
