import { createBlock } from '@ethereumjs/block';
import { createCustomCommon, Hardfork, Mainnet } from '@ethereumjs/common';
import { SimpleStateManager } from '@ethereumjs/statemanager';
import { createLegacyTx } from '@ethereumjs/tx';
import { Account, bytesToHex, createAddressFromString } from '@ethereumjs/util';
import { createVM, type RunTxResult, runTx } from '@ethereumjs/vm';
import { type Address, type Hex, hexToBytes, keccak256, pad, stringToBytes, zeroHash } from 'viem';
import { RPC_CODE, RpcError } from './rpc-error.ts';
import { SANDBOX_CHAIN_ID } from './sandbox-identity.ts';
import { recoverInSandbox } from './sandbox-signature.ts';
import type { SandboxChange, SandboxTransaction } from './saved-sandbox.ts';

export const BLOCK_GAS_LIMIT = 30_000_000n;
export const GAS_PRICE = 10n ** 9n;
const STARTING_BALANCE = 10_000n * 10n ** 18n;
const ECRECOVER = '1'.padStart(40, '0');

/** A block holds one transaction, unless it is the first or moves the clock. */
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
export interface EvmChain {
  readonly blocks: readonly MinedBlock[];
  /** The time of the next block, in seconds. */
  now(): number;
  /** Mines a block, whether or not its transaction reverts. Throws if no block could hold that. */
  mine(change: SandboxChange): Promise<MinedBlock>;
  /** Runs the transaction and takes back all that it did. */
  simulate(transaction: SandboxTransaction): Promise<RunTxResult>;
  readAccount(address: Address): Promise<Account>;
  readCode(address: Address): Promise<Hex>;
}

/** `clock` gives the real time in milliseconds, to which the moves of the clock are added. */
export async function createEvmChain(clock: () => number = Date.now): Promise<EvmChain> {
  // Stored sandboxes are replayed, so another hardfork needs another version of the stored format.
  const common = createCustomCommon({ chainId: SANDBOX_CHAIN_ID }, Mainnet, { hardfork: Hardfork.Prague });
  const state = new SimpleStateManager({ common });
  const vm = await createVM({ common, stateManager: state });
  let head: MinedBlock = { number: 0, hash: hashOf('genesis'), parentHash: zeroHash, time: 0 };
  const blocks = [head];
  let secondsAhead = 0;

  const ecrecover = vm.evm.precompiles.get(ECRECOVER);
  if (!ecrecover) throw new Error('The EVM has no ecrecover.');
  vm.evm.precompiles.set(ECRECOVER, async (input) => {
    const result = await ecrecover(input);
    const signer = !result.exceptionError && recoverInSandbox(bytesToHex(input.data));
    return signer ? { ...result, returnValue: hexToBytes(pad(signer)) } : result;
  });

  function addBlock(hash: Hex, time: number, mined?: MinedTransaction): MinedBlock {
    head = { number: head.number + 1, hash, parentHash: head.hash, time, mined };
    blocks.push(head);
    return head;
  }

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
    now: () => Math.max(Math.floor(clock() / 1000) + secondsAhead, head.time),
    readCode: async (address) => bytesToHex(await state.getCode(createAddressFromString(address))),

    async simulate(transaction): Promise<RunTxResult> {
      await state.checkpoint();
      return run(transaction).finally(() => state.revert());
    },

    async mine(transaction): Promise<MinedBlock> {
      if ('seconds' in transaction) {
        secondsAhead += transaction.seconds;
        return addBlock(hashOf(head.hash, transaction.time), transaction.time);
      }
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
      return addBlock(hashOf(mined.hash), time, mined);
    },
  };
}

/** With no signatures and no trie, hashes only have to be distinct, and the same on every replay. */
function hashOf(...parts: unknown[]): Hex {
  return keccak256(stringToBytes(parts.join()));
}
