import type { Hex } from 'viem';

/** An EIP-1193 error. */
export class RpcError extends Error {
  readonly code: number;
  /** What a reverted call returned. */
  readonly data: Hex | undefined;

  constructor(code: number, message: string, data?: Hex) {
    super(message);
    this.name = 'RpcError';
    this.code = code;
    this.data = data;
  }
}

export const RPC_CODE = {
  reverted: 3,
  unsupported: 4200,
  disconnected: 4900,
  unknownChain: 4902,
  refused: -32000,
  invalidParams: -32602,
} as const;
