import { type ReactElement, useMemo, useState } from 'react';
import { hashPolicy } from '../../../solidity/policy-hash.ts';
import { useReading } from '../../editor/reading-store.ts';
import { useProject } from '../../projects/project-store.ts';
import { openComparison } from '../../revise/comparison-store.ts';
import { Button } from '../../widgets/button.tsx';
import { Notice } from '../../widgets/notice.tsx';
import { RecordDialog } from './record-dialog.tsx';
import { useDeployment } from './use-deployment.ts';

/** Says so when the editor's text is no longer the deployed one. */
export function EditedNotice({ onDeploy }: { readonly onDeploy: () => void }): ReactElement | undefined {
  const { record, contract } = useDeployment();
  const isEdited = useProject((project) => project.policy !== record.policy);
  const edited = useReading((reading) => reading.policy);
  const [isShowing, setShowing] = useState(false);
  const hasSameRules = useMemo(
    () => isEdited && edited !== undefined && hashPolicy(edited) === hashPolicy(contract.policy),
    [isEdited, edited, contract.policy],
  );
  if (!isEdited) return undefined;
  return (
    <>
      <Notice
        tone={hasSameRules ? 'neutral' : 'warning'}
        title="The editor’s text differs from the deployed policy"
        actions={
          <>
            {edited && (
              <Button
                small
                onClick={() => openComparison({ kind: 'deployment', chainId: record.chainId, address: record.address })}
              >
                See what changed
              </Button>
            )}
            <Button small onClick={() => setShowing(true)}>
              Show the deployed text
            </Button>
            {edited && !hasSameRules && (
              <Button small onClick={onDeploy}>
                Deploy the edited policy
              </Button>
            )}
          </>
        }
      >
        {hasSameRules
          ? 'The rules are the same, so this contract still serves.'
          : 'A contract never changes, so the cases here follow the deployed one.'}
      </Notice>
      {isShowing && <RecordDialog record={record} onClose={() => setShowing(false)} />}
    </>
  );
}
