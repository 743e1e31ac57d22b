import { ShieldAlert, ShieldCheck } from 'lucide-react';
import { type ReactElement, type ReactNode, useMemo, useState } from 'react';
import { getAddress } from 'viem';
import type { DeploymentRecord } from '../../../chain/deployment-record.ts';
import type { Policy } from '../../../language/policy.ts';
import { readPolicy } from '../../../language/read-policy.ts';
import { interfaceVersionOf } from '../../../solidity/versions.ts';
import { useView } from '../../projects/view-store.ts';
import { kindOfChain } from '../../wallet/chain-kind-store.ts';
import type { Session } from '../../wallet/session.ts';
import { Badge } from '../../widgets/badge.tsx';
import { Button } from '../../widgets/button.tsx';
import { Notice } from '../../widgets/notice.tsx';
import { Progress } from '../../widgets/progress.tsx';
import { useIsBusy } from '../activity/activity-store.ts';
import { useClockTicks } from '../chain-reads.ts';
import { ReadNotice } from '../read-notice.tsx';
import { describeMismatch, UNCHECKED } from './describe-mismatch.ts';
import { useCodeCheck } from './use-code-check.ts';
import { DeploymentContext } from './use-deployment.ts';

interface CheckedDeploymentProps {
  readonly session: Session;
  readonly record: DeploymentRecord;
  readonly menu: ReactElement;
  readonly onDeploy?: () => void;
  /** What is shown of the contract, in its `DeploymentContext`. */
  readonly children: ReactNode;
}

/** A record may be a stranger's, so its cases are shown only as far as the code at its address bears it out. */
export function CheckedDeployment(props: CheckedDeploymentProps): ReactElement {
  const { record, menu } = props;
  const { policy, diagnostics } = useMemo(() => readPolicy(record.policy), [record.policy]);
  if (policy) return <WithPolicy {...props} policy={policy} />;
  return (
    <>
      <div className="row">{menu}</div>
      <Notice tone="danger" title="The text in this contract’s record is not a valid policy">
        {diagnostics.find(({ severity }) => severity === 'error')?.message} Ask for the text that was deployed, and
        attach to the contract with it.
      </Notice>
    </>
  );
}

function WithPolicy(props: CheckedDeploymentProps & { readonly policy: Policy }): ReactElement {
  const { session, record, menu, onDeploy, policy, children } = props;
  const packet = useView(({ target }) => target?.packet);
  const address = getAddress(record.address);
  const contract = useMemo(() => ({ client: session.client, address, policy }), [session.client, address, policy]);
  const { identity, check } = useCodeCheck(session, contract, record);
  const canSign = useMemo(() => interfaceVersionOf(policy) > 1, [policy]);
  useClockTicks(session, canSign);
  const [accepted, accept] = useState<string>();
  const isBusy = useIsBusy(session.chainId);
  const isSandbox = kindOfChain(session.chainId) === 'sandbox';

  const codeHash = check && 'codeHash' in check ? check.codeHash : undefined;
  const isTrusted = check?.status === 'matches' || (check?.status === 'unchecked' && accepted === codeHash);
  return (
    <>
      <div className="row">
        {menu}
        {check?.status === 'matches' && (
          <Badge tone="success" icon={ShieldCheck}>
            Bytecode checked
          </Badge>
        )}
        {check?.status === 'unchecked' && (
          <Badge tone="warning" icon={ShieldAlert}>
            Bytecode not checked
          </Badge>
        )}
      </div>
      {!check && <ReadNotice read={identity} what="the contract" />}
      {check?.status === 'checking' && (
        <Progress
          label={`Checking the bytecode before you sign. ${check.progress.label}`}
          value={check.progress.value}
        />
      )}
      {check?.status === 'failed' && (
        <Notice
          tone="danger"
          title="Could not check the bytecode"
          actions={<Action onClick={check.retry}>Try again</Action>}
        >
          {check.reason} Nothing can be signed until it is checked.
        </Notice>
      )}
      {check?.status === 'unchecked' && !isTrusted && (
        <Notice
          tone="warning"
          title={UNCHECKED.title}
          actions={<Action onClick={() => accept(codeHash)}>Use it anyway</Action>}
        >
          {UNCHECKED.text}
        </Notice>
      )}
      {check?.status === 'mismatch' && (
        <Notice
          tone="danger"
          title={describeMismatch(check.mismatch, record.chainId).title}
          actions={onDeploy && <Action onClick={onDeploy}>Deploy a new contract</Action>}
        >
          {describeMismatch(check.mismatch, record.chainId).text}
        </Notice>
      )}
      {codeHash && (
        <DeploymentContext
          value={{ record, contract, session, isSandbox, codeHash, canSign, packet, canAct: isTrusted && !isBusy }}
        >
          {children}
        </DeploymentContext>
      )}
    </>
  );
}

function Action(props: { readonly onClick: () => void; readonly children: string }): ReactElement {
  return <Button small {...props} />;
}
