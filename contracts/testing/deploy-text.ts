import assert from 'node:assert/strict';
import {
  type Address,
  type ContractFunctionArgs,
  type ContractFunctionName,
  type ContractFunctionReturnType,
  decodeFunctionResult,
  encodeFunctionData,
  type Hex,
  parseEventLogs,
  toFunctionSelector,
} from 'viem';
import { cachedSolc } from '../../src/cli/testing/cached-solc.ts';
import type { Policy } from '../../src/language/policy.ts';
import { isRequest, type Operation } from '../../src/lifecycle/operation.ts';
import { abi as abiV1, type ContractRefusal } from '../../src/solidity/abi.ts';
import { abiV2, decodeRefusal, type PacketRefusal } from '../../src/solidity/abi-v2.ts';
import type { Artifact } from '../../src/solidity/artifact.ts';
import { compilePolicy } from '../../src/solidity/compile-policy.ts';
import { readValid } from '../../src/verifier/testing/read-valid.ts';
import { addressOf, type Call, type Receipt, type TestChain } from './test-chain.ts';

/** The two interfaces agree wherever they share a name. */
const abi = [...abiV2, ...abiV1.filter(({ name }) => name === 'bindingsOf')] as (typeof abiV2 | typeof abiV1)[number][];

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
  /** The call for an operation. A vote or a withdrawal names the pending request, unless another is given. */
  encode(caseId: bigint, operation: Operation, request?: bigint): Promise<Call>;
  /** Mines an operation, and says why if it was refused. */
  perform(
    caseId: bigint,
    operation: Operation,
    request?: bigint,
  ): Promise<Receipt & { refusal?: ContractRefusal | PacketRefusal }>;
}

/** Compiles a policy's text with the real solc, once, and deploys it anew. */
export function deployText(chain: TestChain, text: string): Promise<Deployed> {
  return deployPolicy(chain, readValid(text));
}

export async function deployPolicy(chain: TestChain, policy: Policy): Promise<Deployed> {
  return deployArtifact(chain, policy, await compilePolicy(policy, cachedSolc));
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

  const encode: Deployed['encode'] = async (caseId, operation, request) => {
    const { by, role, actor } = operation;
    request ??= isRequest(operation) ? 0n : await read('requestOf', caseId, role, addressOf(actor));
    return { from: addressOf(by), to, data: encodeOperation(caseId, operation, request) };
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
export function readRefusal(data: Hex): ContractRefusal | PacketRefusal {
  return decodeRefusal(data)?.refusal ?? assert.fail(`The contract reverted with ${data}.`);
}

export function encodeOperation(caseId: bigint, { op, as, role, actor }: Operation, request: bigint): Hex {
  const place = [caseId, as, role, addressOf(actor)];
  switch (op) {
    case 'nominate':
    case 'release':
    case 'replace':
      return encodeCall(op, ...place);
    case 'accept':
    case 'reject':
      return encodeCall('vote', ...place, request, op === 'accept');
    case 'withdraw':
      return encodeCall(op, ...place, request);
  }
}

const SELECTORS = new Map(
  abi.flatMap((item) => (item.type === 'function' ? [[item.name, toFunctionSelector(item)]] : [])),
);

/** A call whose arguments are a word each. viem's encoder would take most of a long run's time. */
export function encodeCall(
  name: ContractFunctionName<typeof abi>,
  ...words: (bigint | number | boolean | string)[]
): Hex {
  return `${SELECTORS.get(name) ?? '0x'}${words.map((word) => BigInt(word).toString(16).padStart(64, '0')).join('')}`;
}
