import { toHex, zeroAddress } from 'viem';
import { BLOCK_GAS_LIMIT, GAS_PRICE, type MinedBlock, type MinedTransaction } from './evm-chain.ts';
import { SANDBOX_CHAIN_ID } from './sandbox-identity.ts';

// Blocks, transactions, receipts and logs as JSON-RPC writes them.

export function formatBlock(block: MinedBlock, withTransactions: boolean): object {
  const { mined } = block;
  return {
    number: toHex(block.number),
    hash: block.hash,
    parentHash: block.parentHash,
    timestamp: toHex(block.time),
    miner: zeroAddress,
    gasLimit: toHex(BLOCK_GAS_LIMIT),
    gasUsed: toHex(mined?.gasUsed ?? 0),
    baseFeePerGas: toHex(GAS_PRICE),
    transactions: mined ? [withTransactions ? formatTransaction(block, mined) : mined.hash] : [],
  };
}

export function formatTransaction(block: MinedBlock, mined: MinedTransaction): object {
  const { hash, from, value, gas } = mined;
  return {
    ...locate(block),
    hash,
    from,
    to: mined.to ?? null,
    input: mined.data,
    value,
    gas,
    gasPrice: toHex(GAS_PRICE),
    nonce: toHex(mined.nonce),
    chainId: toHex(SANDBOX_CHAIN_ID),
    type: '0x0',
  };
}

export function formatReceipt(block: MinedBlock, mined: MinedTransaction): object {
  return {
    ...locate(block),
    transactionHash: mined.hash,
    from: mined.from,
    to: mined.to ?? null,
    contractAddress: mined.created ?? null,
    status: mined.succeeded ? '0x1' : '0x0',
    gasUsed: toHex(mined.gasUsed),
    cumulativeGasUsed: toHex(mined.gasUsed),
    effectiveGasPrice: toHex(GAS_PRICE),
    logs: formatLogs(block),
    logsBloom: mined.bloom,
    type: '0x0',
  };
}

export function formatLogs(block: MinedBlock): MinedTransaction['logs'] {
  const { mined } = block;
  if (!mined) return [];
  const place = { ...locate(block), blockTimestamp: toHex(block.time), transactionHash: mined.hash, removed: false };
  return mined.logs.map((log, index) => ({ ...log, ...place, logIndex: toHex(index) }));
}

function locate(block: MinedBlock): object {
  return { blockHash: block.hash, blockNumber: toHex(block.number), transactionIndex: '0x0' };
}
