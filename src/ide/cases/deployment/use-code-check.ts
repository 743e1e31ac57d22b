import { skipToken, useQuery } from '@tanstack/react-query';
import { useMemo, useState } from 'react';
import type { Hash } from 'viem';
import type { DeploymentRecord } from '../../../chain/deployment-record.ts';
import {
  type ContractIdentity,
  findMismatch,
  identifyContract,
  type Mismatch,
} from '../../../chain/identify-contract.ts';
import type { PolicyContract } from '../../../chain/policy-contract.ts';
import { hashPolicy } from '../../../solidity/policy-hash.ts';
import { EVM_VERSIONS } from '../../../solidity/versions.ts';
import type { CompileProgress } from '../../contract/worker-solc.ts';
import type { Session } from '../../wallet/session.ts';
import { type Read, useChainRead } from '../chain-reads.ts';
import { findBuildInBrowser, isOfThisRelease } from './find-build.ts';

type CodeCheck =
  | { readonly status: 'mismatch'; readonly mismatch: Mismatch }
  | { readonly status: 'checking'; readonly codeHash: Hash; readonly progress: CompileProgress }
  | { readonly status: 'failed'; readonly codeHash: Hash; readonly reason: string; readonly retry: () => void }
  /** `unchecked`: the record is of another release, whose code this one cannot reproduce. */
  | { readonly status: 'matches' | 'unchecked'; readonly codeHash: Hash };

/** Compares the code at a record's address with its text, and goes on doing so: a node's restart may change it. */
export function useCodeCheck(
  session: Session,
  { client, address, policy }: PolicyContract,
  record: DeploymentRecord,
): { identity: Read<ContractIdentity>; check?: CodeCheck } {
  const identity = useChainRead<ContractIdentity>(session, ['code', address], (head, known) =>
    identifyContract(client, address, known, head),
  );
  const policyHash = useMemo(() => hashPolicy(policy), [policy]);
  const mismatch = identity.value && findMismatch(identity.value, policyHash);
  const codeHash = identity.value?.kind === 'policy' && !mismatch ? identity.value.codeHash : undefined;

  const [progress, setProgress] = useState<CompileProgress>({ label: '' });
  const versions = EVM_VERSIONS.filter((version) => version === record.evmVersion);
  const build = useQuery({
    queryKey: ['build', policyHash, codeHash, versions],
    queryFn: codeHash ? () => findBuildInBrowser(policy, codeHash, versions, setProgress) : skipToken,
    staleTime: Number.POSITIVE_INFINITY,
  });

  function judge(): CodeCheck | undefined {
    if (mismatch) return { status: 'mismatch', mismatch };
    if (!codeHash) return undefined;
    if (build.isPending) return { status: 'checking', codeHash, progress };
    if (build.data) return { status: 'matches', codeHash };
    if (!isOfThisRelease(record)) return { status: 'unchecked', codeHash };
    if (!build.error) return { status: 'mismatch', mismatch: 'other-code' };
    return { status: 'failed', codeHash, reason: build.error.message, retry: () => void build.refetch() };
  }
  return { identity, check: judge() };
}
