import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { type Abi, type Address, concat, encodeFunctionData, getAddress, type Hex, zeroAddress } from 'viem';
import type { LocalAccount } from 'viem/accounts';

/** What it takes to deploy a Safe: a way to mine a transaction from any account. It must throw if that reverts. */
export type Mine = (call: { to?: Address; data: Hex }) => Promise<{
  readonly created?: Address | null;
  readonly logs: readonly { readonly address: Address }[];
}>;

/** A proxy to Safe's own compiled contracts, which needs every one of its owners. */
export interface Safe {
  readonly address: Address;
  /** What the Safe takes, by ERC-1271, as its signature of a hash. */
  sign(hash: Hex, signers?: readonly LocalAccount[]): Promise<Hex>;
  /** The call that has the Safe make a call, as its transaction number `nonce`. Anyone may send it. */
  execute(call: { to: Address; data: Hex }, nonce: number): Promise<{ to: Address; data: Hex }>;
}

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

export async function deploySafe(mine: Mine, chainId: number, owners: readonly LocalAccount[]): Promise<Safe> {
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
    args: [addresses, owners.length, zeroAddress, '0x', handler.address, zeroAddress, 0, zeroAddress],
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

  return {
    address,
    sign: (hash, signers = owners) =>
      collect(signers, (each) =>
        each.signTypedData({ ...typed, primaryType: 'SafeMessage', message: { message: hash } }),
      ),
    async execute({ to, data }, nonce): ReturnType<Safe['execute']> {
      const free = { safeTxGas: 0n, baseGas: 0n, gasPrice: 0n, gasToken: zeroAddress, refundReceiver: zeroAddress };
      const call = { to, value: 0n, data, operation: 0, ...free };
      const message = { ...call, nonce: BigInt(nonce) };
      const signatures = await collect(owners, (each) =>
        each.signTypedData({ ...typed, primaryType: 'SafeTx', message }),
      );
      const args = [...Object.values(call), signatures];
      return { to: address, data: encodeFunctionData({ abi, functionName: 'execTransaction', args }) };
    },
  };
}
