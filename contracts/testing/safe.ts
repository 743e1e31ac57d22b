import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import {
  type Abi,
  type Address,
  concat,
  encodeFunctionData,
  encodePacked,
  getAddress,
  type Hex,
  size,
  zeroAddress,
} from 'viem';
import type { LocalAccount } from 'viem/accounts';

/** What it takes to deploy a Safe: a way to mine a transaction from any account. It must throw if that reverts. */
export type Mine = (call: { to?: Address; data: Hex }) => Promise<{
  readonly created?: Address | null;
  readonly logs: readonly { readonly address: Address }[];
}>;

/** A proxy to Safe's own compiled contracts. */
export interface Safe {
  readonly address: Address;
  /** What the Safe takes, by ERC-1271, as its signature of a hash. */
  sign(hash: Hex, signers?: readonly LocalAccount[]): Promise<Hex>;
  /** The call that has the Safe make a call, as its transaction number `nonce`. Anyone may send it. */
  execute(call: { to: Address; data: Hex }, nonce: number): Promise<{ to: Address; data: Hex }>;
  /** The same for several calls, through MultiSendCallOnly, as Safe's own app runs a batch. */
  executeBatch(calls: readonly { to: Address; data: Hex }[], nonce: number): ReturnType<Safe['execute']>;
}

const DELEGATE_CALL = 1;

const SAFE_TYPES = {
  SafeMessage: [{ name: 'message', type: 'bytes' }],
  SafeTx: [
    { name: 'to', type: 'address' },
    { name: 'value', type: 'uint256' },
    { name: 'data', type: 'bytes' },
    { name: 'operation', type: 'uint8' },
    { name: 'safeTxGas', type: 'uint256' },
    { name: 'baseGas', type: 'uint256' },
    { name: 'gasPrice', type: 'uint256' },
    { name: 'gasToken', type: 'address' },
    { name: 'refundReceiver', type: 'address' },
    { name: 'nonce', type: 'uint256' },
  ],
} as const;

/** The first `threshold` owners are the ones who sign. */
export async function deploySafe(
  mine: Mine,
  chainId: number,
  owners: readonly LocalAccount[],
  threshold = owners.length,
): Promise<Safe> {
  async function deploy(folder: string, name: string): Promise<{ address: Address; abi: Abi }> {
    const file = `@safe-global/safe-smart-account/build/artifacts/contracts/${folder}${name}.sol/${name}.json`;
    const { abi, bytecode } = JSON.parse(readFileSync(createRequire(import.meta.url).resolve(file), 'utf8'));
    return { address: (await mine({ data: bytecode })).created ?? zeroAddress, abi };
  }
  const { abi, address: singleton } = await deploy('', 'Safe');
  const factory = await deploy('proxies/', 'SafeProxyFactory');
  const handler = await deploy('handler/', 'CompatibilityFallbackHandler');
  const addresses = owners.map(({ address }) => address);
  const setup = encodeFunctionData({
    abi,
    functionName: 'setup',
    args: [addresses, threshold, zeroAddress, '0x', handler.address, zeroAddress, 0, zeroAddress],
  });
  const { logs } = await mine({
    to: factory.address,
    data: encodeFunctionData({ abi: factory.abi, functionName: 'createProxyWithNonce', args: [singleton, setup, 0] }),
  });
  // The first event is the new Safe's own.
  const address = getAddress(logs[0]?.address ?? '');
  const typed = { domain: { chainId, verifyingContract: address }, types: SAFE_TYPES };

  /** A Safe wants its owners' signatures in the order of their addresses. */
  async function collect(signers: readonly LocalAccount[], sign: (each: LocalAccount) => Promise<Hex>): Promise<Hex> {
    return concat(
      await Promise.all(signers.toSorted((a, b) => (BigInt(a.address) < BigInt(b.address) ? -1 : 1)).map(sign)),
    );
  }

  async function execute(
    { to, data }: { to: Address; data: Hex },
    nonce: number,
    operation = 0,
  ): ReturnType<Safe['execute']> {
    const free = { safeTxGas: 0n, baseGas: 0n, gasPrice: 0n, gasToken: zeroAddress, refundReceiver: zeroAddress };
    const call = { to, value: 0n, data, operation, ...free };
    const message = { ...call, nonce: BigInt(nonce) };
    const signatures = await collect(owners.slice(0, threshold), (each) =>
      each.signTypedData({ ...typed, primaryType: 'SafeTx', message }),
    );
    const args = [...Object.values(call), signatures];
    return { to: address, data: encodeFunctionData({ abi, functionName: 'execTransaction', args }) };
  }

  return {
    address,
    sign: (hash, signers = owners.slice(0, threshold)) =>
      collect(signers, (each) =>
        each.signTypedData({ ...typed, primaryType: 'SafeMessage', message: { message: hash } }),
      ),
    execute,
    async executeBatch(calls, nonce): ReturnType<Safe['execute']> {
      const multiSend = await deploy('libraries/', 'MultiSendCallOnly');
      const packed = calls.map(({ to, data }) =>
        encodePacked(['uint8', 'address', 'uint256', 'uint256', 'bytes'], [0, to, 0n, BigInt(size(data)), data]),
      );
      const data = encodeFunctionData({ abi: multiSend.abi, functionName: 'multiSend', args: [concat(packed)] });
      return execute({ to: multiSend.address, data }, nonce, DELEGATE_CALL);
    },
  };
}
