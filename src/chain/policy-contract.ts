import { type Address, type Client, encodeFunctionData } from 'viem';
import { call } from 'viem/actions';
import type { Policy } from '../language/policy.ts';
import { abi } from '../solidity/abi.ts';
import { type InterfaceVersion, interfaceVersionOf } from '../solidity/versions.ts';
import { ChainError } from './chain-error.ts';
import { type Head, readAtHead } from './read-head.ts';

/** A deployed policy, and the way to reach it. `checkDeployment` tells whether that is really at the address. */
export interface PolicyContract {
  readonly client: Client;
  readonly address: Address;
  readonly policy: Policy;
}

const versions = new WeakMap<PolicyContract, InterfaceVersion>();

/** The contract's `interfaceVersion()`, which is asked for once. It must be the one that the policy compiles to. */
export async function readInterfaceVersion(contract: PolicyContract, head?: Head): Promise<InterfaceVersion> {
  const known = versions.get(contract);
  if (known) return known;
  const { client, address: to, policy } = contract;
  const request = { to, data: encodeFunctionData({ abi, functionName: 'interfaceVersion' }) };
  const { data } = await readAtHead(
    client,
    ({ number }) => call(client, { ...request, blockNumber: BigInt(number) }),
    head,
  );
  const version = interfaceVersionOf(policy);
  if (Number(data) !== version) {
    throw new ChainError(
      'no-contract',
      `There is no contract of this policy’s interface, version ${version}, at ${to}.`,
    );
  }
  versions.set(contract, version);
  return version;
}
