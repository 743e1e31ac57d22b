import * as z from 'zod/mini';
import { createStoredValue } from '../../wallet/stored-value.ts';

/** The hashes of code that this browser compiled itself, so that opening a case again needs no compiler. */
export const codeHashes = createStoredValue('code-hashes', z.record(z.string(), z.string()), {});
