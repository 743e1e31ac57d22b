import { CalendarSearch, Download } from 'lucide-react';
import { type ReactElement, useRef, useState } from 'react';
import { type History, readHistory } from '../../../chain/read-history.ts';
import { describeEntry, type TimelineEntry } from '../../../chain/timeline.ts';
import { writeHistoryCsv } from '../../../chain/write-history-csv.ts';
import { useProject } from '../../projects/project-store.ts';
import { useNames } from '../../wallet/address-names.ts';
import { Badge } from '../../widgets/badge.tsx';
import { Button } from '../../widgets/button.tsx';
import { Card } from '../../widgets/card.tsx';
import { download } from '../../widgets/download.ts';
import { Notice } from '../../widgets/notice.tsx';
import { TransactionLink } from '../activity/transaction-link.tsx';
import { useChainRead, useHead } from '../chain-reads.ts';
import { useDeployment } from '../deployment/use-deployment.ts';
import { ReadNotice } from '../read-notice.tsx';
import { writeTime } from '../write-time.ts';
import { EarlierHolders } from './earlier-holders.tsx';
import { StateBadge } from './state-badge.tsx';

const ROWS_AT_A_GO = 50;

/** A case's events, newest first. Nothing else on the panel depends on them. */
export function CaseHistory({ caseId }: { readonly caseId: number }): ReactElement {
  const { contract, session, record } = useDeployment();
  const { known: names } = useNames();
  const [shown, setShown] = useState(ROWS_AT_A_GO);
  const [isLookingBack, setLookingBack] = useState(false);
  const wantsMore = useRef(false);
  const read = useChainRead<History>(session, ['history', contract.address, caseId], (head, known) => {
    const further = wantsMore.current;
    wantsMore.current = false;
    return readHistory(contract, caseId, { deployedAt: record.block, known, further, head });
  });
  const history = read.value;
  const entries = history?.timeline ?? [];
  const isNodeFailing = useHead(session, false).error !== undefined;

  async function save(): Promise<void> {
    const { value, error } = isNodeFailing ? read : await read.readAgain();
    const isPartial = isNodeFailing || error !== undefined || !value?.complete || Boolean(value.behind);
    const name = `case ${caseId}${isPartial ? ' partial' : ''} ${useProject.getState().name}`;
    download(
      name,
      'csv',
      writeHistoryCsv(contract.policy, caseId, value?.timeline ?? [], names, isPartial),
      'text/csv',
    );
  }

  function searchOn(): void {
    wantsMore.current = true;
    void read.readAgain();
  }

  return (
    <Card
      title="History"
      actions={
        <>
          <Button
            small
            icon={CalendarSearch}
            disabled={!history?.complete}
            aria-expanded={isLookingBack}
            onClick={() => setLookingBack(!isLookingBack)}
          >
            Holders on a date
          </Button>
          <Button small icon={Download} disabled={entries.length === 0} onClick={() => void save()}>
            Export CSV
          </Button>
        </>
      }
    >
      {read.error?.kind === 'no-logs' ? (
        <Notice tone="warning" title={history ? 'The history may be out of date' : 'There is no history to show'}>
          {read.error.message} The roles above do not depend on it.
        </Notice>
      ) : (
        <ReadNotice read={read} what="the history" />
      )}
      {history?.behind && <Notice>The newest operations have yet to be read.</Notice>}
      {isLookingBack && history?.complete && (
        <EarlierHolders entries={entries} isCurrent={!read.error && !isNodeFailing && !history.behind} />
      )}
      {entries.length > 0 && (
        <table className="table history">
          <thead>
            <tr>
              <th>Operation</th>
              <th>Result</th>
              <th>Gas</th>
            </tr>
          </thead>
          <tbody>
            {entries
              .slice(-shown)
              .reverse()
              .map((entry) => (
                <HistoryRow key={`${entry.blockHash} ${entry.logIndex} ${entry.op}`} entry={entry} />
              ))}
          </tbody>
        </table>
      )}
      {entries.length > shown && (
        <Button small onClick={() => setShown(shown * 5)}>
          Show earlier operations
        </Button>
      )}
      {history && !history.complete && (
        <Notice
          title="Earlier operations are missing here"
          actions={
            history.fromBlock > 0 && (
              <Button small onClick={searchOn}>
                Search further back
              </Button>
            )
          }
        >
          {history.fromBlock > 0
            ? `The search has gone back to block ${history.fromBlock.toLocaleString('en')}.`
            : 'This node does not have the case’s first events.'}{' '}
          The roles above do not depend on it.
        </Notice>
      )}
    </Card>
  );
}

function HistoryRow({ entry }: { readonly entry: TimelineEntry }): ReactElement {
  const { contract, session } = useDeployment();
  const { op, verb, time, transaction, result, gas, listsGas = true } = entry;
  return (
    <tr>
      <td>
        {describeEntry(contract.policy, entry, useNames().nameActor)}
        <div className="muted">
          {writeTime(time)} {op !== 'expire' && <TransactionLink chainId={session.chainId} hash={transaction} />}
          {op !== 'expire' && !listsGas && ' · in the same transaction as the row below'}
        </div>
      </td>
      <td>
        {/* The result is the successor's, and the role is not left empty. */}
        {verb === 'replace' && result === 'unbound' ? <Badge>Not replaced</Badge> : <StateBadge state={result} />}
      </td>
      <td>{listsGas && gas.toLocaleString('en')}</td>
    </tr>
  );
}
