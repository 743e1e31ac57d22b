import samples from '../samples/reading.jsonl?raw';

/** A text with the roles that it defines, or with the code and line of its error. */
interface Sample {
  readonly name: string;
  readonly policy: string;
  readonly roles?: readonly string[];
  readonly code?: string;
  readonly line?: number;
}

export function readSamples(): Sample[] {
  return samples
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}
