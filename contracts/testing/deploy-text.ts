import {
  type Address,
  type ContractFunctionArgs,
  type ContractFunctionName,
  type ContractFunctionReturnType,
  decodeErrorResult,
  decodeFunctionResult,
  encodeFunctionData,
  type Hex,
  parseEventLogs,
} from 'viem';
import { cachedSolc } from '../../src/cli/testing/cached-solc.ts';
import type { Policy } from '../../src/language/policy.ts';
import type { Operation } from '../../src/lifecycle/operation.ts';
import { abi, type ContractRefusal, REFUSALS } from '../../src/solidity/abi.ts';
import type { Artifact } from '../../src/solidity/artifact.ts';
import { compilePolicy } from '../../src/solidity/compile-policy.ts';
import { readValid } from '../../src/verifier/testing/read-valid.ts';
import { addressOf, type Call, type Receipt, type TestChain } from './test-chain.ts';

type View = ContractFunctionName<typeof abi, 'view' | 'pure'>;

/** A policy on a test chain. The actors of its operations are names, each standing for its `addressOf`. */
export interface Deployed {
  readonly chain: TestChain;
  readonly policy: Policy;
  readonly artifact: Artifact;
  readonly address: Address;
  readonly deploymentGas: number;
  read<Name extends View>(
    name: Name,
    ...args: ContractFunctionArgs<typeof abi, 'view' | 'pure', Name> & readonly unknown[]
  ): Promise<ContractFunctionReturnType<typeof abi, 'view' | 'pure', Name>>;
  createCase(creator: string): Promise<Receipt & { readonly caseId: bigint }>;
  /** The call for an operation. A vote names the pending request, unless another is given. */
  encode(caseId: bigint, operation: Operation, request?: bigint): Promise<Call>;
  /** Mines an operation, and says why if it was refused. */
  perform(caseId: bigint, operation: Operation, request?: bigint): Promise<Receipt & { refusal?: ContractRefusal }>;
}

const artifacts = new Map<string, Artifact>();

/** Compiles a policy's text with the real solc, once, and deploys it anew. */
export async function deployText(chain: TestChain, text: string): Promise<Deployed> {
  const policy = readValid(text);
  const artifact = artifacts.get(text) ?? (await compilePolicy(policy, cachedSolc));
  artifacts.set(text, artifact);
  return deployArtifact(chain, policy, artifact);
}

export async function deployArtifact(chain: TestChain, policy: Policy, artifact: Artifact): Promise<Deployed> {
  const { succeeded, created: to, gas } = await chain.send({ data: artifact.bytecode });
  if (!succeeded) throw new Error('The deployment reverted.');

  const read = (async (functionName: View, ...args: readonly unknown[]): Promise<unknown> => {
    const { succeeded, output } = await chain.call({
      to,
      data: encodeFunctionData({ abi, functionName, args } as never),
    });
    if (!succeeded) throw new Error(`${functionName} was refused: ${readRefusal(output)}`);
    return decodeFunctionResult({ abi, functionName, data: output });
  }) as Deployed['read'];

  const encode: Deployed['encode'] = async (caseId, { op, by, as, role, actor }, request) => {
    const args = [caseId, as, role, addressOf(actor)] as const;
    const from = addressOf(by);
    if (op === 'nominate' || op === 'release') {
      return { from, to, data: encodeFunctionData({ abi, functionName: op, args }) };
    }
    request ??= await read('requestOf', caseId, role, addressOf(actor));
    return {
      from,
      to,
      data: encodeFunctionData({ abi, functionName: 'vote', args: [...args, request, op === 'accept'] }),
    };
  };

  return {
    chain,
    policy,
    artifact,
    address: to,
    deploymentGas: gas,
    read,
    encode,
    async createCase(creator): ReturnType<Deployed['createCase']> {
      const data = encodeFunctionData({ abi, functionName: 'createCase' });
      const receipt = await chain.send({ from: addressOf(creator), to, data });
      const [created] = parseEventLogs({ abi, eventName: 'CaseCreated', logs: receipt.logs });
      if (!created) throw new Error('No case was created.');
      return { ...receipt, caseId: created.args.caseId };
    },
    async perform(caseId, operation, request): ReturnType<Deployed['perform']> {
      const call = await encode(caseId, operation, request);
      const receipt = await chain.send(call);
      return receipt.succeeded ? receipt : { ...receipt, refusal: readRefusal((await chain.call(call)).output) };
    },
  };
}

/** Throws unless the revert data is one of the contract's own errors: a panic is never a refusal. */
export function readRefusal(data: Hex): ContractRefusal {
  const { errorName } = decodeErrorResult({ abi, data });
  if (!(errorName in REFUSALS)) throw new Error(`The contract reverted with ${errorName}.`);
  return REFUSALS[errorName];
}
