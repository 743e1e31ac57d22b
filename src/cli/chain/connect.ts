import { homedir } from 'node:os';
import { join } from 'node:path';
import { type Address, type Client, createClient, type Hex, http, type LocalAccount } from 'viem';
import { privateKeyToAccount } from 'viem/accounts';
import { createChainClient, type Provider } from '../../chain/chain-client.ts';
import { checkDeployment } from '../../chain/check-deployment.ts';
import type { Mismatch } from '../../chain/identify-contract.ts';
import type { PolicyContract } from '../../chain/policy-contract.ts';
import { readAddress } from '../../chain/read-address.ts';
import type { Policy } from '../../language/policy.ts';
import type { Solc } from '../../solidity/solc.ts';
import { cacheSolc } from '../cache-solc.ts';

export interface ContractOptions {
  readonly rpc: string;
  readonly contract: string;
}

/** Every command checks the bytecode, and compiling takes seconds. */
export const solc: Solc = cacheSolc(join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'rolebind'));

const MISMATCHES: Record<Mismatch, string> = {
  'no-contract': 'has no contract on this chain. Check --contract and --rpc',
  foreign: 'is not a Rolebind contract',
  'other-policy': 'runs another policy: its rules, its names or their order differ from this file’s',
  'other-code': 'claims to run this policy, but its bytecode is not what this release compiles it to',
};

/** No message may quote the key, so viem's own is dropped. */
export function readAccount(): LocalAccount {
  const key = process.env.ROLEBIND_PRIVATE_KEY?.trim();
  if (!key) throw new Error('Set ROLEBIND_PRIVATE_KEY to the private key of the account that is to sign.');
  try {
    return privateKeyToAccount(`0x${key.replace(/^0x/i, '')}` as Hex);
  } catch {
    throw new Error('ROLEBIND_PRIVATE_KEY is not a private key, which is 64 hexadecimal digits.');
  }
}

/** `what` names the option or step that the address was given in. */
export function requireAddress(text: string, what: string): Address {
  const reading = readAddress(text);
  if ('error' in reading) throw new Error(`${what}: ${reading.error}`);
  return reading.address;
}

export function connect(url: string, account?: LocalAccount): Client {
  const node = createClient({ transport: http(url, { timeout: 20_000 }) });
  // A long read may meet a rate limit. Nothing else is safe or useful to repeat.
  const request: Provider['request'] = (call) =>
    node.request(call as never, { retryCount: call.method === 'eth_call' ? 3 : 0 });
  return createChainClient({ request }, { account });
}

export async function openContract(
  policy: Policy,
  options: ContractOptions,
  account?: LocalAccount,
): Promise<PolicyContract> {
  const address = requireAddress(options.contract, '--contract');
  const contract = { client: connect(options.rpc, account), address, policy };
  await requireMatch(contract);
  return contract;
}

export async function requireMatch(contract: PolicyContract): Promise<void> {
  const { status } = await checkDeployment(contract, solc);
  if (status !== 'matches') throw new Error(`${contract.address} ${MISMATCHES[status]}.`);
}
