import { useMutation } from '@tanstack/react-query';
import { type ReactElement, useState } from 'react';
import type { Address } from 'viem';
import type { DeploymentRecord } from '../../../chain/deployment-record.ts';
import { identifyContract, type Mismatch } from '../../../chain/identify-contract.ts';
import { readAddress } from '../../../chain/read-address.ts';
import { readPolicy } from '../../../language/read-policy.ts';
import { hashPolicy } from '../../../solidity/policy-hash.ts';
import { EVM_VERSIONS } from '../../../solidity/versions.ts';
import { isSameDeployment } from '../../../workspace/project.ts';
import type { CaseTarget } from '../../../workspace/view.ts';
import { useEvmVersion } from '../../contract/evm-version-store.ts';
import type { CompileProgress } from '../../contract/worker-solc.ts';
import { useProject } from '../../projects/project-store.ts';
import { nameNetwork } from '../../wallet/networks.ts';
import type { Session } from '../../wallet/session.ts';
import { TextField } from '../../widgets/field.tsx';
import { FormDialog } from '../../widgets/form-dialog.tsx';
import { Notice } from '../../widgets/notice.tsx';
import { Progress } from '../../widgets/progress.tsx';
import { describeMismatch } from './describe-mismatch.ts';
import { findBuildInBrowser, THIS_RELEASE } from './find-build.ts';
import { saveDeployment, showDeployment } from './save-deployment.ts';

const UNKNOWN_BUILD = { generator: 'unknown', solc: 'unknown', evmVersion: 'unknown' };

interface AttachDialogProps {
  readonly session: Session;
  /** Supplies the address, and the case to open afterwards. */
  readonly target: CaseTarget | undefined;
  readonly onClose: () => void;
}

export function AttachDialog({ session, target, onClose }: AttachDialogProps): ReactElement {
  const [typed, setTyped] = useState<string>(target?.address ?? '');
  const [addressError, setAddressError] = useState<string>();
  const [progress, setProgress] = useState<CompileProgress>();
  const inspection = useMutation({
    networkMode: 'always',
    mutationFn: (address: Address) => inspect(session, address, setProgress),
  });

  async function attach(record: DeploymentRecord): Promise<void> {
    await saveDeployment(record, useProject.getState().id);
    if (target && isSameDeployment(target, record)) showDeployment(record, target.caseId);
    onClose();
  }

  function submit(): void {
    const reading = readAddress(typed);
    setAddressError('error' in reading ? reading.error : undefined);
    setProgress(undefined);
    // Given here, `onSuccess` does not run once the dialog has been closed.
    if ('address' in reading) inspection.mutate(reading.address, { onSuccess: (record) => void attach(record) });
    else inspection.reset();
  }

  return (
    <FormDialog
      title="Attach to a contract"
      submit="Attach"
      disabled={inspection.isPending}
      onSubmit={submit}
      onClose={onClose}
    >
      <TextField
        label={`Contract address on ${nameNetwork(session.chainId)}`}
        hint="Its bytecode is compared with the policy in the editor, and with those that this project has deployed. Nothing is signed."
        placeholder="0x…"
        value={typed}
        error={addressError}
        onChange={(event) => {
          setTyped(event.target.value);
          setAddressError(undefined);
          inspection.reset();
        }}
      />
      {inspection.isPending && <Progress {...(progress ?? { label: 'Reading the contract…' })} />}
      {inspection.error && <Notice tone="danger">{inspection.error.message}</Notice>}
    </FormDialog>
  );
}

/** The record of a contract that runs one of the project's texts, or at least claims to. An error's message is fit to show. */
async function inspect(
  { client, chainId }: Session,
  address: Address,
  onProgress: (progress: CompileProgress) => void,
): Promise<DeploymentRecord> {
  const refuse = (mismatch: Mismatch): Error => {
    const { title, text } = describeMismatch(mismatch, chainId);
    return new Error(`${title}. ${text}`);
  };
  const identity = await identifyContract(client, address);
  if (identity.kind !== 'policy') throw refuse(identity.kind === 'none' ? 'no-contract' : 'foreign');

  // This contract's own record comes first, so that it keeps its text and block.
  const project = useProject.getState();
  const own = project.deployments.filter((each) => isSameDeployment(each, { chainId, address }));
  for (const source of [...own, { policy: project.policy }, ...project.deployments.map(({ policy }) => ({ policy }))]) {
    const { policy } = readPolicy(source.policy);
    if (!policy || hashPolicy(policy) !== identity.policyHash) continue;
    const likeliestFirst = [useEvmVersion.getState(), ...EVM_VERSIONS];
    const evmVersion = await findBuildInBrowser(policy, identity.codeHash, likeliestFirst, onProgress);
    return { ...UNKNOWN_BUILD, ...source, ...(evmVersion && { ...THIS_RELEASE, evmVersion }), chainId, address };
  }
  if (readPolicy(project.policy).policy) throw refuse('other-policy');
  throw new Error('The policy has errors. First correct those that the editor shows.');
}
