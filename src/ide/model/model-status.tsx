import { ListPlus } from 'lucide-react';
import type { ReactElement } from 'react';
import type { ImportNote } from '../../bpmn/import-note.ts';
import type { CallGraph } from '../../bpmn/link-calls.ts';
import { matchRoles } from '../../bpmn/match-policy.ts';
import type { Outline } from '../../bpmn/outline-models.ts';
import { joinWords } from '../../language/join-words.ts';
import type { Policy } from '../../language/policy.ts';
import type { OpenCase } from '../cases/open-case-store.ts';
import { Button } from '../widgets/button.tsx';
import { Notice } from '../widgets/notice.tsx';
import { count } from './count.ts';
import { importModels } from './import-models.ts';
import { LinkCallsButton } from './link-calls-button.tsx';
import type { TaskRow } from './list-task-rows.ts';

interface ModelStatusProps {
  readonly outline: Outline;
  readonly policy: Policy | undefined;
  readonly rows: readonly TaskRow[];
  readonly calls: CallGraph;
  readonly notes: readonly ImportNote[];
  /** Whether one of the project's files could not be read. */
  readonly isPartial: boolean;
}

/** Whether the policy agrees with the models, and the way to make it so. It is green only if they agree in everything. */
export function ModelStatus({ outline, policy, rows, calls, notes, isPartial }: ModelStatusProps): ReactElement {
  if (!policy) return <Notice tone="neutral">The policy has errors, so the roles shown are the model’s own.</Notice>;
  const roles = matchRoles(outline, policy);
  const lacks = Object.entries({
    role: outline.roles.length - roles.size,
    task: rows.filter((row) => !row.role && row.drawnRole).length,
    'multi-instance mark': [...roles].filter(([drawn, written]) => drawn.multi && !written.multi).length,
  }).flatMap(([noun, number]) => (number > 0 ? [count(number, noun)] : []));
  if (lacks.length > 0) {
    const add = (
      <Button small icon={ListPlus} onClick={() => void importModels([], 'present')}>
        Add what is missing…
      </Button>
    );
    return (
      <Notice tone="warning" actions={add}>
        The policy lacks {joinWords(lacks, 'and')} that the model has.
      </Notice>
    );
  }
  const roleless = rows.filter((row) => !row.role).length;
  if (roleless > 0) {
    return (
      <Notice tone="warning">
        Nobody can perform {count(roleless, 'task')} with no role. Put each in a lane and import the model again, or
        write a <code>performs</code> statement for it.
      </Notice>
    );
  }
  const unlinked = calls.open.filter((call) => !call.answered).length;
  if (unlinked > 0) {
    return (
      <Notice tone="warning" actions={<LinkCallsButton />}>
        {unlinked === 1 ? 'A call activity leads' : `${unlinked.toLocaleString('en')} call activities lead`} to no
        process, so the tasks behind {unlinked === 1 ? 'it' : 'them'} may be missing from the policy.
      </Notice>
    );
  }
  const differences = notes.filter(({ code }) => code === 'mismatch' || code === 'not-in-model');
  if (differences[0]) {
    // A policy may well have more than its model, such as a role that only endorses.
    const isConflict = differences[0].code === 'mismatch';
    return (
      <Notice
        tone={isConflict ? 'warning' : 'info'}
        title={isConflict ? 'The policy and the model disagree' : 'The policy says more than the model'}
      >
        {differences[0].message}
        {differences.length > 1 && ` It is one of ${count(differences.length, 'difference')}, listed below.`}
      </Notice>
    );
  }
  if (isPartial) return <Notice tone="warning">The policy agrees with the files that could be read.</Notice>;
  return <Notice tone="success">The policy gives every task of the model its role.</Notice>;
}

interface CaseNoticeProps {
  readonly openCase: OpenCase;
  readonly isStale: boolean;
  readonly rows: readonly TaskRow[];
}

export function CaseNotice({ openCase: { caseId, accountName }, isStale, rows }: CaseNoticeProps): ReactElement {
  const mine = rows.filter((row) => row.mine).length;
  return (
    <Notice tone={isStale ? 'warning' : mine > 0 ? 'success' : 'neutral'}>
      In case {caseId}, {accountName} can perform {mine || 'none'} of the model’s {count(rows.length, 'task')}
      {mine > 0 ? ', marked with a tick.' : '.'}
      {isStale && ' The network could not be read, so this may be out of date.'}
    </Notice>
  );
}
