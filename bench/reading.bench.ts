import { analyzePolicy } from '../src/language/analyze-policy.ts';
import { readPolicy } from '../src/language/read-policy.ts';
import { writeLargePolicy } from '../src/language/testing/write-large-policy.ts';
import { median, writeReport, writeTable } from './report.ts';

const RUNS = 7;
const COPIES = 3;
const START = 'A is case-creator;\n';

const SHAPES: Record<string, (statements: number) => string> = {
  Valid: writeLargePolicy,
  'One line': (statements) => writeLargePolicy(statements).replaceAll('\n', ' '),
  'No `;`': (statements) => writeLargePolicy(statements).replaceAll(';', ''),
  'Misspelt roles': (statements) => writeLargePolicy(statements).replaceAll('by Role', 'by Rle'),
};

const EXTREMES: Record<string, string> = {
  '2 MiB of text': START.repeat(2 ** 21 / START.length),
  '1,000,000 open parentheses': `${START}A releases A in ${'('.repeat(1e6)}`,
  'A name of 1,000,000 letters': `${START}A nominates ${'x'.repeat(1e6)}`,
  'A path of 400,000 names': `${START}A nominates ${'S.'.repeat(4e5)}B`,
  '2^10,000 conjunction sets': `${START}A releases A in ${'(A or A) and '.repeat(1e4)}A`,
  '100,000 nested thresholds': `${START}A releases A in ${'1 of ('.repeat(1e5)}`,
  '50,000 statements': START.repeat(5e4),
  '1,000,000 semicolons': ';'.repeat(1e6),
};

function timeOnce(text: string): number {
  const start = performance.now();
  readPolicy(text);
  return performance.now() - start;
}

function time(text: string, runs = RUNS): number {
  timeOnce(text);
  return median(Array.from({ length: runs }, () => timeOnce(text)));
}

/** Megabytes that one analysis keeps alive, taken over several so that the heap's own noise is small beside them. */
function weigh(text: string): number {
  const used = (): number => {
    // The engine holds on to the last text that it worked on, and frees some things only at a second collection.
    analyzePolicy(START);
    globalThis.gc?.();
    globalThis.gc?.();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  };
  const kept = Array.from({ length: COPIES }, () => analyzePolicy(text));
  const held = used();
  kept.length = 0;
  return (held - used()) / COPIES / 1e6;
}

const largest = writeLargePolicy(255);
const cold = timeOnce(largest);
if (readPolicy(largest).policy?.roles.length !== 255 || !readPolicy(writeLargePolicy(4000)).policy) {
  throw new Error('The policies to measure are not valid.');
}

const growth = Object.entries(SHAPES).map(([name, write]) => {
  const [small, large] = [write(400), write(4000)];
  const compare = (a: number, b: number): string => `${b.toFixed(0)} (${(b / a).toFixed(1)}×)`;
  return [name, compare(time(small), time(large)), compare(weigh(small), weigh(large))];
});
const warm = time(largest, 101);
const [slowest] = Object.entries(EXTREMES)
  .map(([name, text]) => {
    const start = performance.now();
    if (readPolicy(text).diagnostics.at(-1)?.code !== 'limit') throw new Error(`No limit refuses: ${name}.`);
    return { name, ms: Math.round(performance.now() - start) };
  })
  .sort((a, b) => b.ms - a.ms);

writeReport(
  'reading',
  `# Reading a policy

\`readPolicy\` reads 255 roles in 255 statements, with scopes and endorsers, in **${warm.toFixed(1)} ms** (median of 101; target 20 ms).
A process's first reading takes ${cold.toFixed(0)} ms.

Below are 4,000 statements, with the growth from 400; linear is 10×. Times are medians of ${RUNS}. Memory is what stays alive
after garbage collection.

${writeTable(['Text', 'ms', 'MB'], growth)}

Of ${Object.keys(EXTREMES).length} texts far past the limits, the slowest to refuse (${slowest?.name.toLowerCase()}) takes ${slowest?.ms} ms.`,
);
