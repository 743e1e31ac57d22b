import { createBlock } from '@ethereumjs/block';
import { createCustomCommon, Hardfork, Mainnet } from '@ethereumjs/common';
import { SimpleStateManager } from '@ethereumjs/statemanager';
import { createLegacyTx } from '@ethereumjs/tx';
import { Account, bytesToHex, createAddressFromString } from '@ethereumjs/util';
import { createVM, type RunTxResult, runTx } from '@ethereumjs/vm';
import { type Address, type Hex, keccak256, stringToBytes, zeroHash } from 'viem';
import { RPC_CODE, RpcError } from './rpc-error.ts';
import { SANDBOX_CHAIN_ID } from './sandbox-identity.ts';
import type { SandboxTransaction } from './saved-sandbox.ts';

export const BLOCK_GAS_LIMIT = 30_000_000n;
export const GAS_PRICE = 10n ** 9n;
const STARTING_BALANCE = 10_000n * 10n ** 18n;

/** Every block but the first holds exactly one transaction. */
export interface MinedBlock {
  readonly number: number;
  readonly hash: Hex;
  readonly parentHash: Hex;
  readonly time: number;
  readonly mined?: MinedTransaction;
}

export interface MinedTransaction extends SandboxTransaction {
  readonly hash: Hex;
  readonly nonce: bigint;
  readonly succeeded: boolean;
  readonly gasUsed: bigint;
  readonly created: Address | undefined;
  readonly bloom: Hex;
  readonly logs: readonly { readonly address: Address; readonly topics: readonly Hex[]; readonly data: Hex }[];
}

/** The EVM and its blocks. Calls must not overlap. */
export interface Ledger {
  readonly blocks: readonly MinedBlock[];
  /** Mines the transaction, whether or not it reverts, and gives its hash. Throws if no block could hold it. */
  mine(transaction: SandboxTransaction): Promise<Hex>;
  /** Runs the transaction and takes back all that it did. */
  simulate(transaction: SandboxTransaction): Promise<RunTxResult>;
  readAccount(address: Address): Promise<Account>;
  readCode(address: Address): Promise<Hex>;
}

export async function createLedger(): Promise<Ledger> {
  // Stored sandboxes are replayed, so another hardfork needs another version of the stored format.
  const common = createCustomCommon({ chainId: SANDBOX_CHAIN_ID }, Mainnet, { hardfork: Hardfork.Prague });
  const state = new SimpleStateManager({ common });
  const vm = await createVM({ common, stateManager: state });
  let head: MinedBlock = { number: 0, hash: hashOf('genesis'), parentHash: zeroHash, time: 0 };
  const blocks = [head];

  // Every address starts rich, so that a scenario can make up accounts as it goes.
  async function readAccount(address: Address): Promise<Account> {
    return (await state.getAccount(createAddressFromString(address))) ?? new Account(0n, STARTING_BALANCE);
  }

  async function run({ from, to, data, value, gas, time }: SandboxTransaction): Promise<RunTxResult> {
    for (const address of to ? [from, to] : [from]) {
      await state.putAccount(createAddressFromString(address), await readAccount(address));
    }
    const header = { number: head.number + 1, timestamp: time, gasLimit: BLOCK_GAS_LIMIT, baseFeePerGas: GAS_PRICE };
    try {
      const { nonce } = await readAccount(from);
      const tx = createLegacyTx(
        { nonce, to, data, value: BigInt(value), gasLimit: BigInt(gas), gasPrice: GAS_PRICE },
        { common, freeze: false },
      );
      // Sandbox accounts have no keys: the sender is taken at its word.
      tx.getSenderAddress = () => createAddressFromString(from);
      return await runTx(vm, { tx, block: createBlock({ header }, { common }) });
    } catch (error) {
      const reason = error instanceof Error ? error.message.split(' (vm hf=')[0] : String(error);
      throw new RpcError(RPC_CODE.refused, `The sandbox cannot run this transaction: ${reason}`);
    }
  }

  return {
    blocks,
    readAccount,
    readCode: async (address) => bytesToHex(await state.getCode(createAddressFromString(address))),

    async simulate(transaction): Promise<RunTxResult> {
      await state.checkpoint();
      return run(transaction).finally(() => state.revert());
    },

    async mine(transaction): Promise<Hex> {
      const { nonce } = await readAccount(transaction.from);
      const { execResult, totalGasSpent, createdAddress, bloom, receipt } = await run(transaction);
      const { from, to, data, value, gas, time } = transaction;
      const mined: MinedTransaction = {
        ...transaction,
        hash: hashOf(head.hash, from, to, data, value, gas, time),
        nonce,
        succeeded: !execResult.exceptionError,
        gasUsed: totalGasSpent,
        created: createdAddress?.toString(),
        bloom: bytesToHex(bloom.bitvector),
        logs: receipt.logs.map(([address, topics, payload]) => ({
          address: bytesToHex(address),
          topics: topics.map((topic) => bytesToHex(topic)),
          data: bytesToHex(payload),
        })),
      };
      head = { number: head.number + 1, hash: hashOf(mined.hash), parentHash: head.hash, time, mined };
      blocks.push(head);
      return mined.hash;
    },
  };
}

/** With no signatures and no trie, hashes only have to be distinct, and the same on every replay. */
function hashOf(...parts: unknown[]): Hex {
  return keccak256(stringToBytes(parts.join()));
}
