import { InvalidArgumentError, Option } from 'commander';
import type { Policy } from '../language/policy.ts';
import { DEFAULT_MAX_STATES, MOST_STATES } from '../verifier/bound.ts';
import type { Verdict } from '../verifier/verdict.ts';
import { verifyPolicy } from '../verifier/verify-policy.ts';

/** A quicker verdict is not worth a flicker. */
const QUIET_MS = 300;
const CLEAR_LINE = '\r\x1b[K';

/** `--max-states`, for every command that asks for a verdict. */
export function maxStatesOption(): Option {
  return new Option('--max-states <number>', 'how many states the verifier may explore before it gives up')
    .argParser(parseMaxStates)
    .default(DEFAULT_MAX_STATES);
}

function parseMaxStates(text: string): number {
  const count = /^\d+([,_]\d{3})*$/.test(text) ? Number(text.replace(/[,_]/g, '')) : 0;
  if (count < 1 || count > MOST_STATES)
    throw new InvalidArgumentError(`The bound is a whole number from 1 to ${MOST_STATES}.`);
  return count;
}

/** The verdict within that bound. On a terminal, a slow one shows meanwhile how much of the bound it has used. */
export function verifyWithProgress(file: string, policy: Policy, maxStates: number): Verdict {
  const { stderr } = process;
  const began = performance.now();
  let shown: string | undefined;
  const onProgress = (share: number): void => {
    const line = `Checking, ${Math.floor(share * 100)}% of the bound used: ${file}`;
    if (line === shown || performance.now() - began < QUIET_MS) return;
    shown = line;
    // A line that wraps could not be written over.
    stderr.write(CLEAR_LINE + line.slice(0, (stderr.columns || 80) - 1));
  };
  const verdict = verifyPolicy(policy, { maxStates, onProgress: stderr.isTTY ? onProgress : undefined });
  if (shown) stderr.write(CLEAR_LINE);
  return verdict;
}
