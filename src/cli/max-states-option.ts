import { InvalidArgumentError, Option } from 'commander';
import { DEFAULT_MAX_STATES, MOST_STATES } from '../verifier/bound.ts';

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
