import { ListPlus } from 'lucide-react';
import type { ReactElement } from 'react';
import { comparePolicy } from '../../bpmn/compare-policy.ts';
import { sortNotes } from '../../bpmn/import-note.ts';
import type { CallGraph } from '../../bpmn/link-calls.ts';
import { matchRoles } from '../../bpmn/match-policy.ts';
import type { Outline } from '../../bpmn/outline-models.ts';
import { joinWords } from '../../language/join-words.ts';
import type { Policy } from '../../language/policy.ts';
import type { OpenCase } from '../cases/open-case-store.ts';
import { Button } from '../widgets/button.tsx';
import { Card } from '../widgets/card.tsx';
import { Notice } from '../widgets/notice.tsx';
import { count } from './count.ts';
import { importModels } from './import-models.ts';
import { LinkCallsButton } from './link-calls-button.tsx';
import type { TaskRow } from './list-task-rows.ts';
import { NoteList } from './note-list.tsx';

interface Comparison {
  readonly outline: Outline;
  readonly policy: Policy | undefined;
  readonly rows: readonly TaskRow[];
}

/** Whether the policy covers the models, and the way to make it so. */
export function ModelStatus({
  outline,
  policy,
  rows,
  calls,
}: Comparison & { readonly calls: CallGraph }): ReactElement {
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
  const differing = rows.filter((row) => row.drawnRole).length;
  return differing > 0 ? (
    <Notice tone="warning">The policy gives {count(differing, 'task')} to another role than the model does.</Notice>
  ) : (
    <Notice tone="success">The policy gives every task of the model a role.</Notice>
  );
}

export function ModelNotes({
  outline,
  policy,
  rows,
  text,
}: Comparison & { readonly text: string }): ReactElement | undefined {
  const settled = new Set(rows.filter((row) => row.range).map((row) => row.task.note));
  const notes = sortNotes([
    ...outline.notes.filter((note) => note.code !== 'no-role' || !settled.has(note)),
    ...(policy ? comparePolicy(outline, policy, text) : []),
  ]);
  if (notes.length === 0) return undefined;
  return (
    <Card title="Differences from the model">
      <NoteList notes={notes} showFiles={outline.files.length > 1} />
    </Card>
  );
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
