import type { RunTxResult } from '@ethereumjs/vm';
import { bytesToHex, type Hex, toHex, zeroAddress } from 'viem';
import * as z from 'zod/mini';
import { formatBlock, formatLogs, formatReceipt, formatTransaction } from './format-block.ts';
import { BLOCK_GAS_LIMIT, GAS_PRICE, type Ledger } from './ledger.ts';
import { RPC_CODE, RpcError } from './rpc-error.ts';
import type { RpcRequest } from './sandbox-wallet.ts';
import { addressSchema, bytesSchema, quantitySchema, type SandboxTransaction } from './saved-sandbox.ts';

/** SSTORE fails unless more than this is left, though it does not spend it. */
const STIPEND = 2300n;

const callSchema = z.object({
  from: z.nullish(addressSchema),
  to: z.nullish(addressSchema),
  data: z.nullish(bytesSchema),
  input: z.nullish(bytesSchema),
  value: z.nullish(quantitySchema),
  gas: z.nullish(quantitySchema),
});

const blockSchema = z.nullish(
  z.union([quantitySchema, z.enum(['earliest', 'latest', 'pending', 'safe', 'finalized'])]),
);

const choiceSchema = z.nullish(z.union([bytesSchema, z.array(bytesSchema)]));

const filterSchema = z.object({
  address: choiceSchema,
  topics: z.nullish(z.array(choiceSchema)),
  blockHash: z.nullish(bytesSchema),
  fromBlock: z.optional(z.unknown()),
  toBlock: z.optional(z.unknown()),
});

/** The node's side of JSON-RPC. `send` gets a transaction mined, and gives its hash. */
export async function answerRequest(
  ledger: Ledger,
  { method, params }: RpcRequest,
  send: (transaction: SandboxTransaction) => Promise<Hex> = ledger.mine,
): Promise<unknown> {
  const [first, second]: unknown[] = Array.isArray(params) ? params : [];
  switch (method) {
    case 'eth_blockNumber':
      return toHex(ledger.blocks.length - 1);
    case 'eth_gasPrice':
      return toHex(GAS_PRICE);
    case 'eth_maxPriorityFeePerGas':
      return '0x0';
    case 'eth_getBlockByNumber':
    case 'eth_getBlockByHash': {
      const block =
        method === 'eth_getBlockByHash'
          ? ledger.blocks.find(({ hash }) => hash === first)
          : ledger.blocks[readBlockNumber(ledger, first)];
      return block ? formatBlock(block, second === true) : null;
    }
    case 'eth_getTransactionByHash':
    case 'eth_getTransactionReceipt': {
      const block = ledger.blocks.findLast(({ mined }) => mined?.hash === first);
      if (!block?.mined) return null;
      return (method === 'eth_getTransactionByHash' ? formatTransaction : formatReceipt)(block, block.mined);
    }
    case 'eth_getLogs':
      return findLogs(ledger, first);
    case 'eth_getCode':
      requireHead(ledger, second);
      return ledger.readCode(read(addressSchema, first, 'address'));
    case 'eth_getBalance':
    case 'eth_getTransactionCount': {
      requireHead(ledger, second);
      const { balance, nonce } = await ledger.readAccount(read(addressSchema, first, 'address'));
      return toHex(method === 'eth_getBalance' ? balance : nonce);
    }
    case 'eth_call':
      requireHead(ledger, second);
      return bytesToHex((await succeed(ledger, readTransaction(ledger, first))).execResult.returnValue);
    case 'eth_estimateGas':
      requireHead(ledger, second);
      return estimateGas(ledger, readTransaction(ledger, first));
    case 'eth_sendTransaction': {
      const { from, gas } = read(callSchema, first, 'transaction');
      if (!from) throw new RpcError(RPC_CODE.invalidParams, 'A transaction needs a sender in "from".');
      const transaction = readTransaction(ledger, first);
      // Like a wallet, it estimates only when it is given no limit, and then refuses what would revert.
      return send({ ...transaction, gas: gas ?? (await estimateGas(ledger, transaction)) });
    }
    default:
      throw new RpcError(RPC_CODE.unsupported, `The sandbox does not support ${method}.`);
  }
}

function read<T>(schema: z.ZodMiniType<T>, value: unknown, what: string): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const field = result.error.issues[0]?.path.join('.');
  throw new RpcError(RPC_CODE.invalidParams, `The ${what} is malformed${field ? ` at "${field}"` : ''}.`);
}

function readTransaction(ledger: Ledger, value: unknown): SandboxTransaction {
  const call = read(callSchema, value, 'transaction');
  return {
    from: lower(call.from ?? zeroAddress),
    ...(call.to && { to: lower(call.to) }),
    data: lower(call.data ?? call.input ?? '0x'),
    value: call.value ?? '0x0',
    gas: call.gas ?? toHex(BLOCK_GAS_LIMIT),
    time: Math.max(Math.floor(Date.now() / 1000), ledger.blocks.at(-1)?.time ?? 0),
  };
}

function readBlockNumber(ledger: Ledger, value: unknown): number {
  const tag = read(blockSchema, value, 'block number');
  if (tag === 'earliest') return 0;
  return tag?.startsWith('0x') ? Number(tag) : ledger.blocks.length - 1;
}

function requireHead(ledger: Ledger, block: unknown): void {
  if (readBlockNumber(ledger, block) !== ledger.blocks.length - 1) {
    throw new RpcError(RPC_CODE.refused, 'The sandbox keeps the state of its latest block only.');
  }
}

async function succeed(ledger: Ledger, transaction: SandboxTransaction): Promise<RunTxResult> {
  const result = await ledger.simulate(transaction);
  const { exceptionError, returnValue } = result.execResult;
  if (!exceptionError) return result;
  throw exceptionError.error === 'revert'
    ? new RpcError(RPC_CODE.reverted, 'execution reverted', bytesToHex(returnValue))
    : new RpcError(RPC_CODE.refused, exceptionError.error);
}

/** A limit that has been seen to be enough: refunds come only at the end, and each call holds back a 64th. */
async function estimateGas(ledger: Ledger, transaction: SandboxTransaction): Promise<Hex> {
  const { totalGasSpent, gasRefund } = await succeed(ledger, transaction);
  for (let gas = totalGasSpent + gasRefund + STIPEND; gas < BigInt(transaction.gas); gas += gas / 4n) {
    const { execResult } = await ledger.simulate({ ...transaction, gas: toHex(gas) });
    if (!execResult.exceptionError) return toHex(gas);
  }
  return transaction.gas;
}

function findLogs(ledger: Ledger, value: unknown): object[] {
  const { address, topics, blockHash, fromBlock, toBlock } = read(filterSchema, value, 'filter');
  const blocks = blockHash
    ? ledger.blocks.filter(({ hash }) => hash === blockHash)
    : ledger.blocks.slice(readBlockNumber(ledger, fromBlock), readBlockNumber(ledger, toBlock) + 1);
  const matches = (choice: z.infer<typeof choiceSchema>, actual: Hex | undefined): boolean => {
    const options = [choice ?? []].flat();
    return options.length === 0 || options.some((option) => lower(option) === actual);
  };
  return blocks
    .flatMap(formatLogs)
    .filter((log) => matches(address, log.address) && (topics ?? []).every((each, i) => matches(each, log.topics[i])));
}

function lower(hex: Hex): Hex {
  return hex.toLowerCase() as Hex;
}
