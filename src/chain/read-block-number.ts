import type { Client } from 'viem';

/** The newest block's number, asked for afresh. viem's own action joins an earlier request, which may never be answered. */
export async function readBlockNumber(client: Client): Promise<bigint> {
  return BigInt(await client.request({ method: 'eth_blockNumber' }));
}
