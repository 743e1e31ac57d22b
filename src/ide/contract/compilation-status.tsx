import type { ReactElement } from 'react';
import { findStatement, type Policy } from '../../language/policy.ts';
import { ContractTooLargeError, countBytes } from '../../solidity/contract-size.ts';
import { revealRange } from '../editor/editor-bridge.ts';
import { useVerdict } from '../verify/verdict-store.ts';
import { Button } from '../widgets/button.tsx';
import { Notice } from '../widgets/notice.tsx';
import { Progress } from '../widgets/progress.tsx';
import { RetryButton } from '../widgets/retry-button.tsx';
import { SizeMeter } from './size-meter.tsx';
import type { Compilation } from './use-compilation.ts';

interface CompilationStatusProps {
  readonly policy: Policy;
  readonly compilation: Compilation;
}

/** The contract's size, or what stands between the policy and one. */
export function CompilationStatus({ policy, compilation }: CompilationStatusProps): ReactElement {
  const checking = useVerdict(({ status }) => status === 'checking');
  if (compilation.status === 'held') {
    return checking ? (
      <Progress label="Waiting for the verdict…" />
    ) : (
      <p className="muted">It is compiled once the policy passes Verify, or you choose Compile anyway.</p>
    );
  }
  if (compilation.status === 'running') return <Progress {...compilation.progress} />;
  if (compilation.status === 'done') return <SizeMeter size={countBytes(compilation.artifact.deployedBytecode)} />;

  const { error, retry } = compilation;
  if (!(error instanceof ContractTooLargeError)) {
    return (
      <Notice tone="danger" title="The contract was not compiled" actions={<RetryButton onClick={retry} />}>
        {error.message}
      </Notice>
    );
  }
  // The error may be about an earlier text with the same rules, so its ranges do not count.
  const [cut] = error.cuts;
  const largest = cut && findStatement(policy, cut.verb, cut.requester, cut.role);
  const show = largest && (
    <Button small onClick={() => revealRange(largest.range)}>
      Show the largest statement
    </Button>
  );
  return (
    <>
      <SizeMeter size={error.size} estimated={error.estimated} />
      <Notice tone="danger" title="Too large to deploy" actions={show}>
        {error.message}
      </Notice>
    </>
  );
}
