import type { Solc } from '../solidity/solc.ts';

/** solc in this process. It is large, so it is loaded at the first compilation. */
export const nodeSolc: Solc = {
  async compile(input: string): Promise<string> {
    const { default: solc } = await import('solc');
    try {
      return solc.compile(input);
    } catch (cause) {
      throw new Error(`The Solidity compiler crashed (${cause instanceof Error ? cause.message : cause}).`, { cause });
    }
  },
};
