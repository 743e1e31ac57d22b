import { ArrowRight, FileCode } from 'lucide-react';
import { type ReactElement, useMemo } from 'react';
import type { Policy } from '../../language/policy.ts';
import { generateSources } from '../../solidity/generate-sources.ts';
import { EVM_VERSIONS, type EvmVersion, SOLC_VERSION } from '../../solidity/versions.ts';
import { revealRange } from '../editor/editor-bridge.ts';
import { useReading } from '../editor/reading-store.ts';
import { setView } from '../projects/view-store.ts';
import { Button } from '../widgets/button.tsx';
import { Card } from '../widgets/card.tsx';
import { EmptyState } from '../widgets/empty-state.tsx';
import { SelectField } from '../widgets/field.tsx';
import { loadOnDemand } from '../widgets/load-on-demand.tsx';
import { CompilationStatus } from './compilation-status.tsx';
import { CompileWarning, useMayCompile } from './compile-warning.tsx';
import { DownloadMenu } from './download-menu.tsx';
import { setEvmVersion, useEvmVersion } from './evm-version-store.ts';
import { SourcesCard } from './sources-card.tsx';
import { useCompilation } from './use-compilation.ts';
import './contract-step.css';

const MeasuredGas = loadOnDemand('the gas meter', async () => (await import('./measured-gas.tsx')).MeasuredGas);

export function ContractStep(): ReactElement {
  const { policy, diagnostics } = useReading();
  if (policy) return <PolicyContract policy={policy} />;
  const error = diagnostics.find(({ severity }) => severity === 'error');
  return (
    <EmptyState
      icon={FileCode}
      title="No contract yet"
      actions={error && <Button onClick={() => revealRange(error)}>Go to the first error</Button>}
    >
      Mend the errors in the policy, and its Solidity, size and gas will appear here.
    </EmptyState>
  );
}

function PolicyContract({ policy }: { readonly policy: Policy }): ReactElement {
  const evmVersion = useEvmVersion();
  const mayCompile = useMayCompile();
  const compilation = useCompilation(policy, evmVersion, mayCompile);
  const sources = useMemo(() => generateSources(policy), [policy]);
  const artifact = compilation.status === 'done' ? compilation.artifact : undefined;
  const actions = (
    <>
      <DownloadMenu sources={sources} artifact={artifact} disabled={!mayCompile} />
      <Button variant="primary" disabled={!artifact} onClick={() => setView({ step: 'cases' })}>
        Go on to Cases <ArrowRight aria-hidden />
      </Button>
    </>
  );
  return (
    <div className="page contract-step">
      <CompileWarning />
      <Card title="One contract for all cases" actions={actions}>
        <div className="contract-build">
          <div className="stack">
            <CompilationStatus policy={policy} compilation={compilation} />
          </div>
          <SelectField
            label="EVM version"
            value={evmVersion}
            onChange={(event) => setEvmVersion(event.target.value as EvmVersion)}
          >
            {EVM_VERSIONS.map((version) => (
              <option key={version} value={version}>
                {version === 'paris' ? 'paris (older chains)' : version}
              </option>
            ))}
          </SelectField>
        </div>
        <p className="muted contract-note">
          Built in this browser by solc {SOLC_VERSION}. It has no owner, can never be changed, and has not been audited.
        </p>
      </Card>
      <Card title="Gas">
        {artifact ? (
          <MeasuredGas key={`${artifact.policyHash} ${evmVersion}`} policy={policy} artifact={artifact} />
        ) : (
          <p className="muted">Measured once the contract has compiled.</p>
        )}
      </Card>
      <SourcesCard sources={sources} artifact={artifact} />
    </div>
  );
}
