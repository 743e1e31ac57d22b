import { useQuery } from '@tanstack/react-query';
import { type ReactElement, useState } from 'react';
import { isRevert } from '../../../chain/chain-error.ts';
import { describeShortfall, formatCoins, type Quote, quoteTransaction } from '../../../chain/transaction.ts';
import type { Policy } from '../../../language/policy.ts';
import { hashPolicy } from '../../../solidity/policy-hash.ts';
import { EVM_VERSIONS, isEvmVersion } from '../../../solidity/versions.ts';
import { compileInBrowser } from '../../contract/compile-in-browser.ts';
import { CompileWarning, useMayCompile } from '../../contract/compile-warning.tsx';
import { setEvmVersion, useEvmVersion } from '../../contract/evm-version-store.ts';
import type { CompileProgress } from '../../contract/worker-solc.ts';
import { useReading } from '../../editor/reading-store.ts';
import { useProject } from '../../projects/project-store.ts';
import { useVerdict } from '../../verify/verdict-store.ts';
import { useNames } from '../../wallet/address-names.ts';
import { kindOfChain } from '../../wallet/chain-kind-store.ts';
import { nameNetwork, useNetwork } from '../../wallet/networks.ts';
import type { Session } from '../../wallet/session.ts';
import { Dialog } from '../../widgets/dialog.tsx';
import { SelectField } from '../../widgets/field.tsx';
import { FormDialog } from '../../widgets/form-dialog.tsx';
import { Notice } from '../../widgets/notice.tsx';
import { Progress } from '../../widgets/progress.tsx';
import { RetryButton } from '../../widgets/retry-button.tsx';
import { useActivity, useIsBusy } from '../activity/activity-store.ts';
import { transact } from '../activity/transact.ts';
import { useChainRead } from '../chain-reads.ts';
import { rememberBuild, THIS_RELEASE } from './find-build.ts';

interface DeployDialogProps {
  readonly session: Session;
  readonly onClose: () => void;
}

export function DeployDialog(props: DeployDialogProps): ReactElement {
  const policy = useReading((reading) => reading.policy);
  if (props.session.isSafe) {
    return (
      <Dialog title="A Safe cannot deploy from here" onClose={props.onClose}>
        <p>
          Stop acting as the Safe, and deploy from your own account. Whoever deploys gets no power over the contract.
        </p>
      </Dialog>
    );
  }
  if (policy) return <DeployForm {...props} policy={policy} />;
  return (
    <Dialog title="The policy has errors" onClose={props.onClose}>
      <p>Correct the errors that the editor shows, and then deploy.</p>
    </Dialog>
  );
}

function DeployForm({ session, policy, onClose }: DeployDialogProps & { readonly policy: Policy }): ReactElement {
  const { client, account: from, chainId } = session;
  const evmVersion = useEvmVersion();
  const isVerifying = useVerdict(({ status }) => status === 'checking');
  const mayCompile = useMayCompile();
  const isBusy = useIsBusy(chainId);
  const mayBeDeploying = useActivity(({ tracks }) =>
    tracks.some(({ pending }) => pending.chainId === chainId && pending.deed.kind === 'deploy'),
  );
  const [progress, setProgress] = useState<CompileProgress>();
  const compilation = useQuery({
    queryKey: ['artifact', hashPolicy(policy), evmVersion],
    queryFn: ({ signal }) => compileInBrowser(policy, evmVersion, setProgress, signal),
    enabled: mayCompile,
    staleTime: Number.POSITIVE_INFINITY,
  });
  const artifact = compilation.data;
  const price = useChainRead(session, ['price', from, artifact?.policyHash, artifact?.evmVersion], async () =>
    artifact ? quoteTransaction(client, { from, data: artifact.bytecode }) : undefined,
  );
  const quote = price.error ? undefined : price.value;
  const shortfall = quote && describeShortfall(quote);
  const isSandbox = kindOfChain(chainId) === 'sandbox';

  function deploy(): void {
    if (!artifact || !quote) return;
    const { id: projectId, policy: text } = useProject.getState();
    const build = { policy: text, ...THIS_RELEASE, evmVersion };
    rememberBuild(artifact);
    void transact(session, 'Deploy the policy', { kind: 'deploy', projectId, build }, async () => quote);
    onClose();
  }

  const retry = (again: () => unknown): ReactElement => <RetryButton onClick={() => void again()} />;
  return (
    <FormDialog
      title={`Deploy to ${isSandbox ? 'the sandbox' : nameNetwork(chainId)}`}
      submit="Deploy"
      disabled={!quote || !mayCompile || isBusy}
      onSubmit={deploy}
      onClose={onClose}
    >
      <p>One contract holds every case of this policy. It has no owner, and nobody can change it afterwards.</p>
      {isVerifying && <Progress label="Waiting for the verdict…" />}
      <CompileWarning />
      {compilation.error && (
        <Notice tone="danger" title="Could not compile the policy" actions={retry(compilation.refetch)}>
          {compilation.error.message}
        </Notice>
      )}
      {price.error && (
        <Notice tone="danger" title="Could not work out the cost" actions={retry(price.readAgain)}>
          {price.error.message} {isRevert(price.error) && 'An older chain needs an older EVM version: try paris.'}
        </Notice>
      )}
      {compilation.isFetching && <Progress {...(progress ?? { label: 'Compiling…' })} />}
      {artifact && !quote && !price.error && <Progress label="Working out the cost…" />}
      {quote && <Cost quote={quote} />}
      {isBusy && <Notice>Another transaction of yours is still on its way.</Notice>}
      {mayBeDeploying && !isBusy && (
        <Notice tone="warning" title="An earlier deployment may still go through">
          Look in your wallet first. If both are confirmed, you pay for two contracts.
        </Notice>
      )}
      {shortfall && <Notice tone="warning">{shortfall}</Notice>}
      {!isSandbox && (
        <SelectField
          label="EVM version"
          hint="Older consortium chains need paris."
          value={evmVersion}
          onChange={({ target: { value } }) => isEvmVersion(value) && setEvmVersion(value)}
        >
          {EVM_VERSIONS.map((version) => (
            <option key={version}>{version}</option>
          ))}
        </SelectField>
      )}
    </FormDialog>
  );
}

function Cost({ quote: { chainId, gas, fee, balance, request } }: { readonly quote: Quote }): ReactElement {
  const { coin = 'of the network’s coin' } = useNetwork(chainId);
  return (
    <dl className="facts">
      <dt>Cost</dt>
      <dd>
        <strong>
          about {formatCoins(fee)} {coin}
        </strong>{' '}
        for {gas.toLocaleString('en')} gas
      </dd>
      <dt>Paid by</dt>
      <dd>
        <bdi>{useNames().nameActor(request.from)}</bdi>, who has {formatCoins(balance)} {coin}
      </dd>
    </dl>
  );
}
