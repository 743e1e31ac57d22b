import { Download } from 'lucide-react';
import { type ReactElement, useRef, useState } from 'react';
import { describeEntry } from '../../../chain/history-entry.ts';
import { type History, type HistoryEntry, readHistory } from '../../../chain/read-history.ts';
import { writeHistoryCsv } from '../../../chain/write-history-csv.ts';
import { useProject } from '../../projects/project-store.ts';
import { useNames } from '../../wallet/address-names.ts';
import { Button } from '../../widgets/button.tsx';
import { Card } from '../../widgets/card.tsx';
import { download } from '../../widgets/download.ts';
import { Notice } from '../../widgets/notice.tsx';
import { TransactionLink } from '../activity/transaction-link.tsx';
import { useChainRead } from '../chain-reads.ts';
import { useDeployment } from '../deployment/use-deployment.ts';
import { ReadNotice } from '../read-notice.tsx';
import { StateBadge } from './state-badge.tsx';

const ROWS_AT_A_GO = 50;

const timeFormat = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

/** A case's events, newest first. Nothing else on the panel depends on them. */
export function CaseHistory({ caseId }: { readonly caseId: number }): ReactElement {
  const { contract, session, record } = useDeployment();
  const { known: names } = useNames();
  const [shown, setShown] = useState(ROWS_AT_A_GO);
  const wantsMore = useRef(false);
  const read = useChainRead<History>(session, ['history', contract.address, caseId], (known) => {
    const further = wantsMore.current;
    wantsMore.current = false;
    return readHistory(contract, caseId, { deployedAt: record.block, known, further });
  });
  const history = read.value;
  const entries = history?.entries ?? [];

  function save(): void {
    const name = `case ${caseId}${history?.complete ? '' : ' partial'} ${useProject.getState().name}`;
    download(name, 'csv', writeHistoryCsv(contract.policy, caseId, entries, names), 'text/csv');
  }

  function searchOn(): void {
    wantsMore.current = true;
    read.readAgain();
  }

  return (
    <Card
      title="History"
      actions={
        <Button small icon={Download} disabled={entries.length === 0} onClick={save}>
          Export CSV
        </Button>
      }
    >
      <ReadNotice read={read} what="the history" />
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
                <HistoryRow key={`${entry.blockHash} ${entry.logIndex}`} entry={entry} />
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

function HistoryRow({ entry }: { readonly entry: HistoryEntry }): ReactElement {
  const { contract, session } = useDeployment();
  const { nameActor } = useNames();
  const { time, transaction, result, gas } = entry;
  return (
    <tr>
      <td>
        {describeEntry(contract.policy, entry, nameActor)}
        <div className="muted">
          {timeFormat.format(time * 1000)} <TransactionLink chainId={session.chainId} hash={transaction} />
        </div>
      </td>
      <td>
        <StateBadge state={result} />
      </td>
      <td>{gas.toLocaleString('en')}</td>
    </tr>
  );
}
