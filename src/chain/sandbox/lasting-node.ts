import { createQueue } from '../create-queue.ts';
import { answerRequest } from './answer-request.ts';
import { createEvmChain, type MinedBlock } from './evm-chain.ts';
import { RPC_CODE, RpcError } from './rpc-error.ts';
import type { RpcRequest } from './sandbox-wallet.ts';
import { emptySandbox, readSavedSandbox, type SandboxChange, type SavedSandbox } from './saved-sandbox.ts';

/** One stored value, which other tabs may share. `update` is atomic. */
interface SandboxStorage {
  read(): Promise<unknown>;
  update(change: (stored: unknown) => unknown): Promise<void>;
}

/** After any of these, what is stored is left alone and the chain goes on in memory, until it is reset. */
export type StorageFault = 'unsaved' | 'newer' | 'damaged';

export interface NodeStatus {
  /** Changes at every reset. */
  readonly id: string;
  readonly blockNumber: number;
  /** The accounts that scenarios have added. */
  readonly names: readonly string[];
  readonly fault: StorageFault | undefined;
}

export interface LastingNode {
  request(request: RpcRequest): Promise<unknown>;
  addNames(names: readonly string[]): Promise<void>;
  reset(): Promise<void>;
  /** Takes in what is stored now. Call it first, and whenever another tab has written. */
  refresh(): Promise<void>;
}

/**
 * A sandbox that lives in storage. A transaction is first appended there and then mined from there,
 * so tabs that send at the same moment still agree on one chain.
 */
export async function createLastingNode(
  storage: SandboxStorage,
  onStatus: (status: NodeStatus) => unknown,
): Promise<LastingNode> {
  const enqueue = createQueue();
  let chain = await createEvmChain();
  let saved = readSavedSandbox(undefined).saved;
  let fault: StorageFault | undefined;

  async function follow(next: SavedSandbox): Promise<void> {
    if (next.id !== saved.id || next.transactions.length < saved.transactions.length) chain = await createEvmChain();
    try {
      for (const transaction of next.transactions.slice(chain.blocks.length - 1)) await chain.mine(transaction);
    } catch {
      fault = 'damaged';
    }
    saved = { ...next, transactions: next.transactions.slice(0, chain.blocks.length - 1) };
    await onStatus({ id: saved.id, blockNumber: saved.transactions.length, names: saved.names, fault });
  }

  /** The longest chain that can be trusted: the stored one, unless it is faulty and this tab knows more. */
  function read(stored: unknown): SavedSandbox {
    const reading = readSavedSandbox(stored);
    fault = reading.fault;
    return fault && reading.saved.transactions.length <= saved.transactions.length ? saved : reading.saved;
  }

  async function change(edit: (before: SavedSandbox) => SavedSandbox): Promise<void> {
    let next = edit(saved);
    try {
      if (!fault) {
        await storage.update((stored) => {
          next = edit(read(stored));
          return fault ? stored : next;
        });
      }
    } catch {
      fault = 'unsaved';
    }
    await follow(next);
  }

  async function mine(transaction: SandboxChange): Promise<MinedBlock> {
    // What no block could hold must not be stored.
    if ('from' in transaction) await chain.simulate(transaction);
    let number = 0;
    await change((before) => {
      number = before.transactions.length + 1;
      // Another tab may just have moved the clock, which never goes back.
      const time = Math.max(transaction.time, before.transactions.at(-1)?.time ?? 0);
      return { ...before, transactions: [...before.transactions, { ...transaction, time }] };
    });
    const block = chain.blocks[number];
    if (!block) throw new RpcError(RPC_CODE.refused, 'The stored sandbox is damaged, so nothing was sent. Reset it.');
    return block;
  }

  async function refresh(): Promise<void> {
    if (fault) return;
    const next = await storage.read().then(read, () => {
      fault = 'unsaved';
      return saved;
    });
    await follow(next);
  }

  async function reset(): Promise<void> {
    const next = emptySandbox(crypto.getRandomValues(new Uint32Array(2)).join('-'));
    fault = await storage
      .update(() => next)
      .then(
        () => undefined,
        () => 'unsaved',
      );
    await follow(next);
  }

  return {
    request: (request) => enqueue(() => answerRequest(chain, request, mine)),
    addNames: (names) =>
      enqueue(() => change((before) => ({ ...before, names: [...new Set([...before.names, ...names])] }))),
    reset: () => enqueue(reset),
    refresh: () => enqueue(refresh),
  };
}
