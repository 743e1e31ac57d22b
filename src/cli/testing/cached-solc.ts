import type { Solc } from '../../solidity/solc.ts';
import { cacheSolc } from '../cache-solc.ts';

export const SOLC_CACHE = '.build/solc';

/** All tests share solc's output on disk. */
export const cachedSolc: Solc = cacheSolc(SOLC_CACHE);
