import { ChevronLeft, ChevronRight, FolderPlus, Plus } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { listCases } from '../../../chain/list-cases.ts';
import { readInterfaceVersion } from '../../../chain/policy-contract.ts';
import { Button } from '../../widgets/button.tsx';
import { Card } from '../../widgets/card.tsx';
import { EmptyState } from '../../widgets/empty-state.tsx';
import { Segmented } from '../../widgets/segmented.tsx';
import { useChainRead } from '../chain-reads.ts';
import { createCase } from '../deployment/act.ts';
import { showDeployment } from '../deployment/save-deployment.ts';
import { useDeployment } from '../deployment/use-deployment.ts';
import { ACTS } from '../guard-clicks.ts';
import { ReadNotice } from '../read-notice.tsx';
import { CaseLine } from './case-line.tsx';
import { WaitingVotes } from './waiting-votes.tsx';

const PAGE_SIZE = 10;

const FILTERS = [
  { value: 'all', label: 'All' },
  { value: 'mine', label: 'Mine' },
] as const;

export function CaseList(): ReactElement {
  const deployment = useDeployment();
  const { contract, session, record, canAct } = deployment;
  const [filter, setFilter] = useState<'all' | 'mine'>('all');
  /** Where each page after the first began, up to the one on screen. */
  const [starts, setStarts] = useState<readonly number[]>([]);
  const query = { from: starts.at(-1), limit: PAGE_SIZE, account: filter === 'mine' ? session.account : undefined };
  const read = useChainRead(session, ['case', contract.address, 'page', query], async (head) => {
    // Asked here, or each line of the page would ask for itself.
    await readInterfaceVersion(contract, head);
    return listCases(contract, { ...query, head });
  });
  const page = read.value;
  const next = page?.next;

  const newCase = (
    <Button {...ACTS} variant="primary" icon={Plus} disabled={!canAct} onClick={() => createCase(deployment)}>
      New case
    </Button>
  );
  if (page?.count === 0) {
    return (
      <EmptyState icon={FolderPlus} title="No cases yet" actions={newCase}>
        A case is one run of the process. Whoever starts it holds the policy’s case-creator role.
      </EmptyState>
    );
  }
  return (
    <>
      <WaitingVotes />
      <Card
        title="Cases"
        actions={
          <>
            <Segmented
              label="Which cases"
              value={filter}
              options={FILTERS}
              onChange={(value) => {
                setFilter(value);
                setStarts([]);
              }}
            />
            {newCase}
          </>
        }
      >
        <ReadNotice read={read} what="the cases" />
        {page?.caseIds.length === 0 && (
          <p className="muted">You have no role in {next ? 'these cases. Try older ones.' : 'any of these cases.'}</p>
        )}
        <ul className="lines">
          {page?.caseIds.map((caseId) => (
            <CaseLine key={caseId} caseId={caseId} />
          ))}
        </ul>
        {(starts.length > 0 || next) && (
          <nav className="row pager" aria-label="Pages of cases">
            <Button
              small
              icon={ChevronLeft}
              disabled={starts.length === 0}
              onClick={() => setStarts(starts.slice(0, -1))}
            >
              Newer
            </Button>
            <Button small icon={ChevronRight} disabled={!next} onClick={() => next && setStarts([...starts, next])}>
              Older
            </Button>
            <span className="muted">{page && `${page.count.toLocaleString('en')} cases in all`}</span>
            <form className="row" action={(form) => showDeployment(record, Number(form.get('case')))}>
              <input
                className="input"
                type="number"
                name="case"
                aria-label="Case number"
                placeholder="Case no."
                required
                min={1}
                max={page?.count}
              />
              <Button type="submit">Open</Button>
            </form>
          </nav>
        )}
      </Card>
    </>
  );
}
