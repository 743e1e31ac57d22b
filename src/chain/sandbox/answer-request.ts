import type { RunTxResult } from '@ethereumjs/vm';
import { bytesToHex, type Hex, hashTypedData, toHex, zeroAddress, zeroHash } from 'viem';
import * as z from 'zod/mini';
import { BLOCK_GAS_LIMIT, type EvmChain, GAS_PRICE } from './evm-chain.ts';
import { formatBlock, formatLogs, formatReceipt, formatTransaction } from './format-block.ts';
import { RPC_CODE, RpcError } from './rpc-error.ts';
import { signInSandbox } from './sandbox-signature.ts';
import type { RpcRequest } from './sandbox-wallet.ts';
import { addressSchema, bytesSchema, quantitySchema, type SandboxTransaction } from './saved-sandbox.ts';

/** SSTORE fails unless more than this is left, though it does not spend it. */
const STIPEND = 2300n;
const END_OF_TIME = Date.UTC(3000, 0) / 1000;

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

/** The node's side of JSON-RPC. `mine` gets a change into a block. */
export async function answerRequest(
  chain: EvmChain,
  { method, params }: RpcRequest,
  mine: EvmChain['mine'] = chain.mine,
): Promise<unknown> {
  const [first, second]: unknown[] = Array.isArray(params) ? params : [];
  switch (method) {
    case 'eth_blockNumber':
      return toHex(chain.blocks.length - 1);
    case 'eth_gasPrice':
      return toHex(GAS_PRICE);
    case 'eth_maxPriorityFeePerGas':
      return '0x0';
    case 'eth_getBlockByNumber':
    case 'eth_getBlockByHash': {
      if (first === 'pending') return formatNextBlock(chain);
      const block =
        method === 'eth_getBlockByHash'
          ? chain.blocks.find(({ hash }) => hash === first)
          : chain.blocks[readBlockNumber(chain, first)];
      return block ? formatBlock(block, second === true) : null;
    }
    case 'eth_getTransactionByHash':
    case 'eth_getTransactionReceipt': {
      const block = chain.blocks.findLast(({ mined }) => mined?.hash === first);
      if (!block?.mined) return null;
      return (method === 'eth_getTransactionByHash' ? formatTransaction : formatReceipt)(block, block.mined);
    }
    case 'eth_getLogs':
      return findLogs(chain, first);
    case 'eth_getCode':
      requireHead(chain, second);
      return chain.readCode(read(addressSchema, first, 'address'));
    case 'eth_getBalance':
    case 'eth_getTransactionCount': {
      requireHead(chain, second);
      const { balance, nonce } = await chain.readAccount(read(addressSchema, first, 'address'));
      return toHex(method === 'eth_getBalance' ? balance : nonce);
    }
    case 'eth_call':
      requireHead(chain, second);
      return bytesToHex((await succeed(chain, readTransaction(chain, first))).execResult.returnValue);
    case 'eth_estimateGas':
      requireHead(chain, second);
      return estimateGas(chain, readTransaction(chain, first));
    case 'eth_sendTransaction': {
      const { from, gas } = read(callSchema, first, 'transaction');
      if (!from) throw new RpcError(RPC_CODE.invalidParams, 'A transaction needs a sender in "from".');
      const transaction = readTransaction(chain, first);
      // Like a wallet, it estimates only when it is given no limit, and then refuses what would revert.
      return (await mine({ ...transaction, gas: gas ?? (await estimateGas(chain, transaction)) })).mined?.hash;
    }
    case 'eth_signTypedData_v4':
      return signInSandbox(hashMessage(second), read(addressSchema, first, 'address'));
    case 'evm_increaseTime': {
      const seconds = Number(read(z.union([z.int().check(z.nonnegative()), quantitySchema]), first, 'time'));
      const time = chain.now() + seconds;
      if (time >= END_OF_TIME) throw new RpcError(RPC_CODE.refused, 'The sandbox’s clock stops at the year 3000.');
      await mine({ seconds, time });
      return seconds;
    }
    // Every change is mined at once.
    case 'evm_mine':
      return '0x0';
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

function hashMessage(typedData: unknown): Hex {
  try {
    return hashTypedData(typeof typedData === 'string' ? JSON.parse(typedData) : typedData);
  } catch {
    throw new RpcError(RPC_CODE.invalidParams, 'The typed data is malformed.');
  }
}

function formatNextBlock(chain: EvmChain): object {
  const parentHash = chain.blocks.at(-1)?.hash ?? zeroHash;
  const block = { number: chain.blocks.length, hash: zeroHash, parentHash, time: chain.now() };
  return { ...formatBlock(block, false), hash: null };
}

function readTransaction(chain: EvmChain, value: unknown): SandboxTransaction {
  const call = read(callSchema, value, 'transaction');
  return {
    from: lower(call.from ?? zeroAddress),
    ...(call.to && { to: lower(call.to) }),
    data: lower(call.data ?? call.input ?? '0x'),
    value: call.value ?? '0x0',
    gas: call.gas ?? toHex(BLOCK_GAS_LIMIT),
    time: chain.now(),
  };
}

function readBlockNumber(chain: EvmChain, value: unknown): number {
  const tag = read(blockSchema, value, 'block number');
  if (tag === 'earliest') return 0;
  return tag?.startsWith('0x') ? Number(tag) : chain.blocks.length - 1;
}

function requireHead(chain: EvmChain, block: unknown): void {
  if (readBlockNumber(chain, block) !== chain.blocks.length - 1) {
    throw new RpcError(RPC_CODE.refused, 'The sandbox keeps the state of its latest block only.');
  }
}

async function succeed(chain: EvmChain, transaction: SandboxTransaction): Promise<RunTxResult> {
  const result = await chain.simulate(transaction);
  const { exceptionError, returnValue } = result.execResult;
  if (!exceptionError) return result;
  throw exceptionError.error === 'revert'
    ? new RpcError(RPC_CODE.reverted, 'execution reverted', bytesToHex(returnValue))
    : new RpcError(RPC_CODE.refused, exceptionError.error);
}

/** A limit that has been seen to be enough: refunds come only at the end, and each call holds back a 64th. */
async function estimateGas(chain: EvmChain, transaction: SandboxTransaction): Promise<Hex> {
  const { totalGasSpent, gasRefund } = await succeed(chain, transaction);
  for (let gas = totalGasSpent + gasRefund + STIPEND; gas < BigInt(transaction.gas); gas += gas / 4n) {
    const { execResult } = await chain.simulate({ ...transaction, gas: toHex(gas) });
    if (!execResult.exceptionError) return toHex(gas);
  }
  return transaction.gas;
}

function findLogs(chain: EvmChain, value: unknown): object[] {
  const { address, topics, blockHash, fromBlock, toBlock } = read(filterSchema, value, 'filter');
  const blocks = blockHash
    ? chain.blocks.filter(({ hash }) => hash === blockHash)
    : chain.blocks.slice(readBlockNumber(chain, fromBlock), readBlockNumber(chain, toBlock) + 1);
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
